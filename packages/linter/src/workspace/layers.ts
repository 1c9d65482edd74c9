import { basename, dirname } from 'node:path';
import { splitWords } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import { hasHole } from '../datastore/unknown';
import { evaluateLayerConf } from '../evaluation/configuration';
import { ancestors, pathIn } from './file-system';
import type { Files } from './files';
import type { Sources } from './sources';

/** What a layer says of itself. */
export interface Layer {
  readonly root: string;
  /** A folder without `conf/layer.conf` that stands in for a layer. */
  readonly standIn: boolean;
  /** How many levels of folders belong to it. */
  readonly depth: number;
  readonly collections: readonly string[];
  readonly depends: readonly string[];
  /** Recommended collections, and those that BBFILES_DYNAMIC names. */
  readonly optional: readonly string[];
  readonly priority: number | undefined;
  /** LAYERSERIES_COMPAT. */
  readonly compatible: readonly string[];
  /** LAYERSERIES_CORENAMES. */
  readonly coreNames: readonly string[];
  /** Whether it supplies `conf/bitbake.conf`. */
  readonly isCore: boolean;
}

export function layerConf(root: string): string {
  return pathIn(root, 'conf/layer.conf');
}

function wordsOf(datastore: Datastore, name: string): string[] {
  const withoutVersions = (datastore.text(name) ?? '').replace(/\([^)]*\)/g, ' ');
  return splitWords(withoutVersions).filter((word) => !hasHole(word));
}

/** `sources` should be of a release that accepts both override spellings, as the layer's own is not yet known. */
export function readLayer(sources: Sources, root: string): Layer {
  const datastore = evaluateLayerConf(sources, root);
  const collections = wordsOf(datastore, 'BBFILE_COLLECTIONS');
  const ofEach = (prefix: string): string[] => collections.flatMap((name) => wordsOf(datastore, `${prefix}_${name}`));
  // Old releases write a version as `name:1`.
  const names = (words: string[]): string[] => [...new Set(words.map((word) => word.replace(/^!|:.*/g, '')))];
  const [priority] = ofEach('BBFILE_PRIORITY').map(Number).filter(Number.isFinite);
  const dynamic = wordsOf(datastore, 'BBFILES_DYNAMIC').filter((word) => !word.startsWith('!'));
  return {
    root,
    standIn: false,
    depth: Infinity,
    collections,
    depends: names(ofEach('LAYERDEPENDS')),
    optional: names([...ofEach('LAYERRECOMMENDS'), ...dynamic]),
    priority,
    compatible: ofEach('LAYERSERIES_COMPAT'),
    coreNames: wordsOf(datastore, 'LAYERSERIES_CORENAMES'),
    isCore: sources.files.isFile(pathIn(root, 'conf/bitbake.conf')),
  };
}

/** An include, or a mention of BBFILE_COLLECTIONS other than the usual line. */
const HIDES_COLLECTIONS = /^(?:include|require)|BBFILE_COLLECTIONS(?! *\+?= *"[\w. -]*"$)/m;

/** False if a glance at its `layer.conf`, which costs less than `readLayer`, shows that a layer is another collection. */
export function mayProvide(files: Files, root: string, name: string): boolean {
  if (name === 'core' && files.isFile(pathIn(root, 'conf/bitbake.conf'))) return true;
  const { text } = files.content(layerConf(root));
  return (
    HIDES_COLLECTIONS.test(text) || (text.match(/BBFILE_COLLECTIONS.*/g) ?? []).some((line) => line.includes(name))
  );
}

export function standInLayer(root: string, depth: number): Layer {
  const none = { collections: [], depends: [], optional: [], compatible: [], coreNames: [] };
  return { root, standIn: true, depth, priority: undefined, isCore: false, ...none };
}

const TOP_FOLDER = /^(?:conf|classes(?:-global|-recipe)?|recipes(?:-.*)?)$/;

/** For a file that is given by name and lies in no layer: the folder that its place suggests, or its own. */
export function standInFor(path: string): Layer {
  const top = ancestors(dirname(path))
    .slice(0, 4)
    .find((folder) => TOP_FOLDER.test(basename(folder)));
  return top === undefined ? standInLayer(dirname(path), 0) : standInLayer(dirname(top), 4);
}

/** A layer's name for people. */
export function nameOf(layer: Layer): string {
  return layer.collections[0] ?? basename(layer.root);
}
