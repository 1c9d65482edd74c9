import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. The new one then belongs to whoever ran the command, as with any editor.
  }
}

/**
 * Writes beside the file and renames, so that after any failure it is wholly old or wholly new. A link is followed
 * and the mode kept. Throws, having changed nothing, if the file is read-only or no longer holds `expected`.
 */
export function replaceFile(path: string, text: string, expected?: string): void {
  const exists = expected !== undefined || fs.existsSync(path);
  const target = exists ? fs.realpathSync(path) : path;
  const stats = exists ? fs.statSync(target) : undefined;
  if (stats) {
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if ((stats.mode & 0o222) === 0) throw new Error('it is read-only');
    fs.accessSync(target, fs.constants.W_OK);
  }
  const temporary = join(dirname(target), `.bblint-${randomBytes(6).toString('hex')}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx');
  try {
    try {
      if (stats) keepOwner(descriptor, stats);
      if (stats) fs.fchmodSync(descriptor, stats.mode & 0o7777);
      fs.writeFileSync(descriptor, text);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (expected !== undefined && !fs.readFileSync(target).equals(Buffer.from(expected))) {
      throw new Error('it has changed since it was read');
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}
