import { activate, NO_SETTINGS, RULES, type LintSetup } from '@bblint/linter';
import { didYouMean } from './session';
import { UsageError } from './terminal';

/** The rules that `--select` and `--ignore` leave on. */
export function selectRules(select: readonly string[] | undefined, ignore: readonly string[] = []): LintSetup {
  const unknown = [...(select ?? []), ...ignore].find((id) => !RULES.has(id));
  if (unknown !== undefined) throw new UsageError(`unknown rule "${unknown}"${didYouMean(unknown, RULES.keys())}`);
  const rules = [...RULES.values()].filter(
    ({ name, meta }) => (select ? select.includes(name) : meta.docs.preset !== 'conventions') && !ignore.includes(name),
  );
  return { rules: rules.map(activate), settings: NO_SETTINGS };
}
