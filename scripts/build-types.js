// Writes one declaration file for each exported module. They import only from the package's optional peers.
import { generateDtsBundle } from 'dts-bundle-generator';
import { readFileSync, writeFileSync } from 'node:fs';
import { EXPORTED } from './entries.js';

const peers = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).peerDependencies);

const bundles = generateDtsBundle(
  EXPORTED.map((entry) => ({
    filePath: entry.in,
    libraries: { importedLibraries: peers },
    output: { noBanner: true, exportReferencedTypes: false },
  })),
  { preferredConfigPath: 'scripts/tsconfig.types.json' },
);
for (const [index, { out }] of EXPORTED.entries()) writeFileSync(`dist/${out}.d.ts`, bundles[index]);
