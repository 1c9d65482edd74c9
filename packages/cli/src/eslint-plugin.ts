import { RULES, type Preset } from '@bblint/linter';
import type { ESLint, Linter } from 'eslint';
import manifest from '../../../package.json' with { type: 'json' };
import { language } from './eslint/language';
import { presetOf } from './selection';

export interface BBLintPlugin extends ESLint.Plugin {
  readonly configs: Record<'recommended' | 'conventions', Linter.Config>;
}

const plugin = {
  meta: { name: 'bblint', version: manifest.version, namespace: 'bblint' },
  languages: { bitbake: language },
  rules: Object.fromEntries(RULES),
  configs: {},
} as unknown as BBLintPlugin;

function configOf(preset: Preset): Linter.Config {
  const rules = [...RULES.values()].filter((rule) => presetOf(rule) === preset);
  return {
    name: `bblint/${preset}`,
    files: ['**/*.{bb,bbappend,bbclass,inc,conf}'],
    plugins: { bblint: plugin },
    language: 'bblint/bitbake',
    rules: Object.fromEntries(
      rules.map(({ name, meta }) => [`bblint/${name}`, meta.docs.severity === 'error' ? 'error' : 'warn']),
    ),
  };
}

Object.assign(plugin.configs, { recommended: configOf('recommended'), conventions: configOf('conventions') });

export default plugin;
