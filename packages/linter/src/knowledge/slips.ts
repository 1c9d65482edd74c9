import { distance } from 'fastest-levenshtein';

const LONG = 10;

/** What is left of two names without the start and the end that they share. */
function difference(a: string, b: string): { start: number; mine: string; theirs: string } {
  let [start, end] = [0, 0];
  while (start < a.length && a[start] === b[start]) start++;
  while (end < Math.min(a.length, b.length) - start && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return { start, mine: a.slice(start, a.length - end), theirs: b.slice(start, b.length - end) };
}

function wordAt(name: string, at: number): string {
  return (/[A-Za-z]*$/.exec(name.slice(0, at))?.[0] ?? '') + (/^[A-Za-z]*/.exec(name.slice(at))?.[0] ?? '');
}

/**
 * Whether `name` is one slip from `meant`: a character added, dropped, changed or swapped with the next.
 * Names in a series differ by a digit or by a letter of a short word, so those are no slips. If `meant` is a
 * well-known name, a shorter word may slip, a long one twice, and a plural is a slip too.
 */
export function isSlip(name: string, meant: string, isWellKnown: boolean): boolean {
  if (Math.abs(name.length - meant.length) > 2 || name === meant || meant.length < 5) return false;
  if (!isWellKnown && name[0] !== meant[0] && name.at(-1) !== meant.at(-1)) return false;
  const gap = distance(name, meant);
  if (gap > 2) return false;
  const { start, mine, theirs } = difference(name, meant);
  if (/\d/.test(mine + theirs)) return false;
  if (/^[-_]+$/.test(mine + theirs)) return true;
  const word = wordAt(meant, start);
  if (gap === 2) {
    const isSwap = mine.length === 2 && mine.charAt(1) + mine.charAt(0) === theirs;
    if (isSwap) return word.length >= 3;
    const isInside = start > 0 && !/[-_]/.test(mine + theirs) && /[A-Za-z]/.test(meant.charAt(start - 1));
    return isWellKnown && isInside && word.length >= LONG - 2 && meant.length >= LONG;
  }
  if (isWellKnown) return word.length >= 3;
  const isPlural = /^s$/i.test(mine + theirs) && !/[A-Za-z]/.test(name.charAt(start + mine.length));
  return word.length >= 5 && !isPlural && /[A-Za-z]/.test(name.charAt(start - 1));
}

function lettersOf(name: string): number {
  let bits = 0;
  for (let at = 0; at < name.length; at++) bits |= 1 << name.charCodeAt(at);
  return bits;
}

/** Names with what it takes to pass over most of them quickly. */
export class Candidates {
  private readonly byLength: { readonly name: string; readonly letters: number }[][] = [];

  constructor(names: Iterable<string>) {
    for (const name of names) (this.byLength[name.length] ??= []).push({ name, letters: lettersOf(name) });
  }

  /** Those that may be two edits or fewer from a name. */
  near(name: string): string[] {
    const own = lettersOf(name);
    const hasMoreThanTwo = (bits: number): boolean => {
      const rest = bits & (bits - 1);
      return (rest & (rest - 1)) !== 0;
    };
    const found: string[] = [];
    for (let length = name.length - 2; length <= name.length + 2; length++) {
      for (const { name: other, letters } of this.byLength[length] ?? []) {
        if (!hasMoreThanTwo(own & ~letters) && !hasMoreThanTwo(letters & ~own)) found.push(other);
      }
    }
    return found;
  }
}

/** The candidate that a name is most likely a slip for. */
export function slipFor(name: string, candidates: Iterable<string>, isWellKnown: boolean): string | undefined {
  const found: string[] = [];
  for (const candidate of candidates) if (isSlip(name, candidate, isWellKnown)) found.push(candidate);
  const cost = (candidate: string): number => distance(name, candidate) * 2 + Number(candidate.length < name.length);
  return found.sort((a, b) => cost(a) - cost(b) || (a < b ? -1 : 1))[0];
}
