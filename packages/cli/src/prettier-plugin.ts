import { dirname, resolve } from 'node:path';
import { createPrettierPlugin } from '@bblint/formatter';
import { disk, Project } from '@bblint/linter';
import type { Plugin } from 'prettier';
import { Configs, type FileSettings } from './config/configs';
import { readConfig } from './config/read';

function settingsOf(path: string): FileSettings {
  return new Configs({ cwd: process.cwd(), formatOnly: true }, undefined, readConfig).settingsOf(resolve(path));
}

// An editor keeps the plugin loaded while files come and go, so nothing is remembered between questions.
const plugin: Plugin = createPrettierPlugin({
  isMetadata: (path) =>
    new Project(disk, { cwd: dirname(resolve(path)) }).isMetadata(resolve(path)) && !settingsOf(path).ignored,
  optionsFor: (path) => settingsOf(path).format,
});

export default plugin;
