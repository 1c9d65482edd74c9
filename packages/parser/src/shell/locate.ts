import { forEachChild } from 'unbash';
import type { SyntaxNode } from 'unbash';
import type { ShellCode } from './parse';
import { placeOf, spanOf } from './walk';
import type { ShellPlace } from './walk';

function holds(place: ShellPlace, offset: number): boolean {
  const [start, end] = spanOf(place);
  return start <= offset && offset < end;
}

/** The innermost node round an offset, plain words and literal text included. In a comment that is a list or script. */
export function shellPlaceAt({ places }: ShellCode, offset: number): ShellPlace | undefined {
  let innermost = places.findLast((place) => holds(place, offset));
  // The text of a here-document lies after its command, outside the span of any node above it.
  const document = places.find(
    (place) => place.node.type === 'HereDoc' && holds(placeOf(place.node.body, place), offset),
  );
  if (document && (!innermost || places.indexOf(innermost) < places.indexOf(document))) innermost = document;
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
