import { basename, dirname, join } from 'node:path';
import { fileKindOf, UNDERSCORE_RELEASE, type Release } from '@bblint/parser';
import { hasHole, showHoles } from '../datastore/unknown';
import { layersOfBuild } from '../evaluation/configuration';
import { Environment } from '../evaluation/environment';
import { Evaluation } from '../evaluation/evaluation';
import { readDetached } from '../evaluation/recipe';
import type { RecipeVariant } from '../evaluation/variants';
import { isInside, type FileSystem } from './file-system';
import { entryNamed, Files, type Content } from './files';
import { LayerContents } from './layer-contents';
import { findLayerRoots, placesRound, withDependencies, type FoundLayer, type MissingLayer } from './layer-search';
import { layerConf, mayProvide, readLayer, standInFor, standInLayer, type Layer } from './layers';
import { appendsTo } from './recipe-files';
import { detectRelease } from './release';
import { Semantics } from './semantics';
import { Sources } from './sources';
import { Workspace } from './workspace';

/** All paths are absolute. */
export interface BuildOptions {
  readonly release?: Release | undefined;
  /** Layers to read as context, or folders that hold such layers. */
  readonly layers?: readonly string[] | undefined;
  readonly buildDir?: string | undefined;
  readonly machine?: string | undefined;
  readonly distro?: string | undefined;
}

export interface ProjectOptions extends BuildOptions {
  readonly cwd: string;
  /** What a file's configuration says, for the options that are not set here. Its layers come after these. */
  readonly configured?: ((path: string) => BuildOptions | undefined) | undefined;
  /** Call a value unknown if the configuration could change it. For showing values; rules judge each case apart. */
  readonly strict?: boolean | undefined;
}

/** Everything that one run, or one editor, knows of the files: it finds each file's layer and that layer's workspace. */
export class Project {
  readonly files: Files;
  private readonly sources = new Map<Release, Sources>();
  private readonly layers = new Map<string, Layer>();
  private readonly rootsUnder = new Map<string, string[]>();
  private readonly layerOfFolder = new Map<string, Layer>();
  private readonly rootsAbove = new Map<string, string | undefined>();
  private readonly contents = new Map<Layer, LayerContents>();
  private readonly workspaces = new Map<string, Workspace>();
  private readonly givenFolders: string[] = [];
  private readonly givenRoots = new Set<string>();

  constructor(
    system: FileSystem,
    readonly options: ProjectOptions,
  ) {
    this.files = new Files(system);
  }

  sourcesOf(release: Release): Sources {
    const sources = this.sources.get(release) ?? new Sources(this.files, release);
    this.sources.set(release, sources);
    return sources;
  }

  /** Notes the paths that were asked for: a folder stands in for a layer, and their layers are each other's context. */
  give(folders: readonly string[], files: readonly string[]): void {
    this.givenFolders.push(...folders);
    this.givenFolders.sort((a, b) => a.length - b.length);
    for (const path of files) {
      const layer = this.layerOf(path);
      if (!layer.standIn) this.givenRoots.add(layer.root);
    }
  }

  private layerAt(root: string): Layer {
    const layer = this.layers.get(root) ?? readLayer(this.sourcesOf(UNDERSCORE_RELEASE), root);
    this.layers.set(root, layer);
    return layer;
  }

  /** The layers under a folder that may be the named collection. */
  private under(folder: string, name: string): Layer[] {
    const roots = this.rootsUnder.get(folder) ?? findLayerRoots(this.files, folder);
    this.rootsUnder.set(folder, roots);
    const layers = roots.filter((root) => mayProvide(this.files, root, name)).map((root) => this.layerAt(root));
    return this.distinct(layers, (layer) => layer);
  }

  /** Drops a layer that an earlier one is another path to. */
  private distinct<Item>(items: readonly Item[], layerOf: (item: Item) => Layer): Item[] {
    const reals = items.map((item) => this.files.realPath(layerOf(item).root));
    return items.filter((_, at) => reals.indexOf(reals[at] ?? '') === at);
  }

  private rootAbove(folder: string): string | undefined {
    if (this.files.isFile(layerConf(folder))) return folder;
    const parent = dirname(folder);
    if (parent === folder) return undefined;
    if (!this.rootsAbove.has(parent)) this.rootsAbove.set(parent, this.rootAbove(parent));
    return this.rootsAbove.get(parent);
  }

  layerOf(path: string): Layer {
    const folder = dirname(path);
    let layer = this.layerOfFolder.get(folder);
    if (layer === undefined) {
      const root = this.rootAbove(folder);
      const given = this.givenFolders.find((above) => isInside(folder, above));
      if (root !== undefined) layer = this.layerAt(root);
      else {
        const standIn = given === undefined ? standInFor(path) : standInLayer(given, Infinity);
        const key = `${standIn.root}\n${standIn.depth}`;
        layer = this.layers.get(key) ?? standIn;
        this.layers.set(key, layer);
      }
      this.layerOfFolder.set(folder, layer);
    }
    return layer;
  }

  readonly contentsOf = (layer: Layer): LayerContents => {
    const contents = this.contents.get(layer) ?? new LayerContents(this.files, layer);
    this.contents.set(layer, contents);
    return contents;
  };

  /** False for payload, and for any other file that BitBake does not read. */
  isMetadata(path: string): boolean {
    return fileKindOf(path) !== undefined && this.contentsOf(this.layerOf(path)).isMetadata(path);
  }

  /** The options that hold for one file. */
  optionsFor(path: string): ProjectOptions {
    const { options } = this;
    const configured = options.configured?.(path);
    if (configured === undefined) return options;
    return {
      ...options,
      release: options.release ?? configured.release,
      layers: [...(options.layers ?? []), ...(configured.layers ?? [])],
      buildDir: options.buildDir ?? configured.buildDir,
      machine: options.machine ?? configured.machine,
      distro: options.distro ?? configured.distro,
    };
  }

  private layersFor(own: Layer, options: ProjectOptions): { layers: FoundLayer[]; missing: MissingLayer[] } {
    const { buildDir, cwd, layers: named = [] } = options;
    const isLayer = (root: string): boolean => this.files.isFile(layerConf(root));
    const entries = buildDir === undefined ? [] : layersOfBuild(this.sourcesOf(UNDERSCORE_RELEASE), buildDir);
    const built = entries.filter((root) => !hasHole(root) && isLayer(root));
    const given: FoundLayer[] = [
      { layer: own, foundBy: 'path' },
      ...named.filter(isLayer).map((root) => ({ layer: this.layerAt(root), foundBy: 'option' as const })),
      ...built.map((root) => ({ layer: this.layerAt(root), foundBy: 'build-dir' as const })),
    ];
    const under = (folder: string, name: string): Layer[] => this.under(folder, name);
    const found = withDependencies(
      this.distinct(given, ({ layer }) => layer),
      [
        { foundBy: 'option', layers: (name) => named.flatMap((folder) => under(folder, name)) },
        { foundBy: 'path', layers: () => [...this.givenRoots].sort().map((root) => this.layerAt(root)) },
        ...placesRound(this.files, own.root, cwd, under),
      ],
    );
    if (buildDir === undefined) return found;
    const order = built.map((root) => this.files.realPath(root));
    const place = ({ layer }: FoundLayer): number => order.indexOf(this.files.realPath(layer.root)) >>> 0;
    const absent = entries.filter((root) => !built.includes(root));
    return {
      layers: found.layers.filter((entry) => !entry.optional).sort((a, b) => place(a) - place(b)),
      missing: [...found.missing, ...absent.map((root) => ({ name: showHoles(root), neededBy: own, candidates: [] }))],
    };
  }

  workspaceOf(path: string): Workspace {
    const own = this.layerOf(path);
    const options = this.optionsFor(path);
    const { buildDir, machine, distro, release, strict = false } = options;
    const key = [own.root, own.depth, buildDir, machine, distro, release?.name, options.layers?.join()].join('\n');
    let workspace = this.workspaces.get(key);
    if (workspace === undefined) {
      const { contentsOf } = this;
      const { layers, missing } = this.layersFor(own, options);
      const all = layers.map(({ layer }) => layer);
      const sample = (): readonly string[] => (own.depth === 0 ? [path] : contentsOf(own).paths);
      const detected = detectRelease(this.files, own, all, release, sample);
      const sources = this.sourcesOf(detected.release);
      const build = { buildDir, machine, distro };
      workspace = new Workspace({ own, layers, missing, detected, sources, strict, contentsOf, ...build });
      if (own.depth > 0 || !detected.guessed) this.workspaces.set(key, workspace);
    }
    return workspace;
  }

  /** The evaluation whose values `eval` and `explain` show for a file: a recipe has all its appends. */
  evaluate(path: string, variant?: RecipeVariant): Evaluation {
    const workspace = this.workspaceOf(path);
    const kind = fileKindOf(path);
    if (kind === 'recipe') return workspace.evaluateWithAppends(path, undefined, variant);
    if (kind === 'append' && variant) return workspace.evaluateWithAppends(this.evaluate(path).path, path, variant);
    return kind === 'append' ? new Semantics(workspace, path).evaluation : workspace.evaluateAlone(path);
  }

  /** Evaluates a file from an empty datastore, with its own folder for BBPATH and the appends that lie there. */
  evaluateStandalone(path: string, variant?: RecipeVariant): Evaluation {
    const folder = dirname(path);
    const release = this.options.release ?? this.workspaceOf(path).release;
    const environment = new Environment(this.sourcesOf(release), [folder], { closed: true, strict: true });
    const siblings = fileKindOf(path) === 'recipe' ? this.files.list(folder).map(({ name }) => join(folder, name)) : [];
    const appends = siblings.filter((file) => file.endsWith('.bbappend') && appendsTo(file, path));
    return new Evaluation('recipe', path, readDetached(environment, path, folder, appends, variant), true);
  }

  /** Puts unsaved text in a file's place. With `undefined`, the file is read again. */
  setContent(path: string, content: Content | undefined): void {
    const wasListed = entryNamed(this.files.list(dirname(path)), basename(path)) !== undefined;
    this.files.setContent(path, content);
    if (!wasListed || path.endsWith('/layer.conf') || path.endsWith('/bblayers.conf')) {
      this.refresh();
      return;
    }
    for (const contents of this.contents.values()) contents.forget(path);
    for (const workspace of this.workspaces.values()) workspace.forget(path);
  }

  /** Lets go of what recipes need only for a while. No tree or evaluation from before may be mixed with a later one. */
  trim(): void {
    for (const sources of this.sources.values()) sources.trim();
    for (const workspace of this.workspaces.values()) workspace.trim();
  }

  /** Forgets all but unsaved text, for when files have come or gone. */
  refresh(): void {
    const caches = [this.files, this.sources, this.layers, this.rootsUnder, this.layerOfFolder, this.contents];
    for (const cache of [...caches, this.rootsAbove, this.workspaces]) cache.clear();
  }
}
