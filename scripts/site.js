// Builds the static site of the rule pages: `npm run site [-- FOLDER]`.
import { build } from 'esbuild';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUNDLING } from './bundling.js';

const outfile = resolve('node_modules/.cache/build-site.mjs');
await build({ ...BUNDLING, entryPoints: ['packages/cli/src/rule-pages/build-site.ts'], outfile });
await import(pathToFileURL(outfile).href);
