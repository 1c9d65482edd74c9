import { activate, type ActiveRule, type Preset, type Rule } from '@bblint/linter';
import type { Section } from './config/config';
import { didYouMean } from './names';
import { UsageError } from './terminal';

export const PRESETS: readonly Preset[] = ['recommended', 'conventions'];

/** Each holds rule ids and presets. */
export interface Selection {
  readonly select?: readonly string[] | undefined;
  readonly ignore?: readonly string[] | undefined;
}

export function presetOf({ meta }: Rule): Preset {
  return meta.docs.preset ?? 'recommended';
}

export function checkSelection({ select, ignore = [] }: Selection, rules: ReadonlyMap<string, Rule>): void {
  if (select?.length === 0) throw new UsageError('--select needs a rule or a preset');
  const known = [...rules.keys(), ...PRESETS];
  const unknown = [...(select ?? []), ...ignore].find((id) => !known.includes(id));
  if (unknown === undefined) return;
  throw new UsageError(`unknown rule "${unknown}"${didYouMean(unknown, known) || '; see `bblint rule`'}`);
}

/**
 * The rules for a file. `sections` are those that apply to it: the configuration's top, then its `perFile` tables.
 * Selecting a rule by its id overrules an `off` at the top, but not one for certain files.
 */
export function selectRules(
  rules: ReadonlyMap<string, Rule>,
  sections: readonly Section[],
  { select, ignore = [] }: Selection,
): ActiveRule[] {
  const presets = sections.findLast((section) => section.presets)?.presets ?? ['recommended'];
  return [...rules.values()].flatMap((rule) => {
    const isIn = (names: readonly string[]): boolean => names.includes(rule.name) || names.includes(presetOf(rule));
    const isNamed = select?.includes(rule.name) ?? false;
    let { severity } = activate(rule);
    let isOn = isIn(presets) || select !== undefined;
    let options = {};
    for (const [at, section] of sections.entries()) {
      const setting = section.rules.get(rule.name);
      if (setting === undefined) continue;
      options = { ...options, ...setting.options };
      isOn = setting.severity !== 'off' || (isNamed && at === 0);
      if (setting.severity !== 'off') severity = setting.severity ?? severity;
    }
    const isIgnored = isNamed ? ignore.includes(rule.name) : isIn(ignore);
    return isOn && !isIgnored && (select === undefined || isIn(select)) ? { rule, severity, options } : [];
  });
}
