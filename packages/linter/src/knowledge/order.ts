import type { BBKey } from '@bblint/parser';

/** The first key that `order` puts before an earlier one, with that one. Only the first key of each name counts. */
export function firstOutOfOrder(
  keys: readonly BBKey[],
  order: readonly string[],
): [late: BBKey, other: BBKey] | undefined {
  const seen: BBKey[] = [];
  for (const key of keys) {
    const rank = order.indexOf(key.base);
    if (rank < 0 || seen.some(({ base }) => base === key.base)) continue;
    const other = seen.find(({ base }) => order.indexOf(base) > rank);
    if (other) return [key, other];
    seen.push(key);
  }
  return undefined;
}
