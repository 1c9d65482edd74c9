import { spanOf } from '@bblint/parser';
import type { Sh, ShellCode, ShellPlace } from '@bblint/parser';
import type { ShellEdit, ShellFix } from '../fault';
import { ShellWord } from '../words';
import type { Bashism } from './messages';

const SAME_UNARY = /^-[bcdefghLnprSsuwxz]$/;

/** The edits after which `[` sees a word as `[[` did, if there are any that are certain. */
function asOneField(word: ShellWord): ShellEdit[] | undefined {
  if (word.hasPattern || word.bareHoles.length > 0 || /\$\{?@|\[[@*]\]/.test(word.node.text)) return undefined;
  if (/^\$\w+$/.test(word.written)) return [{ span: word.span, text: `"${word.written}"` }];
  const isPlain = word.parts.every(({ type }) => ['Literal', 'SingleQuoted', 'DoubleQuoted'].includes(type));
  return isPlain ? [] : undefined;
}

/** Numbers are left alone: `[[` takes an empty string for 0, where `[` fails. */
function operandEdits(code: ShellCode, place: ShellPlace, test: Sh.TestExpression): ShellEdit[] | undefined {
  if (test.type === 'TestNot') {
    return test.negations.length === 1 ? operandEdits(code, place, test.operand) : undefined;
  }
  if (test.type === 'TestUnary') {
    return SAME_UNARY.test(test.operator) ? asOneField(new ShellWord(code, place, test.operand)) : undefined;
  }
  if (test.type !== 'TestBinary' || !['=', '==', '!='].includes(test.operator)) return undefined;
  const left = new ShellWord(code, place, test.left);
  const right = new ShellWord(code, place, test.right);
  const leftEdits = asOneField(left);
  // On the right, whatever is not quoted is a pattern.
  if (leftEdits === undefined || right.maySplit || asOneField(right) === undefined) return undefined;
  const at = code.text.indexOf(test.operator, left.span[1]);
  return test.operator === '==' ? [...leftEdits, { span: [at, at + 2], text: '=' }] : leftEdits;
}

function fixOf(code: ShellCode, place: ShellPlace, { expression }: Sh.TestCommand): ShellFix | undefined {
  const [start, end] = spanOf(place);
  const text = code.text.slice(start, end);
  if (!/^\[\[[ \t].*[ \t]\]\]$/.test(text)) return undefined;
  const edits = operandEdits(code, place, expression);
  if (edits === undefined) return undefined;
  return {
    edits: [{ span: [start, start + 2], text: '[' }, ...edits, { span: [end - 2, end], text: ']' }],
    safe: true,
  };
}

function matchesPattern(test: Sh.TestExpression): 'regex' | 'glob' | undefined {
  if (test.type === 'TestNot') return matchesPattern(test.operand);
  if (test.type === 'TestGroup') return matchesPattern(test.expression);
  if (test.type === 'TestLogical') return test.operands.map(matchesPattern).find(Boolean);
  if (test.type !== 'TestBinary') return undefined;
  if (test.operator === '=~') return 'regex';
  return test.right.parts?.some(({ type }) => type === 'Glob') ? 'glob' : undefined;
}

const INSTEAD = {
  regex: 'write echo "TEXT" | grep -Eq REGEX',
  glob: 'match the pattern with case',
  plain: 'write [ ... ], with each operand in double quotes',
};

export function doubleBrackets(code: ShellCode, place: ShellPlace, node: Sh.TestCommand): Bashism {
  const instead = INSTEAD[matchesPattern(node.expression) ?? 'plain'];
  return { id: 'doubleBrackets', span: spanOf(place), data: { instead }, fix: fixOf(code, place, node) };
}
