import { dirname } from 'node:path';
import { fileKindOf } from '@bblint/parser';
import { emptyLoader } from './configuration';
import type { Environment } from './environment';
import { expandKeys } from './keys';
import { Loader } from './loader';
import { LoadRecord } from './record';
import type { ClassScope } from './search';
import { leaveRecipeOpen } from './stand-ins';
import { becomeVariant, type RecipeVariant } from './variants';

export interface Recipe {
  readonly path: string;
  readonly appends: readonly string[];
  /** The collection that the recipe belongs to. */
  readonly layerName: string | undefined;
  readonly variant?: RecipeVariant | undefined;
}

function childOf(base: Loader, scope: ClassScope): Loader {
  const resolver = base.resolver.child();
  resolver.parsing = true;
  return new Loader(base.environment, resolver, new LoadRecord(base.record), scope, base);
}

function finish(loader: Loader): Loader {
  loader.inclusions.runDeferred();
  expandKeys(loader);
  loader.resolver.finish();
  return loader;
}

function readWithAppends(loader: Loader, { path, appends, variant }: Omit<Recipe, 'layerName'>): Loader {
  loader.supply('FILE', path);
  if (fileKindOf(path) === 'class') loader.inclusions.readClass(path);
  else loader.read(path);
  for (const append of appends) loader.read(append);
  if (variant) becomeVariant(loader, variant);
  return finish(loader);
}

/** Reads a recipe on top of the base configuration. */
export function readRecipe(base: Loader, recipe: Recipe): Loader {
  const loader = childOf(base, 'recipe');
  if (recipe.layerName !== undefined && base.resolver.release.has.fileLayerName) {
    loader.supply('FILE_LAYERNAME', recipe.layerName);
  }
  return readWithAppends(loader, recipe);
}

/** Reads an include, class or append without a recipe; or nothing, to look at the base configuration itself. */
export function readAlone(base: Loader, path: string | undefined, recipeName?: string): Loader {
  const loader = childOf(base, 'any');
  leaveRecipeOpen(loader);
  if (recipeName !== undefined) for (const name of ['PN', 'BPN']) loader.supply(name, recipeName);
  return path === undefined ? finish(loader) : readWithAppends(loader, { path, appends: [] });
}

/** Reads a file into an empty datastore that has nothing but BBPATH. */
export function readDetached(
  environment: Environment,
  path: string,
  bbpath = dirname(path),
  appends: readonly string[] = [],
  variant?: RecipeVariant,
): Loader {
  const loader = emptyLoader(environment, 'recipe');
  loader.supply('BBPATH', bbpath);
  return readWithAppends(loader, { path, appends, variant });
}
