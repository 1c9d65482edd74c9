// Writes the JSON Schema of .bblint.toml, as the bundled command prints it.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

writeFileSync('dist/bblint.schema.json', execFileSync(process.execPath, ['dist/bblint.cjs', 'schema']));
