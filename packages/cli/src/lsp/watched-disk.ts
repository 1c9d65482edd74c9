import { statSync } from 'node:fs';
import { disk, type FileSystem } from '@bblint/linter';

/** What has become of the files since they were looked at. */
export interface DiskChanges {
  /** Files with new bytes. */
  readonly rewritten: readonly string[];
  /** Whether any file has come or gone. */
  readonly rearranged: boolean;
}

/** Editors leave swap, lock and backup files beside those that they edit. */
const EDITOR_LITTER = /^[.#]|~$/;

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}

function namesIn(entries: readonly { readonly name: string }[]): string {
  const names = entries.map(({ name }) => name).filter((name) => name === '.bblint.toml' || !EDITOR_LITTER.test(name));
  return names.sort().join('/');
}

function namesNow(folder: string): string {
  try {
    return namesIn(disk.list(folder));
  } catch {
    return '';
  }
}

/** The disk, with a note of every answer that it gave, so that changes can be found without the editor's help. */
export class WatchedDisk implements FileSystem {
  private readonly kinds = new Map<string, ReturnType<FileSystem['kind']>>();
  private readonly folders = new Map<string, { stamp: string; names: string }>();
  private readonly stamps = new Map<string, string>();

  /** How many paths have been asked about. */
  get size(): number {
    return this.kinds.size;
  }

  kind(path: string): ReturnType<FileSystem['kind']> {
    const kind = disk.kind(path);
    if (!this.kinds.has(path)) this.kinds.set(path, kind);
    return kind;
  }

  list(path: string): ReturnType<FileSystem['list']> {
    const seen = { stamp: stampOf(path), names: '' };
    if (!this.folders.has(path)) this.folders.set(path, seen);
    const entries = disk.list(path);
    seen.names = namesIn(entries);
    return entries;
  }

  read(path: string, limit: number): Uint8Array {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    return disk.read(path, limit);
  }

  realPath(path: string): string {
    return disk.realPath(path);
  }

  private isRearranged(): boolean {
    for (const [path, kind] of this.kinds) if (disk.kind(path) !== kind) return true;
    for (const [path, seen] of this.folders) {
      const stamp = stampOf(path);
      if (stamp !== seen.stamp && namesNow(path) !== seen.names) return true;
      seen.stamp = stamp;
    }
    return false;
  }

  /** Each rewritten file is given once. */
  changes(): DiskChanges {
    const rewritten = [...this.stamps].filter(([path, stamp]) => stampOf(path) !== stamp).map(([path]) => path);
    for (const path of rewritten) this.stamps.delete(path);
    return { rewritten, rearranged: this.isRearranged() };
  }
}
