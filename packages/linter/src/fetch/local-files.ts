import { dirname, join } from 'node:path';
import { hasHole } from '../datastore/unknown';
import type { Files } from '../workspace/files';
import type { Source } from './entries';

/** The folders of FILESPATH, without those for overrides, or `undefined` where one of them is not known. */
export function searchFolders({ evaluation, datastore }: Source): string[] | undefined {
  const isOwn = datastore
    .history('FILESPATH')
    .some(({ flag, reading }) => !flag && reading && !reading.file.path.endsWith('/base.bbclass'));
  const usual = ['${BP}', '${BPN}', 'files'].map((name) => join(dirname(evaluation.path), datastore.expand(name)));
  const extra = [...datastore.possibleWords('FILESEXTRAPATHS'), ...(isOwn ? datastore.possibleWords('FILESPATH') : [])];
  const folders = [...extra.flatMap((text) => text.split(':')), ...usual].filter(
    (path) => !/^(?:__default)?$/.test(path),
  );
  return folders.some((path) => hasHole(path) || path.includes('${')) ? undefined : [...new Set(folders)];
}

/** A file in one of the folders or, as any machine or distro may have its own, one level below. */
export function findLocalFile(files: Files, folders: readonly string[], name: string): string | undefined {
  const within = (places: readonly string[]): string | undefined =>
    places.map((folder) => join(folder, name)).find((path) => files.kind(path) !== undefined);
  const below = (folder: string): string[] =>
    files.list(folder).flatMap((entry) => (entry.kind === 'directory' ? [join(folder, entry.name)] : []));
  return within(folders) ?? within(folders.flatMap(below));
}

/** The path of a `file://` entry that is looked for along FILESPATH. */
export function localName({ uri }: Source): string | undefined {
  const { scheme, location } = uri;
  if (scheme !== 'file' || hasHole(location) || /^\/|^$|[*?$#]/.test(location)) return undefined;
  return location.replace(/%([0-7][0-9a-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
