import type { Rule } from '../engine/rule';
import * as rules from './list';

/** Every built-in rule, by id. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.values<Rule>(rules)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((rule) => [rule.name, rule]),
);
