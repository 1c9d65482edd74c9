import { spanOf } from '@bblint/parser';
import type { Sh, ShellCode, ShellPlace, ShellSpan } from '@bblint/parser';
import { readConditions } from './conditions';
import type { Condition } from './conditions';
import { replacing, settled } from './fault';
import type { ShellFault, ShellFix } from './fault';
import { argumentsOf, nameOf } from './words';
import type { ShellWord } from './words';

export const TEST_FAULTS = {
  gluedOpening: ['the shell looks for a command named {{text}}, so the test is always false', 'put spaces round ['],
  gluedClosing: ['[ does not see this ], so the test is always false', 'put a space before ]'],
  unclosed: ['[ has no closing ], so the test is always false', '{{instead}}'],
  stray: ['the test cannot make sense of {{text}}, so it is always false', '{{instead}}'],
  gluedOperator: [
    '{{text}} is one word, not a comparison, so the test is always true',
    'put spaces round {{operator}}',
  ],
  redirection: ['{{operator}} in a test is a redirection, not a comparison', 'write {{instead}} to compare numbers'],
  vanishes: ['when {{text}} is empty, {{operator}} has no operand and is true', 'write "{{text}}"'],
  breaks: ['when {{text}} is empty, the test lacks an operand and fails', 'write "{{text}}"'],
  splits: ['{{text}} may be "{{value}}", which is several words, and then the test fails', 'write "{{text}}"'],
  pattern: ['a test compares text, and does not match the pattern {{text}}', 'use case'],
  notNumber: ['{{operator}} compares numbers, so with {{text}} the test is always false', 'write {{instead}}'],
  constant: ['{{name}} is plain text here, so the test always gives the same answer', 'write ${{{name}}}'],
} as const;

export type TestFault = ShellFault<keyof typeof TEST_FAULTS>;

/** Each text that some of BitBake's expansions are known to give, under one configuration or another. */
export type KnownValues = (text: string) => readonly string[];

/** Mending a test that has always given one answer changes what the recipe does, so no fix here is safe. */
function inserting(at: number, text: string): ShellFix {
  return replacing([at, at], text, false);
}

function unquoted(id: TestFault['id'], word: ShellWord, data: Record<string, string>): TestFault {
  const { span, written } = word;
  const isSimple = !/["'`\\]/.test(word.node.text) && !word.hasPattern && !word.place.offsets;
  const fix = isSimple ? replacing(span, `"${written}"`, false) : undefined;
  return { id, span, data: { text: written, ...data }, fix };
}

/** The values of a word that holds none but BitBake's expansions, outside quotes. */
function valuesOf(word: ShellWord, known: KnownValues): readonly string[] {
  return word.parts.length === 0 && word.mayVanish ? known(word.written) : [];
}

const isBlank = (value: string): boolean => value.trim() === '';

function splitting(word: ShellWord, known: KnownValues): TestFault | undefined {
  const value = valuesOf(word, known).find((value) => /\S\s+\S/.test(value) && !/["'`$\\]/.test(value));
  return value === undefined ? undefined : unquoted('splits', word, { value: value.trim().replace(/\s+/g, ' ') });
}

/** A BitBake variable's name without its `${}`. */
function constant(word: ShellWord): TestFault | undefined {
  const name = word.literal ?? '';
  return /^[A-Z][A-Z\d_]+$/.test(name) ? { id: 'constant', span: word.span, data: { name } } : undefined;
}

function lone(code: ShellCode, word: ShellWord): TestFault | undefined {
  const texts = word.parts.length === 0 ? [word.node] : word.parts.filter(({ type }) => type === 'Literal');
  for (const part of texts) {
    const match = /[!=]?=/.exec(part.text);
    if (match === null) continue;
    const at = spanOf(word.place, part)[0] + match.index;
    const [operator] = match;
    const isInside = at > word.span[0] && at + operator.length < word.span[1] && code.text.startsWith(operator, at);
    const fix = isInside ? replacing([at, at + operator.length], operator === '!=' ? ' != ' : ' = ', false) : undefined;
    return { id: 'gluedOperator', span: word.span, data: { text: word.written, operator }, fix };
  }
  return constant(word);
}

function unary(operator: string, operand: ShellWord, isAlone: boolean, known: KnownValues): TestFault | undefined {
  const isAboutEmptiness = operator === '-n' || operator === '-z';
  if (!operand.mayVanish) return isAboutEmptiness ? constant(operand) : undefined;
  const values = valuesOf(operand, known);
  if (values.some((value) => /["']/.test(value))) return undefined;
  // `[ -z ]` is true, which is the right answer.
  if ((isAboutEmptiness || values.some(isBlank)) && !(operator === '-z' && isAlone)) {
    return unquoted(isAlone ? 'vanishes' : 'breaks', operand, { operator });
  }
  return splitting(operand, known);
}

const AS_TEXT: Readonly<Record<string, string>> = { '-eq': '=', '-ne': '!=' };

function binary(left: ShellWord, operator: string, right: ShellWord, known: KnownValues): TestFault | undefined {
  for (const [word, other] of [
    [left, right],
    [right, left],
  ] as const) {
    if (word.mayVanish && (other.literal === '' || valuesOf(word, known).some(isBlank))) {
      return unquoted('breaks', word, {});
    }
    const { literal } = word;
    if (/^-(eq|ne|lt|le|gt|ge)$/.test(operator) && literal !== undefined && !/^\s*[-+]?\d+\s*$/.test(literal)) {
      const instead = AS_TEXT[operator] ?? 'a whole number';
      return { id: 'notNumber', span: word.span, data: { operator, text: word.written, instead } };
    }
  }
  if (/^[!=]?=$/.test(operator) && right.parts.some((part) => part.type === 'Glob' && part.kind === 'star')) {
    return { id: 'pattern', span: right.span, data: { text: right.written } };
  }
  const same = right.literal === undefined ? undefined : constant(left);
  return same ?? splitting(left, known) ?? splitting(right, known);
}

function judge(code: ShellCode, condition: Condition, isAlone: boolean, known: KnownValues): TestFault | undefined {
  if (condition.kind === 'word') return lone(code, condition.operand);
  const operator = condition.operator.value;
  if (condition.kind === 'unary') return unary(operator, condition.operand, isAlone, known);
  return binary(condition.left, operator, condition.right, known);
}

function strayHelp(stray: ShellWord, args: readonly ShellWord[]): string {
  if (/[\][]/.test(stray.literal ?? '')) return 'write [ ... ] && [ ... ], with one pair of brackets round each test';
  if (args.some(({ node }) => /^[!=]?=.|.=$/.test(node.text))) return 'put spaces round the operator';
  return /^[a-z]/.test(args[0]?.node.text ?? '') ? 'to test a command, write it without [ ]' : 'check the operators';
}

function expression(code: ShellCode, args: readonly ShellWord[], known: KnownValues): TestFault[] {
  const { conditions, stray } = readConditions(args);
  if (stray === undefined) return conditions.flatMap((one) => judge(code, one, conditions.length === 1, known) ?? []);
  // An expansion may hold the operator that is missing, or nothing.
  if (args.some((word) => word.mayVanish) && !/^[\][]$/.test(stray.node.text)) return [];
  return [{ id: 'stray', span: stray.span, data: { text: stray.written, instead: strayHelp(stray, args) } }];
}

function closing(place: ShellPlace<Sh.Command>, name: ShellWord, args: readonly ShellWord[]): TestFault | undefined {
  const last = args.at(-1) ?? name;
  const [, end] = last.span;
  if (last.node.text.endsWith(']')) return { id: 'gluedClosing', span: [end - 1, end], fix: inserting(end - 1, ' ') };
  const after = args[args.findLastIndex(({ literal }) => literal === ']') + 1];
  if (after !== undefined && after !== args[0]) {
    if (args.slice(args.indexOf(after)).every((word) => word.mayVanish) || after.bareHoles.length > 0) return undefined;
    return { id: 'stray', span: after.span, data: { text: after.written, instead: 'put ; or && after the ]' } };
  }
  const isJoined = place.parent?.node.type === 'AndOr' || place.parent?.node.type === 'Pipeline';
  if (!isJoined && last.bareHoles.length > 0 && last.mayVanish && args.length === 1) return undefined;
  const instead = isJoined ? 'close each test before &&, || or |' : 'add the ]';
  return { id: 'unclosed', span: [name.span[0], end], data: { instead } };
}

function redirection(place: ShellPlace<Sh.Command>, closer: ShellWord): TestFault | undefined {
  for (const node of place.node.redirects) {
    if (node.type !== 'Redirect' || node.descriptor || node.pos > closer.node.pos) continue;
    const { operator } = node;
    if (operator !== '<' && operator !== '>') continue;
    const orEqual = node.target?.text === '=';
    const instead = `-${operator === '<' ? 'l' : 'g'}${orEqual ? 'e' : 't'}`;
    return { id: 'redirection', span: spanOf(place, node), data: { operator, instead } };
  }
  return undefined;
}

function gluedOpening(name: ShellWord, args: readonly ShellWord[]): TestFault | undefined {
  const { text } = name.node;
  if (!(args.at(-1) ?? name).node.text.endsWith(']') || (args.length === 0 && !/["$=_]/.test(text))) return undefined;
  const span: ShellSpan = name.span;
  const fix = inserting(span[0] + 1, ' ');
  return {
    id: 'gluedOpening',
    span,
    data: { text: name.written },
    fix: text.startsWith('![') && text !== '![' ? undefined : fix,
  };
}

function check(
  code: ShellCode,
  place: ShellPlace<Sh.Command>,
  known: KnownValues,
): TestFault | TestFault[] | undefined {
  const text = place.node.name?.text ?? '';
  const name = text === 'test' || /^!?\[/.test(text) ? nameOf(code, place) : undefined;
  if (name === undefined) return undefined;
  const args = argumentsOf(code, place);
  if (text === 'test') return expression(code, args, known);
  if (text !== '[') return gluedOpening(name, args);
  const closer = args.at(-1);
  if (closer?.literal !== ']') return closing(place, name, args);
  return redirection(place, closer) ?? expression(code, args.slice(0, -1), known);
}

/** Uses of `[` and `test` that cannot give the answer that their author wants, in any shell. */
export function findTestFaults(code: ShellCode, known: KnownValues): TestFault[] {
  // Code that has tested a value in quotes may have ruled out the values that would break it bare.
  const unguarded: KnownValues = (text) => (code.source.text.includes(`"${text}"`) ? [] : known(text));
  const faults = code.commands.flatMap((place) => check(code, place, unguarded) ?? []);
  return settled(code, faults);
}
