import { forEachChild } from 'unbash';
import type { ParsedScript, SyntaxNode } from 'unbash';

/** Offsets in the text that was parsed, the end exclusive. `sourceRange` turns them into offsets in the file. */
export type ShellSpan = readonly [start: number, end: number];

/** A node and where it stands. Take offsets from `spanOf`: a node's own do not always index the text. */
export interface ShellPlace<Node extends SyntaxNode = SyntaxNode> {
  readonly node: Node;
  readonly parent: ShellPlace | undefined;
  /** Between backticks with escapes in them, the offset in the text of each position in the unescaped script. */
  readonly offsets: readonly number[] | undefined;
  /** How many substitutions lie round the node. */
  readonly depth: number;
}

interface Extent {
  readonly pos: number;
  readonly end: number;
}

/** Where the place's node stands in the text, or a part of it that is not inside a further substitution. */
export function spanOf({ node, offsets }: ShellPlace, { pos, end }: Extent = node): ShellSpan {
  if (offsets === undefined) return [pos, end];
  const last = offsets[offsets.length - 1] ?? 0;
  return [offsets[pos] ?? last, offsets[end] ?? last];
}

/** Lines up the script that the shell reads between backticks with the text it was unescaped from. */
function unescapedOffsets(substitution: ShellPlace, written: string, script: string): number[] {
  const offsets: number[] = [];
  let at = 1;
  for (let index = 0; index <= script.length; index++) {
    while (written.startsWith('\\\n', at) && !script.startsWith('\\\n', index)) at += 2;
    const pos = substitution.node.pos + at;
    offsets.push(substitution.offsets?.[pos] ?? pos);
    const escaped = written[at] === '\\' && (script[index] !== '\\' || written[at + 1] === '\\');
    at += escaped ? 2 : 1;
  }
  return offsets;
}

export function placeOf(node: SyntaxNode, parent: ShellPlace): ShellPlace {
  const { offsets, depth } = parent;
  if (node.type !== 'Script') return { node, parent, offsets, depth };
  const written = 'text' in parent.node ? parent.node.text : '';
  const inner = node.source === undefined ? offsets : unescapedOffsets(parent, written, node.source);
  return { node, parent, offsets: inner, depth: depth + 1 };
}

const STRUCTURE = /[$`{([]/;

/** Most words are plain, and taking them apart would cost more than the rest of the parse. */
function isPlain(node: SyntaxNode): boolean {
  if (node.type === 'Literal') return true;
  return (node.type === 'Word' || node.type === 'HereDocBody') && !STRUCTURE.test(node.text);
}

/**
 * The nodes of a script, each before those inside it, substitutions and unquoted here-documents included.
 * Plain words and literal text are left out. Gives `undefined` if substitutions nest deeper than `maxDepth`.
 */
export function walkScript(script: ParsedScript, maxDepth: number): ShellPlace[] | undefined {
  const places: ShellPlace[] = [];
  const pending: ShellPlace[] = [{ node: script, parent: undefined, offsets: undefined, depth: 0 }];
  const children: SyntaxNode[] = [];
  const collect = (child: SyntaxNode): void => {
    if (!isPlain(child)) children.push(child);
  };
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    if (place.depth > maxDepth) return undefined;
    places.push(place);
    forEachChild(place.node, collect);
    for (let child = children.pop(); child !== undefined; child = children.pop()) pending.push(placeOf(child, place));
  }
  return places;
}
