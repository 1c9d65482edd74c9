import { forEachChild } from 'unbash';
import type { SyntaxNode } from 'unbash';
import { countWhile } from '../sorted';
import type { ShellCode } from './parse';
import { placeOf, spanOf } from './walk';
import type { ShellPlace } from './walk';

function holds(place: ShellPlace, offset: number): boolean {
  const [start, end] = spanOf(place);
  return start <= offset && offset < end;
}

/** The text of a here-document lies after its command, outside the span of any node above it. */
function documentOf(place: ShellPlace): ShellPlace | undefined {
  return place.node.type === 'HereDoc' ? placeOf(place.node.body, place) : undefined;
}

const ordered = new WeakMap<ShellCode, readonly ShellPlace[]>();

/** The place that starts last at or before an offset. The innermost one round the offset is it, or above it. */
function lastBefore(code: ShellCode, offset: number): ShellPlace | undefined {
  let places = ordered.get(code);
  if (places === undefined) {
    places = code.places.flatMap((place) => [place, documentOf(place) ?? []].flat());
    ordered.set(code, (places = places.toSorted((a, b) => spanOf(a)[0] - spanOf(b)[0])));
  }
  return places[countWhile(places, (place) => spanOf(place)[0] <= offset) - 1];
}

/** The innermost node round an offset, plain words and literal text included. In a comment that is a list or script. */
export function shellPlaceAt(code: ShellCode, offset: number): ShellPlace | undefined {
  let innermost = lastBefore(code, offset);
  while (innermost && !holds(innermost, offset)) innermost = innermost.parent;
  if (innermost === undefined) return undefined;
  const parent = innermost;
  const children: SyntaxNode[] = [];
  forEachChild(parent.node, (child) => children.push(child));
  return children.map((child) => placeOf(child, parent)).find((child) => holds(child, offset)) ?? parent;
}

/** How the shell reads the text at an offset. `document` is an unquoted here-document, `single` a quoted one too. */
export type ShellQuoting = 'bare' | 'double' | 'single' | 'document' | 'comment';

export function quotingAt(code: ShellCode, offset: number): ShellQuoting {
  let inWord = false;
  for (let place = shellPlaceAt(code, offset); place && place.node.type !== 'Script'; place = place.parent) {
    const { node } = place;
    if (node.type === 'SingleQuoted' || node.type === 'AnsiCQuoted') return 'single';
    if (node.type === 'DoubleQuoted' || node.type === 'LocaleString') return 'double';
    if (node.type === 'HereDoc') return node.delimiter?.quoted ? 'single' : 'document';
    if (node.type !== 'Word' && node.type !== 'Assignment' && node.type !== 'ArithmeticWord') continue;
    // A plain word is not taken apart, and may still hold quotes.
    const part = node.type === 'Word' ? node.parts?.find((part) => holds(placeOf(part, place), offset)) : undefined;
    if (part?.type === 'SingleQuoted') return 'single';
    if (part?.type === 'DoubleQuoted') return 'double';
    inWord = true;
  }
  return inWord ? 'bare' : 'comment';
}
