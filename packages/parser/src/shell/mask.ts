import type { BBExpansion } from '../cst/nodes';
import { countWhile } from '../sorted';

/** Stands for each character of a masked expansion. It is at home in a word, a name and a here-document's delimiter. */
const FILLER = '_';

/** `${x:-y}`, `${x:0}` and `${x:${i}:1}`. */
const DEFAULT_OR_SUBSTRING = /^\w+:([-+]|\d+$|.*:-?\d+$|:)/;
/** `${x//a/b}`, but not `${PREFERRED_PROVIDER_virtual/kernel}`. */
const REPLACEMENT = /^(?![A-Z][A-Z\d_]*_[a-z])\w+\//;
/** `${x:${i}}`, but not `${FILES:${PN}}` or `${libdir:class-target}`. */
const COMPUTED_SUBSTRING = /^[a-z\d]\w*:\$\{[a-z]/;

export interface MaskedText {
  /** As long as the original, so an offset in one is an offset in the other. */
  readonly text: string;
  /** The expansions that were masked, in order. */
  readonly holes: readonly BBExpansion[];
}

/** Such a name is well formed to BitBake, which has no variable by it and hands the text to the shell. */
function isShellOperation(name: string): boolean {
  return DEFAULT_OR_SUBSTRING.test(name) || REPLACEMENT.test(name) || COMPUTED_SUBSTRING.test(name);
}

function collectHoles(expansions: readonly BBExpansion[], holes: BBExpansion[]): BBExpansion[] {
  for (const node of expansions) {
    if (node.type === 'BBReference' && isShellOperation(node.name)) collectHoles(node.expansions, holes);
    else holes.push(node);
  }
  return holes;
}

/** Hides what BitBake replaces before the shell sees the text. */
export function maskExpansions(original: string, expansions: readonly BBExpansion[]): MaskedText {
  const holes = collectHoles(expansions, []);
  let text = '';
  let at = 0;
  for (const { start, end } of holes) {
    text += original.slice(at, start) + FILLER.repeat(end - start);
    at = end;
  }
  return { text: text + original.slice(at), holes };
}

/** The holes that overlap `text.slice(start, end)`. */
export function holesIn({ holes }: MaskedText, [start, end]: readonly [number, number]): readonly BBExpansion[] {
  const first = countWhile(holes, (hole) => hole.end <= start);
  let last = first;
  while ((holes[last]?.start ?? end) < end) last++;
  return holes.slice(first, last);
}
