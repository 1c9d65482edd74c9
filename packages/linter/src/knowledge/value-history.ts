import type { Origin, Write } from '../datastore/writes';
import type { Related } from '../engine/rule';

/** Whether a write came from `+=`, `=+`, `.=` or `=.`. */
export function addsToValue({ node }: Write): boolean {
  return node?.type === 'BBAssignment' && /[+.]/.test(node.operator.text);
}

/** The writes whose text makes up a value: this one, and those that it added to. The newest comes first. */
export function contributions(write: Write | undefined): Write[] {
  const writes: Write[] = [];
  for (let next = write; next?.kind === 'set'; next = addsToValue(next) ? next.previous : undefined) writes.push(next);
  return writes;
}

/** The statement behind a write, as the other half of a finding. */
export function placeOf({ node, reading }: Write, label: string): Related | undefined {
  if (node === undefined || reading === undefined) return undefined;
  return { file: reading.file, range: ('key' in node ? node.key?.range : undefined) ?? node.range, label };
}

/** The offsets of the directives that lead to a statement, then its own. */
function trail({ node, reading }: Origin): number[] {
  const outer = reading?.via ? trail({ node: reading.via, reading: reading.parent }) : [];
  return [...outer, node?.range[0] ?? 0];
}

/** Whether a statement is reached before another, both in one recipe and the files that it reads. */
export function runsBefore(first: Origin, second: Origin): boolean {
  const [mine, theirs] = [trail(first), trail(second)];
  const at = mine.findIndex((offset, index) => offset !== theirs[index]);
  return (mine[at] ?? 0) < (theirs[at] ?? 0);
}
