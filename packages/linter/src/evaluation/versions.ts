import { splitWords } from '@bblint/parser';

/** One entry of BBVERSIONS, its ranges resolved. */
export interface Version {
  readonly version: string;
  /** What follows a colon. It becomes BPV, and an override. */
  readonly base: string | undefined;
}

export const MOST_VERSIONS = 1000;
const RANGE = /\[(\d+)-(\d+)\]/;

/** `1.[0-1]:old 2` lists 1.0, 1.1 and 2. Gives `undefined` for more than `MOST_VERSIONS`. */
export function listVersions(text: string): Version[] | undefined {
  const pending = splitWords(text).reverse();
  const versions = new Map<string, Version>();
  for (let steps = 0, word = pending.pop(); word !== undefined; word = pending.pop()) {
    const range = RANGE.exec(word);
    if (range === null) {
      const [version = word, base] = word.split(':');
      versions.set(version, { version, base });
    } else {
      const [first, last] = [Number(range[1]), Number(range[2])];
      for (let number = last; number >= first; number--) {
        if (++steps > MOST_VERSIONS * 10) return undefined;
        pending.push(word.replace(RANGE, String(number)));
      }
    }
  }
  return versions.size > MOST_VERSIONS ? undefined : [...versions.values()];
}
