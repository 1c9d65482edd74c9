import { nearNames } from '@bblint/linter';

/** The end of a message about an unknown name, or nothing if no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const [near] = nearNames(name, candidates);
  return near === undefined ? '' : `; did you mean ${near}?`;
}
