import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the workers of one run a folder to share. */
export default function setUp() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'bblint-test-')));
  process.env.BBLINT_TEST_FOLDER = folder;
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
}
