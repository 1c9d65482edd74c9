// `npm run site` bundles and runs this from the top of the repository. Its argument is the folder to write.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '@bblint/linter';
import { sitePages } from './site';

const folder = process.argv[2] ?? 'site';
cpSync('packages/cli/src/rule-pages/assets', folder, { recursive: true });
for (const [name, page] of sitePages([...RULES.values()])) writeFileSync(join(folder, name), page);
console.log(`Open ${join(folder, 'index.html')}`);
