import type { BBStatement } from '@bblint/parser';
import type { Reading } from './writes';

/** No statement makes more writes than this. */
export const WRITES_A_STATEMENT = 8;

/** A run of statements that only write, each to one variable and its variants: they can be applied at any time. */
export interface Block {
  readonly size: number;
  /** The statements with their places in the block, by `Names.rootOf` their names. */
  readonly byRoot: ReadonlyMap<number, readonly { readonly node: BBStatement; readonly place: number }[]>;
  /** The names with `${` in them that the block writes to. */
  readonly templatedNames: readonly string[];
}

interface Entry {
  readonly block: Block;
  readonly reading: Reading;
  /** The order of the first statement's first write. */
  readonly order: number;
}

/**
 * What the classes of a recipe have written and nobody has yet asked about. A recipe's classes set some hundred
 * variables, of which linting looks at a few.
 */
export class Backlog {
  private readonly entries: Entry[] = [];
  /** For each root that was asked about, how many entries have been applied. */
  private readonly applied = new Map<number, number>();
  /** A bit for each root in any entry; several roots share one. */
  private readonly sieve = new Array<number>(64).fill(0);

  constructor(private readonly apply: (node: BBStatement, reading: Reading, order: number) => void) {}

  add(block: Block, reading: Reading, order: number): void {
    this.entries.push({ block, reading, order });
    block.byRoot.forEach(this.mark);
  }

  private readonly mark = (_: unknown, root: number): void => {
    this.sieve[root & 63] = (this.sieve[root & 63] ?? 0) | (1 << ((root >> 6) & 15));
  };

  /** Applies, in order, all that is left for one root. */
  catchUp(root: number): void {
    if (((this.sieve[root & 63] ?? 0) & (1 << ((root >> 6) & 15))) === 0) return;
    const { entries } = this;
    const from = this.applied.get(root) ?? 0;
    if (from === entries.length) return;
    this.applied.set(root, entries.length);
    for (let at = from; at < entries.length; at++) {
      const entry = entries[at];
      const statements = entry?.block.byRoot.get(root);
      if (entry === undefined || statements === undefined) continue;
      for (const { node, place } of statements)
        this.apply(node, entry.reading, entry.order + place * WRITES_A_STATEMENT);
    }
  }

  catchUpWithAll(): void {
    for (const { block } of this.entries) for (const root of block.byRoot.keys()) this.catchUp(root);
  }
}
