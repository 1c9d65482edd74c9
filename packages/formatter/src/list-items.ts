import { wordsOf, type BBText } from '@bblint/parser';

/** The whitespace before, between or after items. */
export interface Gap {
  readonly text: string;
  /** How many continuations lie in it. */
  readonly breaks: number;
}

export interface Item {
  readonly before: Gap;
  /** More than one where a continuation joins the halves of a word. */
  readonly pieces: readonly string[];
}

export interface List {
  readonly items: readonly Item[];
  readonly after: Gap;
  /** The text starts with a continuation, with not even a blank before it. */
  readonly startsWithBreak: boolean;
}

type Span = [start: number, end: number];

/** What is open at the end of a word: a quote, or a backslash that escapes the next blank. */
function openAfter(word: string, quoteBefore: string): string {
  let quote = quoteBefore === '\\' ? '' : quoteBefore;
  for (const [token] of word.matchAll(/\\[^"']|["']|\\$/g)) {
    if (quote === '' && token.length === 1) quote = token;
    else if (token === quote) quote = '';
  }
  return quote;
}

/** Words, but with quoted text in one piece: lists of options reach a shell, to which those blanks matter. */
function itemSpans(value: BBText): Span[] {
  const spans: Span[] = [];
  let open = '';
  let next = 0;
  for (const { start, text } of wordsOf(value)) {
    const end = start + text.length;
    const last = spans.at(-1);
    if (last && open !== '') last[1] = end;
    else spans.push([start, end]);
    let literal = '';
    let from = start;
    for (let node = value.expansions[next]; node && node.start < end; node = value.expansions[++next]) {
      literal += `${value.text.slice(from, node.start)}_`;
      from = node.end;
    }
    open = openAfter(literal + value.text.slice(from, end), open);
  }
  return spans;
}

/** Where the continuations were in the joined text. */
function breakOffsets(lines: readonly string[]): number[] {
  let offset = 0;
  return lines.slice(0, -1).map((line) => (offset += line.length - 1));
}

/**
 * Takes apart a whitespace-separated text, given the lines that it was joined from.
 * Gives `undefined` where it must stay as written, as when a line breaks inside quotes or inline Python.
 */
export function readList(value: BBText, lines: readonly string[]): List | undefined {
  const { text } = value;
  const isPlain = (line: string, index: number): boolean =>
    index === lines.length - 1 || (line.endsWith('\\') && !line.startsWith('#'));
  // eslint-disable-next-line no-control-regex -- Python takes these for whitespace
  if (/[^\S \t]|[\x1c-\x1f\x85]/.test(text) || !lines.every(isPlain) || lines.at(-1)?.startsWith('#')) return undefined;

  const breaks = breakOffsets(lines);
  let next = 0;
  const breaksUpTo = (offset: number): number[] => {
    const first = next;
    while ((breaks[next] ?? Infinity) <= offset) next++;
    return breaks.slice(first, next);
  };
  const gap = (start: number, end: number): Gap => ({ text: text.slice(start, end), breaks: breaksUpTo(end).length });

  const items: Item[] = [];
  let at = 0;
  for (const [start, end] of itemSpans(value)) {
    const before = gap(at, start);
    const cuts = [start, ...breaksUpTo(end - 1)];
    if (cuts.length > 1 && /[ \t]/.test(text.slice(start, end))) return undefined;
    if (text[end - 1] === '\\') return undefined;
    items.push({ before, pieces: cuts.map((cut, index) => text.slice(cut, cuts[index + 1] ?? end)) });
    at = end;
  }
  return { items, after: gap(at, text.length), startsWithBreak: breaks[0] === 0 };
}
