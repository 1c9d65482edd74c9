import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { tooLarge, type EntryKind, type FileSystem } from './file-system';

function kindOf(entry: { isFile(): boolean; isDirectory(): boolean }): EntryKind {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'directory' : 'other';
}

function kind(path: string): EntryKind | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && kindOf(stats);
  } catch {
    return undefined;
  }
}

export const disk: FileSystem = {
  kind,
  list: (path) =>
    readdirSync(path, { withFileTypes: true }).map((entry) => {
      const isLink = entry.isSymbolicLink();
      return { name: entry.name, kind: isLink ? (kind(`${path}/${entry.name}`) ?? 'other') : kindOf(entry), isLink };
    }),
  read(path, limit) {
    // Without O_NONBLOCK, opening a FIFO would wait for a writer.
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) throw new Error('it is not a regular file');
      if (stats.size > limit) throw tooLarge(limit);
      const bytes = Buffer.allocUnsafe(stats.size);
      for (let filled = 0; filled < bytes.length;) {
        const count = readSync(descriptor, bytes, filled, bytes.length - filled, null);
        if (count === 0) return bytes.subarray(0, filled);
        filled += count;
      }
      return bytes;
    } finally {
      closeSync(descriptor);
    }
  },
  realPath(path) {
    try {
      return realpathSync.native(path);
    } catch {
      return path;
    }
  },
};
