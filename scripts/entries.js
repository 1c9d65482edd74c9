import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The modules that the package exports: `dist/NAME.js` is built from `packages/cli/src/NAME.ts`. */
export const EXPORTED = Object.values(exports)
  .filter((target) => target.types !== undefined)
  .map((target) => basename(target.default, '.js'))
  .map((name) => ({ in: `packages/cli/src/${name}.ts`, out: name }));
