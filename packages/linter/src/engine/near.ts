import { distance } from 'fastest-levenshtein';

/** The candidates that a name may be a slip for, nearest first. */
export function nearNames(name: string, candidates: Iterable<string>, most = 1): string[] {
  const allowed = Math.min(3, Math.max(1, Math.floor(name.length / 3)));
  const lower = name.toLowerCase();
  return [...new Set(candidates)]
    .filter((candidate) => candidate !== name && Math.abs(candidate.length - name.length) <= allowed)
    .map((candidate) => ({ candidate, gap: distance(lower, candidate.toLowerCase()) }))
    .filter(({ gap }) => gap <= allowed)
    .sort((a, b) => a.gap - b.gap || (a.candidate < b.candidate ? -1 : 1))
    .slice(0, most)
    .map(({ candidate }) => candidate);
}
