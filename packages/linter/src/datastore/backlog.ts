import type { BBStatement } from '@bblint/parser';
import type { Reading } from './writes';

/** No statement makes more writes than this. */
export const WRITES_A_STATEMENT = 8;

/** A statement with its place in a block, and the next one there that has the same root. */
export interface Placed {
  readonly node: BBStatement;
  readonly place: number;
  next: Placed | undefined;
}

/** A bit for each root. Several roots share one, so only a clear bit proves something. */
export type Sieve = number[];

const SIEVE_WORDS = 32;

export function newSieve(): Sieve {
  return new Array<number>(SIEVE_WORDS).fill(0);
}

export function addToSieve(sieve: Sieve, root: number): void {
  sieve[root % SIEVE_WORDS] = (sieve[root % SIEVE_WORDS] ?? 0) | (1 << (root >> 5));
}

/** A run of statements that only write, each to one variable and its variants: they can be applied at any time. */
export interface Block {
  readonly size: number;
  /** The first statement for each `Names.rootOf` a name. */
  readonly byRoot: ReadonlyMap<number, Placed>;
  readonly sieve: Sieve;
  /** The names with `${` in them that the block writes to. */
  readonly templatedNames: readonly string[];
}

/** What carries out a statement whose time has come. */
export interface Runner {
  run(node: BBStatement, reading: Reading): void;
}

interface Entry {
  readonly block: Block;
  readonly reading: Reading;
  /** The order of the first statement's first write. */
  readonly order: number;
}

/**
 * What configuration and classes have written and nobody has yet asked about. They set thousands of variables, of which
 * linting looks at a few.
 */
export class Backlog {
  /** Holds while statements are being applied, whose own look-ups must not start that again. */
  isBusy = false;
  private readonly entries: Entry[] = [];
  /** For each root that was asked about, how many entries have been applied. */
  private readonly applied = new Map<number, number>();
  private readonly sieve = newSieve();

  /** `writes.clock` is the order of the next write. */
  constructor(
    private readonly runner: Runner,
    private readonly writes: { clock: number },
  ) {}

  add(block: Block, reading: Reading): void {
    const { sieve, writes } = this;
    this.entries.push({ block, reading, order: writes.clock });
    writes.clock += block.size * WRITES_A_STATEMENT;
    for (let word = 0; word < SIEVE_WORDS; word++) sieve[word] = (sieve[word] ?? 0) | (block.sieve[word] ?? 0);
  }

  /** Applies, in order, all that is left for one root. */
  catchUp(root: number): void {
    const word = root % SIEVE_WORDS;
    const bit = 1 << (root >> 5);
    if (((this.sieve[word] ?? 0) & bit) === 0) return;
    const { entries, writes } = this;
    const from = this.applied.get(root) ?? 0;
    if (from === entries.length) return;
    this.applied.set(root, entries.length);
    const { clock } = writes;
    this.isBusy = true;
    for (let at = from; at < entries.length; at++) {
      const entry = entries[at];
      if (entry === undefined || ((entry.block.sieve[word] ?? 0) & bit) === 0) continue;
      for (let one = entry.block.byRoot.get(root); one; one = one.next) {
        writes.clock = entry.order + one.place * WRITES_A_STATEMENT;
        this.runner.run(one.node, entry.reading);
      }
    }
    this.isBusy = false;
    writes.clock = clock;
  }

  catchUpWithAll(): void {
    for (const { block } of this.entries) for (const root of block.byRoot.keys()) this.catchUp(root);
  }
}
