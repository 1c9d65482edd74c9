import { basename, dirname, join } from 'node:path';
import { ancestors } from './file-system';
import type { Files } from './files';
import { layerConf, type Layer } from './layers';
import { isSkippedFolder, repositoryOf } from './walk';

/** How a layer came to be in a workspace. */
export type FoundBy = 'path' | 'option' | 'build-dir' | 'working-directory' | 'repository' | 'neighbour';

export interface FoundLayer {
  readonly layer: Layer;
  readonly foundBy: FoundBy;
  /** Nothing needs it, but it is recommended or has recipes waiting for it in BBFILES_DYNAMIC. */
  readonly optional?: boolean;
}

/** A collection that is needed and not at hand. With several candidates, none is used. */
export interface MissingLayer {
  readonly name: string;
  readonly neededBy: Layer;
  readonly candidates: readonly string[];
}

/** A place to look in. Later places are opened only for names that earlier ones lack. */
export interface Place {
  readonly foundBy: FoundBy;
  /** Its layers. Those that cannot be the named collection may be left out. */
  layers(name: string): readonly Layer[];
}

const SEARCH_DEPTH = 3;
const MOST_FOLDERS = 3000;
const REPOSITORY_NAME = /^(?:meta|poky|openembedded-core|oe-core)/;
/** Copies of layers that BitBake's and OE-Core's own tests use. */
const TEST_DATA = new Set(['bitbake', 'testdata', 'scripts']);

/** The roots of the layers in or a few levels under a folder. */
export function findLayerRoots(files: Files, folder: string): string[] {
  const roots: string[] = [];
  const queue: [path: string, depth: number][] = [[folder, 0]];
  for (const [path, depth] of queue) {
    const isLayer = files.isFile(layerConf(path));
    if (isLayer) roots.push(path);
    if (depth === SEARCH_DEPTH || queue.length > MOST_FOLDERS) continue;
    for (const { name, kind } of files.list(path)) {
      if (kind !== 'directory' || TEST_DATA.has(name) || (isLayer && !/^(?:meta|layers|sources)/.test(name))) continue;
      if (!isSkippedFolder(files, path, name)) queue.push([join(path, name), depth + 1]);
    }
  }
  return roots;
}

/** The git repository of a layer or, in a tree without git, the outermost folder that is named like one. */
function repositoryRound(files: Files, root: string): string | undefined {
  const folders = ancestors(root).slice(0, 3);
  const named = folders.findLast((folder) => REPOSITORY_NAME.test(basename(folder)));
  const repository = repositoryOf(files, root);
  return named !== undefined && (repository === undefined || repository.length < named.length) ? named : repository;
}

/** Folders that hold anybody's files, where a neighbour is no sign of belonging together. */
function isShared(folder: string): boolean {
  return ['/', '/tmp', '/var/tmp'].includes(folder);
}

/** Where to look for the layers that one depends on, once the named places have failed. */
export function placesRound(
  files: Files,
  root: string,
  cwd: string,
  under: (folder: string, name: string) => Layer[],
): Place[] {
  const repository = repositoryRound(files, root);
  const within = (folder: string | undefined) => (name: string) =>
    folder === undefined || isShared(folder) ? [] : under(folder, name);
  return [
    { foundBy: 'working-directory', layers: within(cwd) },
    { foundBy: 'repository', layers: within(repository) },
    { foundBy: 'repository', layers: within(repositoryOf(files, root)) },
    { foundBy: 'neighbour', layers: within(repository && dirname(repository)) },
  ];
}

function provides(layer: Layer, name: string): boolean {
  return layer.collections.includes(name) || (name === 'core' && layer.isCore);
}

function candidatesFor(name: string, places: readonly Place[]): FoundLayer[] {
  for (const place of places) {
    const layers = new Set(place.layers(name).filter((layer) => provides(layer, name)));
    if (layers.size > 0) return [...layers].map((layer) => ({ layer, foundBy: place.foundBy }));
  }
  return [];
}

/** The given layers and all that they need, each after those it depends on and core first. */
export function withDependencies(
  given: readonly FoundLayer[],
  places: readonly Place[],
): { layers: FoundLayer[]; missing: MissingLayer[] } {
  const chosen = [...given];
  const ordered: FoundLayer[] = [];
  const visited = new Set<Layer>();
  const missing = new Map<string, MissingLayer>();

  function need(name: string, neededBy: Layer, required: boolean): void {
    const known = chosen.find(({ layer }) => provides(layer, name));
    const candidates = known ? [known] : candidatesFor(name, places);
    const [only] = candidates;
    if (only && candidates.length === 1) {
      if (!known) chosen.push(only);
      visit(only, required);
    } else if (required && !missing.has(name)) {
      missing.set(name, { name, neededBy, candidates: candidates.map(({ layer }) => layer.root) });
    }
  }

  function visit(found: FoundLayer, required: boolean): void {
    const { layer } = found;
    if (visited.has(layer)) return;
    visited.add(layer);
    for (const name of layer.isCore ? layer.depends : ['core', ...layer.depends]) need(name, layer, required);
    ordered.push(required ? found : { ...found, optional: true });
  }

  for (const found of given) visit(found, true);
  for (const { layer } of given.slice(0, 1)) for (const name of layer.optional) need(name, layer, false);
  return { layers: ordered, missing: [...missing.values()] };
}
