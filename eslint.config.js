import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const processes = ['child_process', 'vm', 'net', 'http', 'https'].flatMap((name) => [name, `node:${name}`]);
const fileSystem = ['fs', 'fs/promises'].flatMap((name) => [name, `node:${name}`]);

export default defineConfig(
  { ignores: ['dist/', 'site/', 'coverage/'] },
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    languageOptions: { globals: globals.node, parserOptions: { projectService: true } },
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    // Only the command line prints or writes, files are read through one interface, and nothing is executed.
    files: ['packages/{parser,linter,formatter}/src/**/*.ts'],
    ignores: ['**/*.test.ts', 'packages/linter/src/workspace/disk.ts'],
    rules: { 'no-console': 'error', 'no-restricted-imports': ['error', ...processes, ...fileSystem] },
  },
  {
    files: ['**/*.js', '**/*.cjs', '**/*.mjs', '**/*.test.ts', '**/test/**', 'jest.config.ts'],
    extends: [tseslint.configs.disableTypeChecked],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
);
