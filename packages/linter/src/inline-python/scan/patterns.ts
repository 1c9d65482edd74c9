import { parsePython } from '@bblint/parser';
import { argumentAt, findCalls, partOf, splitSnippet, type Snippet } from './calls';

/**
 * What is known of a text that Python builds: the known pieces, with anything at all between each two.
 * `['A']` is exactly `A`, `['FILES:', '']` starts with `FILES:`, and `['', '']` may be anything.
 */
export type TextPattern = readonly string[];

const ANYTHING: TextPattern = ['', ''];
const MAX_ALTERNATIVES = 64;
const MAX_LOOKUPS = 50;

export function matchesPattern(pattern: TextPattern, text: string): boolean {
  const [first = '', ...rest] = pattern;
  const last = rest.pop();
  if (last === undefined) return text === first;
  let from = first.length;
  for (const piece of rest) {
    const index = text.indexOf(piece, from);
    if (index < 0) return false;
    from = index + piece.length;
  }
  return text.startsWith(first) && text.endsWith(last) && text.length - last.length >= from;
}

/** The value of a snippet that is one string literal, other than an f-string. */
export function literalOf({ text, blanked }: Snippet): string | undefined {
  if (!/^[ru]?"[\s"]*$/i.test(blanked)) return undefined;
  if (/^(?:'[^'\\]*'|"[^"\\]*")$/.test(text)) return text.slice(1, -1);
  const [statement] = parsePython(`(${text})`, 'expression').body;
  return statement?.kind === 'expression' && statement.value.kind === 'string' ? statement.value.value : undefined;
}

function join(left: TextPattern, right: TextPattern): TextPattern {
  const pieces = [...left.slice(0, -1), `${left.at(-1) ?? ''}${right[0] ?? ''}`, ...right.slice(1)];
  return pieces.filter((piece, index) => piece !== '' || index === 0 || index === pieces.length - 1);
}

function concatenate(factors: readonly (readonly TextPattern[])[]): readonly TextPattern[] {
  return factors.reduce(
    (heads, tails) =>
      heads.flatMap((head) =>
        (heads.length * tails.length > MAX_ALTERNATIVES ? [ANYTHING] : tails).map((tail) => join(head, tail)),
      ),
    [['']],
  );
}

/** The items of a list or tuple display. */
function itemsOf(snippet: Snippet): Snippet[] | undefined {
  if (!/^[([]/.test(snippet.blanked)) return undefined;
  const { parts, stop } = splitSnippet(snippet, ',', 1);
  return stop === snippet.text.length - 1 ? parts : undefined;
}

/** What the expression may evaluate to. Local names are followed to their assignments and loops in `whole`. */
export function patternsOf(expression: Snippet, whole: Snippet): readonly TextPattern[] {
  let lookups = 0;

  function members(source: Snippet | undefined): readonly TextPattern[] {
    if (!source) return [ANYTHING];
    const words = /\.split\(\)$/.test(source.blanked)
      ? literalOf(partOf(source, 0, source.text.length - 8))
      : undefined;
    if (words !== undefined) return (words.match(/\S+/g) ?? []).map((word) => [word]);
    return itemsOf(source)?.flatMap(read) ?? [ANYTHING];
  }

  /** What the calls in `whole` pass for a parameter of a function that it defines. */
  function passed(name: string, callee: string, parameters: string): readonly TextPattern[] {
    const position = parameters.split(',').findIndex((parameter) => parameter.trim() === name);
    const calls = findCalls(whole, new RegExp(`(?<![\\w.]|def )${callee}\\(`, 'g'));
    if (position < 0 || calls.length === 0) return [ANYTHING];
    return calls.flatMap((call) => read(argumentAt(call, position, name)));
  }

  function local(name: string, before: number): readonly TextPattern[] {
    if (++lookups > MAX_LOOKUPS) return [ANYTHING];
    const binding = new RegExp(
      [
        `^[ \\t]*${name}[ \\t]*=(?!=)`,
        `\\bfor +${name} +in\\b`,
        `\\bdef +(\\w+) *\\(([^()]{0,200}\\b${name}\\b[^()]{0,200})\\)`,
        `\\b${name}(?:[\\w, ]{0,80}\\)? *[-+%]?=(?!=)|(?<=\\bfor [\\w, (]{1,80})[\\w, )]{0,80} in\\b)|\\bas +${name}\\b`,
      ].join('|'),
      'gm',
    );
    const found = [...whole.blanked.slice(0, before).matchAll(binding)].flatMap((match) => {
      const { 0: head, 1: callee, 2: parameters = '', index } = match;
      if (callee) return passed(name, callee, parameters);
      const loops = /^for /.test(head);
      if (!loops && head.replace(/\s/g, '') !== `${name}=`) return [ANYTHING];
      const { parts, stop } = splitSnippet(whole, '', index + head.length, loops ? ':\n' : ';\n');
      if (stop > before) return [];
      return loops ? members(parts[0]) : read(parts[0]);
    });
    return found.length > 0 && found.length <= MAX_ALTERNATIVES ? found : [ANYTHING];
  }

  /** `pieces` lie round the fields of a template, and `values` fill the fields. */
  function filled(pieces: readonly string[], values: readonly (Snippet | undefined)[]): readonly TextPattern[] {
    const fits = values.length === pieces.length - 1;
    return concatenate(
      pieces.flatMap((piece, index) =>
        index === 0 ? [[[piece]]] : [read(fits ? values[index - 1] : undefined), [[piece]]],
      ),
    );
  }

  function term(snippet: Snippet): readonly TextPattern[] {
    const { text, blanked } = snippet;
    const literal = literalOf(snippet);
    if (literal !== undefined) return [[literal]];
    if (/^[a-z_]\w*$/i.test(blanked)) return local(blanked, snippet.start);
    if (/^f"+$/i.test(blanked)) return [text.replace(/^f(['"])(?:\1\1)?|(['"])(?:\2\2)?$/gi, '').split(/\{[^{}]*\}/)];
    const [head = '', operator] = /^"+(?=\s*(%|\.format\())/.exec(blanked) ?? [];
    const template = literalOf(partOf(snippet, 0, head.length));
    if (template === undefined)
      return blanked.startsWith('(') && itemsOf(snippet)?.length === 1 ? members(snippet) : [ANYTHING];
    const operand = partOf(snippet, blanked.indexOf(operator === '%' ? '%' : '(') + (operator === '%' ? 1 : 0));
    if (operator === '%') return filled(template.split(/%(?:\(\w+\))?[-\d.]*[a-z]/), itemsOf(operand) ?? [operand]);
    const values = itemsOf(operand);
    return values ? filled(template.split(/\{[^{}]*\}/), /\{[^}]/.test(template) ? [] : values) : [ANYTHING];
  }

  function read(snippet: Snippet | undefined): readonly TextPattern[] {
    if (!snippet || /\b(?:if|or|and|lambda)\b/.test(snippet.blanked.replace(/\([^()]*\)/g, ''))) return [ANYTHING];
    const terms = splitSnippet(snippet, '+').parts;
    return terms.length > 0 ? concatenate(terms.map(term)) : [ANYTHING];
  }

  return [...new Map(read(expression).map((pattern) => [pattern.join('\0'), pattern])).values()];
}
