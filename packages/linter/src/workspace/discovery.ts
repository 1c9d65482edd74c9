import { fileKindOf } from '@bblint/parser';
import { isInside } from './file-system';
import { byName } from './files';
import type { Project } from './project';
import { walk } from './walk';

export interface Discovery {
  /** The metadata files, sorted, each once. */
  readonly files: readonly string[];
  /** Given paths that do not exist. */
  readonly absent: readonly string[];
  /** Given paths that hold no metadata. */
  readonly empty: readonly string[];
  /** Folders that could not be entered, with the cause. */
  readonly unlistable: readonly (readonly [path: string, cause: string])[];
}

/**
 * Finds the metadata in or under the given absolute paths, and tells the project of them.
 * With `anyFile`, a file that is given by name is taken even if it looks like payload.
 */
export function discover(project: Project, paths: readonly string[], anyFile = false): Discovery {
  const { files } = project;
  const given = [...new Set(paths)].sort(byName);
  const absent = given.filter((path) => files.kind(path) === undefined);
  const folders = given.filter((path) => files.kind(path) === 'directory');
  const named = given.filter((path) => fileKindOf(path) && (files.kind(path) ?? 'directory') !== 'directory');
  const candidates = [...new Set([...folders.flatMap((folder) => walk(files, folder)), ...named])].sort(byName);
  project.give(folders, candidates);
  const trusted = new Set(anyFile ? named : []);
  const found = candidates.filter((path) => trusted.has(path) || project.isMetadata(path));
  const foundSet = new Set(found);
  const holdsMetadata = (path: string): boolean =>
    foundSet.has(path) || (folders.includes(path) && found.some((file) => isInside(file, path)));
  return {
    files: found,
    absent,
    empty: given.filter((path) => !absent.includes(path) && !holdsMetadata(path)),
    unlistable: [...files.unlistable].filter(([path]) => folders.some((folder) => isInside(path, folder))),
  };
}
