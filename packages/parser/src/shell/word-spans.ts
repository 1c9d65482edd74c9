import { forEachChild } from 'unbash';
import type { ShellCode } from './parse';
import { spanOf, type ShellSpan } from './walk';

/** Where each word stands, the plain ones that `places` leaves out included. */
export function wordSpans({ places }: ShellCode): ShellSpan[] {
  const spans: ShellSpan[] = [];
  for (const place of places) {
    forEachChild(place.node, (child) => {
      if (child.type === 'Word') spans.push(spanOf(place, child));
    });
  }
  return spans;
}
