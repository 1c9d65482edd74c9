// Bundles the command and the exported modules into dist/. Code that few runs need lands in chunks loaded on demand.
import { build } from 'esbuild';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { BUNDLING } from './bundling.js';
import { EXPORTED } from './entries.js';
import { notices } from './notices.js';

const { metafile } = await build({
  ...BUNDLING,
  entryPoints: [
    { in: 'packages/cli/src/main.ts', out: 'bblint' },
    { in: 'packages/cli/src/threads/worker.ts', out: 'worker' },
    ...EXPORTED,
  ],
  outdir: 'dist',
  splitting: true,
  metafile: true,
});

// Only what is stale goes, so that a command which is running keeps its chunks.
for (const name of readdirSync('dist')) {
  if (!(`dist/${name}` in metafile.outputs)) rmSync(`dist/${name}`, { recursive: true });
}
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(metafile));
