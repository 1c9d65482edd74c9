import { basename, dirname } from 'node:path';
import { decodeSource, type DecodedSource } from '@bblint/parser';
import { LIMITS } from '../datastore/limits';
import { causeOf, pathIn, tooLarge, type Entry, type EntryKind, type FileSystem } from './file-system';

/** A file's text. `unreadable` gives the cause where there is none. */
export interface Content extends DecodedSource {
  readonly unreadable?: string;
}

/** Decodes a file. Throws if it is past a limit. */
export function contentOf(bytes: Uint8Array): Content {
  if (bytes.length > LIMITS.fileSize) throw tooLarge(LIMITS.fileSize);
  const content = decodeSource(bytes);
  const { text } = content;
  if (text.length > LIMITS.lines && (text.match(/\r\n?|\n/g)?.length ?? 0) > LIMITS.lines) {
    throw new Error(`it has more lines than the limit of ${LIMITS.lines}`);
  }
  return content;
}

export function byName(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Looks in a sorted listing. */
export function entryNamed(entries: readonly Entry[], name: string): Entry | undefined {
  for (let low = 0, high = entries.length; low < high;) {
    const middle = (low + high) >> 1;
    const entry = entries[middle];
    if (entry === undefined || entry.name === name) return entry;
    if (entry.name < name) low = middle + 1;
    else high = middle;
  }
  return undefined;
}

/** A file system as one run sees it: each question is asked once, and unsaved text stands in for a file's own. */
export class Files {
  /** Folders that could not be listed, with the cause. */
  readonly unlistable = new Map<string, string>();
  /** Goes up whenever a file's text may have changed. */
  edits = 0;
  private readonly kinds = new Map<string, EntryKind | undefined>();
  private readonly listings = new Map<string, readonly Entry[]>();
  private readonly contents = new Map<string, Content>();
  private readonly overlay = new Map<string, Content>();

  constructor(private readonly system: FileSystem) {}

  kind(path: string): EntryKind | undefined {
    if (this.overlay.has(path)) return 'file';
    let kind = this.kinds.get(path);
    if (kind === undefined && !this.kinds.has(path)) this.kinds.set(path, (kind = this.findKind(path)));
    return kind;
  }

  /** A folder's listing, where there is one, spares asking the system. */
  private findKind(path: string): EntryKind | undefined {
    const slash = path.lastIndexOf('/');
    const [folder, name] = [path.slice(0, slash), path.slice(slash + 1)];
    const entries = /^\.{0,2}$/.test(name) || this.unlistable.has(folder) ? undefined : this.listings.get(folder);
    const entry = entries && entryNamed(entries, name);
    return entries && !entry?.isLink ? entry?.kind : this.system.kind(path);
  }

  isFile(path: string): boolean {
    return this.kind(path) === 'file';
  }

  /** Whether a folder has an entry of this name. It costs nothing where the folder has been listed. */
  has(folder: string, name: string): boolean {
    const entries = this.listings.get(folder);
    return (entries ? entryNamed(entries, name) : this.kind(pathIn(folder, name))) !== undefined;
  }

  /** Sorted by name; empty for anything but a readable folder. */
  list(folder: string): readonly Entry[] {
    let entries = this.listings.get(folder);
    if (entries === undefined) {
      entries = this.listAnew(folder).sort((a, b) => byName(a.name, b.name));
      this.listings.set(folder, entries);
    }
    return entries;
  }

  private listAnew(folder: string): Entry[] {
    let entries: Entry[] = [];
    try {
      entries = this.system.list(folder);
    } catch (error) {
      if (this.kind(folder) === 'directory') this.unlistable.set(folder, causeOf(error));
    }
    for (const path of this.overlay.keys()) {
      if (dirname(path) !== folder || entries.some(({ name }) => name === basename(path))) continue;
      entries.push({ name: basename(path), kind: 'file', isLink: false });
    }
    return entries;
  }

  content(path: string): Content {
    let content = this.overlay.get(path) ?? this.contents.get(path);
    if (content === undefined) {
      try {
        content = contentOf(this.system.read(path, LIMITS.fileSize));
      } catch (error) {
        content = { text: '', unreadable: causeOf(error) };
      }
      this.contents.set(path, content);
    }
    return content;
  }

  realPath(path: string): string {
    return this.system.realPath(path);
  }

  /** Puts text in a file's place, or with `undefined` goes back to the file. */
  setContent(path: string, content: Content | undefined): void {
    if (content === undefined) this.overlay.delete(path);
    else this.overlay.set(path, content);
    this.contents.delete(path);
    this.edits++;
  }

  /** Forgets all but the unsaved text. */
  clear(): void {
    for (const cache of [this.kinds, this.listings, this.contents, this.unlistable]) cache.clear();
    this.edits++;
  }
}
