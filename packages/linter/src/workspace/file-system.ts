import { basename, dirname, normalize } from 'node:path';

/** `other` is a FIFO, a device, or a link that leads nowhere. */
export type EntryKind = 'file' | 'directory' | 'other';

export interface Entry {
  readonly name: string;
  /** Of the target, where the entry is a link. */
  readonly kind: EntryKind;
  readonly isLink: boolean;
}

/** The one way to files. All paths are absolute. */
export interface FileSystem {
  kind(path: string): EntryKind | undefined;
  /** Throws if the folder cannot be read. */
  list(path: string): Entry[];
  /** Throws if the file cannot be read or has more than `limit` bytes. */
  read(path: string, limit: number): Uint8Array;
  realPath(path: string): string;
}

export function tooLarge(limit: number): Error {
  return new Error(`it is larger than the limit of ${limit / 1024 / 1024} MB`);
}

/** Files by their absolute paths; the folders follow from them. */
export function memoryFileSystem(files: Readonly<Record<string, string | Uint8Array>>): FileSystem {
  const contents = new Map(Object.entries(files));
  const folders = new Map<string, Map<string, Entry>>();
  for (const file of contents.keys()) {
    for (let path = file; path !== dirname(path); path = dirname(path)) {
      const entries = folders.get(dirname(path)) ?? new Map<string, Entry>();
      entries.set(path, { name: basename(path), kind: path === file ? 'file' : 'directory', isLink: false });
      folders.set(dirname(path), entries);
    }
  }
  return {
    kind: (path) => (contents.has(path) ? 'file' : folders.has(path) ? 'directory' : undefined),
    list: (path) => [...(folders.get(path)?.values() ?? [])],
    read(path, limit) {
      const content = contents.get(path);
      if (content === undefined) throw new Error('no such file or directory');
      if (content.length > limit) throw tooLarge(limit);
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
    realPath: (path) => path,
  };
}

/** The cause of a failure in plain words, without the code and path that Node.js puts round it. */
export function causeOf(error: unknown): string {
  const message =
    typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** `path.join`, which is slow, for an absolute folder and a name that is not empty. */
export function pathIn(folder: string, name: string): string {
  const path = `${folder}/${name}`;
  return /\/[/.]/.test(path) ? normalize(path) : path;
}

export function isInside(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/' || folder === '/');
}

/** A folder and those above it, nearest first. */
export function ancestors(folder: string): string[] {
  const folders = [folder];
  for (let at = folder; at !== dirname(at); at = dirname(at)) folders.push(dirname(at));
  return folders;
}
