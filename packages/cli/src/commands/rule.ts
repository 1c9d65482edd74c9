import { activate, RULES, type Rule } from '@bblint/linter';
import { didYouMean } from '../names';
import type { AddCommand } from '../program';
import { presetOf, PRESETS } from '../selection';
import { UsageError, type Terminal } from '../terminal';

const TITLES = { recommended: 'recommended (on by default)', conventions: 'conventions (off by default)' };

function list(): string {
  const rules = [...RULES.values()];
  const width = Math.max(...rules.map(({ name }) => name.length));
  const row = (rule: Rule): string => {
    const { docs, fixable } = rule.definition.meta;
    return `  ${rule.name.padEnd(width)}  ${activate(rule).severity.padEnd(7)}  ${fixable ? 'fix' : '   '}  ${docs.description}\n`;
  };
  const groups = PRESETS.map((preset) =>
    [`${TITLES[preset]}\n`, ...rules.filter((rule) => presetOf(rule) === preset).map(row)].join(''),
  );
  return `${groups.join('\n')}\nRun \`bblint rule ID\` for a rule's page.\n`;
}

async function page(id: string, { color, columns }: Terminal): Promise<string> {
  const rule = RULES.get(id);
  if (rule === undefined)
    throw new UsageError(`unknown rule "${id}"${didYouMean(id, RULES.keys()) || '; see `bblint rule`'}`);
  const { renderForTerminal } = await import('../rule-pages/plain-text');
  return renderForTerminal(rule, color, columns);
}

export const addRule: AddCommand = (program, terminal) => {
  program
    .command('rule')
    .alias('rules')
    .description("list the rules, or show one's page")
    .argument('[id]', 'a rule')
    .action(async (id: string | undefined) => {
      terminal.out(id === undefined ? list() : await page(id, terminal));
    });
};
