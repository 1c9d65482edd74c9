import { parse, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { causeOf, defineRule, disk, RULES, type Rule, type RuleDefinition } from '@bblint/linter';
import { importFile } from './import-file';
import { UsageError } from './terminal';

function field(holder: unknown, name: string): unknown {
  return typeof holder === 'object' && holder !== null ? (holder as Record<string, unknown>)[name] : undefined;
}

/** Takes what `defineRule` returns, or what it is given: a plugin need not be able to import bblint. */
export function ruleFrom(id: string, given: unknown): Rule {
  const definition = field(given, 'definition') ?? given;
  const meta = field(definition, 'meta');
  if (typeof field(definition, 'create') !== 'function' || !field(meta, 'messages') || !field(meta, 'docs')) {
    throw new UsageError(`${id} is not a rule: it needs create, meta.docs and meta.messages`);
  }
  return defineRule({ ...(definition as RuleDefinition), name: id });
}

async function load(file: string, cwd: string): Promise<Rule[]> {
  const path = resolve(cwd, file);
  if (disk.kind(path) !== 'file') throw new UsageError(`--plugin: ${file} is not a file`);
  let plugin: unknown;
  try {
    plugin = field(await importFile(pathToFileURL(path).href), 'default');
  } catch (error) {
    throw new UsageError(`--plugin: cannot load ${file}: ${causeOf(error).split('\n', 1).join()}`);
  }
  const rules = field(plugin, 'rules');
  if (typeof rules !== 'object' || rules === null || Array.isArray(rules)) {
    throw new UsageError(`--plugin: ${file} must have a default export like { meta: { name }, rules: { id: rule } }`);
  }
  const name = field(field(plugin, 'meta'), 'name');
  const prefix = typeof name === 'string' ? name.replace(/^eslint-plugin-/, '') : parse(path).name;
  return Object.entries(rules).map(([id, rule]) => ruleFrom(`${prefix}/${id}`, rule));
}

/** The built-in rules, and those of these modules under the ids `plugin/rule`. */
export async function withPlugins(files: readonly string[], cwd: string): Promise<ReadonlyMap<string, Rule>> {
  const rules = new Map(RULES);
  for (const file of new Set(files)) {
    for (const rule of await load(file, cwd)) {
      if (rules.has(rule.name)) throw new UsageError(`--plugin: two plugins have a rule ${rule.name}`);
      rules.set(rule.name, rule);
    }
  }
  return rules;
}
