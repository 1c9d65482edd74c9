import { blankPythonLiterals, memoizeBySource, type Python } from '@bblint/parser';

/** A stretch of code, and the same stretch with its strings and comments blanked. */
export interface Snippet extends Python.Span {
  readonly text: string;
  readonly blanked: string;
}

export interface Argument extends Snippet {
  /** The name in `name=value`, or `*` or `**` for a spread. The snippet is the value alone. */
  readonly keyword: string | undefined;
}

/** From the first character of the callee to the closing bracket. */
export interface Call extends Python.Span {
  /** Names and dots, such as `bb.utils.contains`. */
  readonly callee: string;
  readonly args: readonly Argument[];
}

/** Calls nested deeper than this in one another are not looked at, which keeps the scan linear. */
const MAX_DEPTH = 40;

export const wholeOf = memoizeBySource((text): Snippet => ({
  text,
  blanked: blankPythonLiterals(text).replaceAll('\\', ' '),
  start: 0,
  end: text.length,
}));

/** The part between two offsets in the snippet, without the blanks round it. */
export function partOf({ text, blanked, start }: Snippet, from: number, to = text.length): Snippet {
  const loose = blanked.slice(from, to);
  const tight = loose.trim();
  const first = from + loose.length - loose.trimStart().length;
  const last = first + tight.length;
  return { text: text.slice(first, last), blanked: tight, start: start + first, end: start + last };
}

/** Splits at `separator` outside brackets, from `from` up to a bracket that closes or a character of `stops`. */
export function splitSnippet(
  snippet: Snippet,
  separator: string,
  from = 0,
  stops = '',
): { parts: Snippet[]; stop: number } {
  const { blanked } = snippet;
  const parts: Snippet[] = [];
  let depth = 0;
  let start = from;
  let at = from;
  for (; at < blanked.length; at++) {
    const character = blanked.charAt(at);
    if (character === '(' || character === '[' || character === '{') {
      if (++depth > MAX_DEPTH) return { parts: [], stop: blanked.length };
    } else if (character === ')' || character === ']' || character === '}') {
      if (depth-- === 0) break;
    } else if (depth === 0 && character === separator) {
      parts.push(partOf(snippet, start, at));
      start = at + 1;
    } else if (depth === 0 && stops.includes(character)) {
      break;
    }
  }
  const last = partOf(snippet, start, at);
  return { parts: last.text === '' ? parts : [...parts, last], stop: at };
}

function argumentOf(snippet: Snippet): Argument {
  const label = /^(?:(\w+)\s*=(?!=)|\*\*?)/.exec(snippet.blanked);
  return label
    ? { ...partOf(snippet, label[0].length), keyword: label[1] ?? label[0] }
    : { ...snippet, keyword: undefined };
}

/** The replacement fields of f-strings, which are code although they were blanked. */
function fieldsOf({ text, blanked, start }: Snippet): Snippet[] {
  if (!/[fr]"/i.test(blanked)) return [];
  return [...blanked.matchAll(/(?<=\b(?:fr?|rf))"+/gi)].flatMap(({ 0: { length }, index }) =>
    Array.from(text.slice(index, index + length).matchAll(/\{\{|\{([^{}]*)/g), ({ 1: field = '', index: offset }) => {
      const from = start + index + offset + 1;
      return { text: field, blanked: blankPythonLiterals(field), start: from, end: from + field.length };
    }),
  );
}

/**
 * The calls whose callee `pattern` matches, in source order, found without parsing.
 * The pattern is global and ends with the opening bracket.
 */
export function findCalls(snippet: Snippet, pattern: RegExp): Call[] {
  const calls: Call[] = [];
  for (const { 0: head, index } of snippet.blanked.matchAll(pattern)) {
    const { parts, stop } = splitSnippet(snippet, ',', index + head.length);
    if (snippet.blanked[stop] !== ')') break;
    const callee = head.slice(0, -1).trimEnd();
    calls.push({ callee, args: parts.map(argumentOf), start: snippet.start + index, end: snippet.start + stop + 1 });
  }
  const inFields = fieldsOf(snippet).flatMap((field) => findCalls(field, pattern));
  return inFields.length === 0 ? calls : [...calls, ...inFields].sort((left, right) => left.start - right.start);
}

/** The argument at a position, or with a keyword. */
export function argumentAt({ args }: Call, position: number, keyword?: string): Argument | undefined {
  const given = args[position];
  if (given && args.slice(0, position + 1).every((argument) => argument.keyword === undefined)) return given;
  return keyword === undefined ? undefined : args.find((argument) => argument.keyword === keyword);
}
