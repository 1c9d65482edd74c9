import { dirname, resolve } from 'node:path';
import { createPrettierPlugin } from '@bblint/formatter';
import { disk, Project } from '@bblint/linter';
import type { Plugin } from 'prettier';

// An editor keeps the plugin loaded while files come and go, so nothing is remembered between questions.
const plugin: Plugin = createPrettierPlugin({
  isMetadata: (path) => new Project(disk, { cwd: dirname(resolve(path)) }).isMetadata(resolve(path)),
  optionsFor: () => ({}),
});

export default plugin;
