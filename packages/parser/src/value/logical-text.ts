import type { LogicalText, Range } from '../cst/nodes';

export const NONE: readonly never[] = [];

/** Whitespace as Python's `str.split` and `str.strip` know it, which includes the no-break space. */
export function isSpace(code: number): boolean {
  if (code <= 32) return code === 32 || (code >= 9 && code <= 13) || code >= 28;
  return code >= 0x85 && (code === 0x85 || (code !== 0xfeff && /\s/.test(String.fromCharCode(code))));
}

export function skipSpaces(text: string, from: number): number {
  let at = from;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** The whitespace-separated words of a value. */
export function splitWords(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** How many anchors lie at or before a logical offset. */
function anchorsUpTo(anchors: readonly number[], offset: number): number {
  let low = 0;
  let high = anchors.length / 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((anchors[middle * 2] ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where the character at a logical offset stands in the source. */
export function sourceOffset({ anchors, range }: LogicalText, offset: number): number {
  const count = anchors.length === 0 ? 0 : anchorsUpTo(anchors, offset);
  if (count === 0) return range[0] + offset;
  return (anchors[count * 2 - 1] ?? 0) + offset - (anchors[count * 2 - 2] ?? 0);
}

/** The source range of `text.slice(start, end)`. */
export function sourceRange(text: LogicalText, start: number, end: number): Range {
  if (text.anchors.length === 0) return [text.range[0] + start, text.range[0] + Math.max(start, end)];
  const from = sourceOffset(text, start);
  return [from, end > start ? sourceOffset(text, end - 1) + 1 : from];
}

/** The anchors of `whole.text.slice(start, end)`. */
export function sliceAnchors(whole: LogicalText, start: number, end: number): readonly number[] {
  const { anchors } = whole;
  if (anchors.length === 0) return NONE;
  const part = anchors.slice(anchorsUpTo(anchors, start - 1) * 2, anchorsUpTo(anchors, end) * 2);
  for (let at = 0; at < part.length; at += 2) part[at] = (part[at] ?? 0) - start;
  return part;
}

/** Joins pieces of the source, each followed by `glue`, which stands for as much source text. */
export function joinPieces(source: string, pieces: readonly Range[], glue: '' | '\n', range: Range): LogicalText {
  const parts: string[] = [];
  const anchors: number[] = [];
  let length = 0;
  let expected = range[0];
  for (const { 0: start, 1: end } of pieces) {
    if (start !== expected) anchors.push(length, start);
    parts.push(source.slice(start, end));
    length += end - start + glue.length;
    expected = end + glue.length;
  }
  parts.push('');
  return { text: parts.join(glue), range, anchors };
}
