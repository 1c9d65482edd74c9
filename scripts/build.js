// Bundles the command, its worker and the exported modules into dist/.
import { build } from 'esbuild';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { buildCommand } from './build-command.js';
import { BUNDLING } from './bundling.js';
import { EXPORTED } from './entries.js';
import { notices } from './notices.js';

const { metafile } = await build({
  ...BUNDLING,
  entryPoints: [{ in: 'packages/cli/src/threads/worker.ts', out: 'worker' }, ...EXPORTED],
  outdir: 'dist',
  splitting: true,
  metafile: true,
});
const command = await buildCommand();

// Only what is stale goes, so that a command which is running keeps its chunks.
for (const name of readdirSync('dist')) {
  const isCurrent =
    `dist/${name}` in metafile.outputs ||
    name === 'bblint.cjs' ||
    command.names.some((start) => name.startsWith(start));
  if (!isCurrent) rmSync(`dist/${name}`, { recursive: true });
}
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  notices({ outputs: { ...metafile.outputs, ...command.metafile.outputs } }),
);
