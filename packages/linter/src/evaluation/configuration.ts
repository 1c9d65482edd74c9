import { join, resolve } from 'node:path';
import { splitWords } from '@bblint/parser';
import { Datastore } from '../datastore/datastore';
import { namesOf } from '../datastore/names';
import { Resolver } from '../datastore/resolver';
import { hasHole, hole } from '../datastore/unknown';
import { Variables } from '../datastore/variables';
import { BUILT_IN } from '../datastore/writes';
import type { Sources } from '../workspace/sources';
import { Environment } from './environment';
import { Loader } from './loader';
import { LoadRecord } from './record';
import type { ClassScope } from './search';
import { leaveOpen, standInForCore } from './stand-ins';

/** What makes up a base configuration. */
export interface Build {
  readonly layers: readonly { readonly root: string; readonly standIn: boolean }[];
  readonly buildDir?: string | undefined;
  readonly machine?: string | undefined;
  readonly distro?: string | undefined;
}

/** A loader over an empty datastore. */
export function emptyLoader(environment: Environment, scope: ClassScope): Loader {
  const resolver = new Resolver(environment.world, new Variables(namesOf(environment.world.release)));
  return new Loader(environment, resolver, new LoadRecord(), scope);
}

function readLayerConf(loader: Loader, root: string): void {
  loader.layerDir = root;
  loader.supply('LAYERDIR', root);
  loader.read(join(root, 'conf/layer.conf'));
  loader.resolver.variables.unset('LAYERDIR', BUILT_IN);
  loader.layerDir = undefined;
}

function openLoader(sources: Sources, folder: string): Loader {
  return emptyLoader(new Environment(sources, [folder], { closed: false, strict: false }), 'global');
}

/** What a `layer.conf` says when it is read on its own. */
export function evaluateLayerConf(sources: Sources, root: string): Datastore {
  const loader = openLoader(sources, root);
  loader.supply('BBPATH', root);
  readLayerConf(loader, root);
  loader.resolver.finish();
  return new Datastore(loader.resolver);
}

/** The entries of a build folder's BBLAYERS. One that cannot be worked out has a hole in it. */
export function layersOfBuild(sources: Sources, buildDir: string): string[] {
  const loader = openLoader(sources, buildDir);
  loader.supply('TOPDIR', buildDir);
  loader.read(join(buildDir, 'conf/bblayers.conf'));
  loader.resolver.finish();
  const entries = splitWords(new Datastore(loader.resolver).text('BBLAYERS') ?? '');
  return entries.map((entry) => (hasHole(entry) ? entry : resolve(buildDir, entry)));
}

function supplyEnvironment(loader: Loader, { buildDir, machine, distro }: Build): void {
  loader.supply('TOPDIR', buildDir ?? hole('depends on the build folder; give --build-dir'));
  loader.supply('BB_CURRENT_MC', loader.resolver.release.has.emptyDefaultMulticonfig ? '' : 'default');
  for (const name of ['PATH', 'HOME']) loader.supply(name, hole(`takes ${name} from the environment`));
  for (const [name, value] of Object.entries({ MACHINE: machine, DISTRO: distro })) {
    if (value === undefined) continue;
    loader.supply(name, value);
    loader.pinned.add(name);
  }
}

function readLayers(loader: Loader, { layers, buildDir }: Build): void {
  if (buildDir === undefined) {
    loader.supply('BBPATH', '');
    loader.supply('BBLAYERS', layers.flatMap(({ root, standIn }) => (standIn ? [] : root)).join(' '));
  } else loader.read(join(buildDir, 'conf/bblayers.conf'));
  for (const { root, standIn } of layers) {
    if (!standIn) readLayerConf(loader, root);
    // A layer that leaves BBPATH alone still means its own classes, unless a real build is being followed.
    const isSearched = loader.inclusions.searchPath.folders.some((folder) => resolve(folder) === root);
    if (!isSearched && (standIn || buildDir === undefined)) {
      loader.supply('BBPATH', `${loader.resolver.variables.slot('BBPATH')?.content?.value ?? ''}:${root}`);
    }
  }
}

/** Reads `bblayers.conf`, each `layer.conf`, and `bitbake.conf` with all that it includes. */
export function readConfiguration(environment: Environment, build: Build): Loader {
  const loader = emptyLoader(environment, 'global');
  supplyEnvironment(loader, build);
  readLayers(loader, build);
  // Not before: what a `layer.conf` writes depends on `layerDir` at that moment.
  loader.defers = 'everything';
  const [bitbakeConf] = loader.inclusions.searchPath.all('conf/bitbake.conf');
  if (bitbakeConf !== undefined) loader.read(bitbakeConf);
  else {
    const { buildDir, machine, distro } = build;
    const names = [buildDir && 'local', machine && `machine/${machine}`, distro && `distro/${distro}`];
    const paths = names.flatMap((name) =>
      name ? loader.inclusions.searchPath.all(`conf/${name}.conf`).slice(0, 1) : [],
    );
    for (const path of paths) loader.read(path);
  }
  return loader;
}

/** Makes a configuration ready for recipes: `base` and the classes in INHERIT. Returns those that are missing. */
export function inheritGlobalClasses(loader: Loader, build: Build): string[] {
  const { resolver } = loader;
  if (!resolver.world.closed && build.buildDir === undefined) {
    if (build.machine === undefined) leaveOpen(loader, 'machine');
    if (build.distro === undefined) leaveOpen(loader, 'distro');
  }
  if (loader.inclusions.searchPath.all('conf/bitbake.conf').length === 0 || !resolver.world.closed)
    standInForCore(loader);
  const names = splitWords(new Datastore(resolver).text('INHERIT') ?? '').filter((name) => !hasHole(name));
  return ['base', ...names].filter((name) => !loader.inclusions.inheritByName(name));
}
