import { basename, relative } from 'node:path';
import { fileKindOf, type Release } from '@bblint/parser';
import { Datastore } from '../datastore/datastore';
import { inheritGlobalClasses, readConfiguration, type Build } from '../evaluation/configuration';
import { Environment } from '../evaluation/environment';
import { Evaluation } from '../evaluation/evaluation';
import type { Loader } from '../evaluation/loader';
import { readAlone, readDetached, readRecipe } from '../evaluation/recipe';
import type { RecipeVariant } from '../evaluation/variants';
import type { LayerContents } from './layer-contents';
import type { FoundLayer, MissingLayer } from './layer-search';
import { layerConf, type Layer } from './layers';
import { RecipeFiles } from './recipe-files';
import type { DetectedRelease } from './release';
import type { Sources } from './sources';

export interface WorkspaceParts extends Omit<Build, 'layers'> {
  /** The layer whose files are judged. */
  readonly own: Layer;
  /** In the order in which they are read, `own` among them. */
  readonly layers: readonly FoundLayer[];
  readonly missing: readonly MissingLayer[];
  readonly detected: DetectedRelease;
  readonly sources: Sources;
  /** See `World.strict`. */
  readonly strict: boolean;
  readonly contentsOf: (layer: Layer) => LayerContents;
}

interface Base {
  readonly loader: Loader;
  /** Global classes that were not found. */
  readonly missingClasses: readonly string[];
  /** Whether BBFILES speaks of the layer whose files are judged. */
  readonly selectsOwnFiles: boolean;
}

const SELECTED_BY_NAME = /^conf\/(machine|distro)\/([^/]+)\.conf$/;

/** A layer with the layers that it depends on, in one release: all that its files are evaluated against. */
export class Workspace {
  readonly release: Release;
  private readonly environment: Environment;
  private readonly build: Build;
  private evaluations = new Map<string, Evaluation>();
  private knownBase: Base | undefined;
  private knownRecipeFiles: RecipeFiles | undefined;
  private knownConfiguration: Evaluation | undefined;

  constructor(readonly parts: WorkspaceParts) {
    const { sources, missing, buildDir, machine, distro, strict } = parts;
    const layers = parts.layers.map(({ layer }) => layer);
    const closed = missing.length === 0 && (buildDir ?? machine) !== undefined;
    const roots = [...layers.map(({ root }) => root), ...(buildDir === undefined ? [] : [buildDir])];
    this.release = sources.release;
    this.build = { layers, buildDir, machine, distro };
    this.environment = new Environment(sources, roots, { closed, strict });
  }

  /** Read once; each recipe is a child of it. */
  get base(): Base {
    if (this.knownBase === undefined) {
      const loader = readConfiguration(this.environment, this.build);
      const missingClasses = inheritGlobalClasses(loader, this.build);
      const bbfiles = loader.resolver.variables.slot('BBFILES')?.content?.value ?? '';
      this.knownBase = { loader, missingClasses, selectsOwnFiles: bbfiles.includes(this.parts.own.root) };
      loader.resolver.finish();
    }
    return this.knownBase;
  }

  /** Whether OE-Core and every layer that is depended on are at hand. */
  get complete(): boolean {
    const { own, missing } = this.parts;
    return !own.standIn && missing.length === 0 && !this.base.missingClasses.includes('base');
  }

  get recipeFiles(): RecipeFiles {
    if (this.knownRecipeFiles === undefined) {
      const { own, sources, contentsOf } = this.parts;
      const configuration = new Datastore(this.base.loader.resolver);
      const isLoose = own.standIn || !configuration.text('BBFILES')?.includes(own.root);
      const roots = this.build.layers.map(({ root }) => root);
      const loose = (): readonly string[] => (isLoose ? contentsOf(own).paths : []);
      this.knownRecipeFiles = new RecipeFiles(sources.files, configuration, roots, loose);
    }
    return this.knownRecipeFiles;
  }

  /** A file that BBFILES leaves out, or one under `dynamic-layers`, may be meant for layers that are not here. */
  private hasAllLayersFor(path: string): boolean {
    if (!this.complete) return false;
    const kind = fileKindOf(path);
    if (kind !== 'recipe' && kind !== 'append') return !path.includes('/dynamic-layers/');
    return !this.base.selectsOwnFiles || this.recipeFiles.selects(path);
  }

  private remembered(key: string, make: () => Evaluation): Evaluation {
    let evaluation = this.evaluations.get(key);
    if (evaluation === undefined) this.evaluations.set(key, (evaluation = make()));
    return evaluation;
  }

  evaluateRecipe(path: string, appends: readonly string[], variant?: RecipeVariant): Evaluation {
    const key = appends.length === 0 && !variant ? path : [path, ...appends, variant?.key].join('\n');
    return this.remembered(key, () => {
      const layerName = this.recipeFiles.collectionOf(path)?.name;
      const loader = readRecipe(this.base.loader, { path, appends, layerName, variant });
      const hasAllLayers = [path, ...appends].every((file) => this.hasAllLayersFor(file));
      return new Evaluation('recipe', path, loader, hasAllLayers);
    });
  }

  /** A recipe with all its appends, and with `append` even if BBFILES leaves that out. */
  evaluateWithAppends(path: string, append?: string, variant?: RecipeVariant): Evaluation {
    const appends = this.recipeFiles.appendsOf(path);
    return this.evaluateRecipe(
      path,
      append === undefined || appends.includes(append) ? appends : [...appends, append],
      variant,
    );
  }

  /** The base configuration with its global classes, as a recipe would find it. */
  get configuration(): Evaluation {
    this.knownConfiguration ??= new Evaluation(
      'configuration',
      layerConf(this.parts.own.root),
      readAlone(this.base.loader, undefined),
      this.complete,
    );
    return this.knownConfiguration;
  }

  isInBase(path: string): boolean {
    return this.base.loader.record.readings.some(({ file }) => file.path === path);
  }

  /** Whether a file is a machine's or a distro's configuration, which a build selects by its name. */
  isSelectedByName(path: string): boolean {
    return path.endsWith('.conf') && SELECTED_BY_NAME.test(relative(this.parts.own.root, path));
  }

  private evaluateSelected(path: string): Evaluation | undefined {
    const [, what, name] = SELECTED_BY_NAME.exec(relative(this.parts.own.root, path)) ?? [];
    if (what === undefined) return undefined;
    const loader = readConfiguration(this.environment, { ...this.build, [what]: name });
    if (!loader.record.readings.some(({ file }) => file.path === path)) return undefined;
    loader.resolver.finish();
    return new Evaluation('configuration', path, readAlone(loader, undefined), this.complete);
  }

  /** Any file but a recipe, without the files that read it. */
  evaluateAlone(path: string): Evaluation {
    if (this.isInBase(path)) return this.configuration;
    return this.remembered(path, () => {
      const kind = fileKindOf(path);
      const hasAllLayers = this.hasAllLayersFor(path);
      if (kind === 'conf' || relative(this.parts.own.root, path).startsWith('conf/')) {
        // On top of the base it would be read too late: after the defaults that it is meant to come before.
        const detached = (): Loader =>
          readDetached(this.environment, path, this.base.loader.inclusions.searchPath.text);
        return this.evaluateSelected(path) ?? new Evaluation('configuration', path, detached(), hasAllLayers);
      }
      const name = kind === 'append' ? /^[^_%]+(?=_|$)/.exec(basename(path, '.bbappend'))?.[0] : undefined;
      return new Evaluation('alone', path, readAlone(this.base.loader, path, name), hasAllLayers);
    });
  }

  /** A new map, as one that is cleared leaves a trail by which V8 keeps its old entries until a full collection. */
  trim(): void {
    if (this.evaluations.size > 0) this.evaluations = new Map();
  }

  /** Forgets what was worked out from a file whose text has changed. */
  forget(path: string): void {
    this.trim();
    if (this.knownConfiguration?.readingOf(path)) this.knownConfiguration = undefined;
    if (this.knownBase && this.isInBase(path)) this.knownBase = this.knownRecipeFiles = undefined;
  }
}
