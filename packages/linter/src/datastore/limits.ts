import { ExpansionFailure } from '../inline-python/host';

/** Far above what real layers need. */
export const LIMITS = {
  /** Bytes in a file. */
  fileSize: 16 * 1024 * 1024,
  /** Lines in a file. The tree of one with more could fill a small heap. */
  lines: 200_000,
  /** Characters in an expanded value. */
  valueSize: 4 * 1024 * 1024,
  /** Variables that refer to one another in a chain. */
  referenceDepth: 200,
  /** Files that include or inherit one another in a chain. */
  includeDepth: 100,
  /** Files read for one recipe, each time counted. */
  readings: 10_000,
} as const;

/** The value may be fine for BitBake, but bblint refuses to work it out. */
export class LimitExceeded extends ExpansionFailure {}
