import type { Reporter } from '.';
import { printable } from '../terminal';
import { summary } from './text';

/** How often each rule has spoken, the most frequent first. */
export const statisticsReport: Reporter = (results, { accepted }) => {
  const byRule = new Map<string, { count: number; fixable: number }>();
  for (const { ruleId, fix } of results.flatMap(({ findings }) => findings)) {
    const { count = 0, fixable = 0 } = byRule.get(ruleId) ?? {};
    byRule.set(ruleId, { count: count + 1, fixable: fixable + (fix ? 1 : 0) });
  }
  const rows = [...byRule].sort(([a, one], [b, other]) => other.count - one.count || (a < b ? -1 : 1));
  const width = String(rows[0]?.[1].count).length;
  const lines = rows.map(([ruleId, { count, fixable }]) => {
    return `${String(count).padStart(width)}  ${printable(ruleId)}${fixable > 0 ? ` (${fixable} fixable)` : ''}\n`;
  });
  return `${lines.join('')}${summary(results, accepted)}\n`;
};
