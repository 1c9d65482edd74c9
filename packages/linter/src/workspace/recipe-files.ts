import { basename, dirname, normalize } from 'node:path';
import { splitWords } from '@bblint/parser';
import micromatch from 'micromatch';
import type { Datastore } from '../datastore/datastore';
import { hasHole } from '../datastore/unknown';
import type { Files } from './files';
import { walk } from './walk';

const AS_PYTHON_GLOB = { nobrace: true, noext: true, noglobstar: true, nonegate: true };
const matchers = new Map<string, (name: string) => boolean>();

function matcherOf(segment: string): (name: string) => boolean {
  const matcher = matchers.get(segment) ?? micromatch.matcher(segment.replace(/[()|]/g, '\\$&'), AS_PYTHON_GLOB);
  matchers.set(segment, matcher);
  return matcher;
}

/** A pattern, split after the layer that it lies in, whose own path may hold any character. */
interface Pattern {
  readonly start: string;
  readonly segments: readonly string[];
}

function glob(files: Files, { start, segments }: Pattern): string[] {
  let paths = [start];
  for (const segment of segments) {
    const matches = matcherOf(segment);
    paths = paths.flatMap((path) => files.list(path).flatMap(({ name }) => (matches(name) ? `${path}/${name}` : [])));
  }
  return segments.length === 0 && files.kind(start) === 'directory' ? walk(files, start) : paths;
}

function covers({ start, segments }: Pattern, path: string): boolean {
  if (!path.startsWith(`${start}/`)) return path === start;
  const names = path.slice(start.length + 1).split('/');
  return (
    segments.length === 0 ||
    (names.length === segments.length && segments.every((segment, at) => matcherOf(segment)(names[at] ?? '')))
  );
}

/** A Python pattern that JavaScript cannot read matches nothing. */
function expression(source: string): RegExp | undefined {
  try {
    return new RegExp(source);
  } catch {
    return undefined;
  }
}

/** Whether an append's name fits a recipe's. `%` stands for the rest of the name. */
export function appendsTo(append: string, recipe: string): boolean {
  const [stem, recipeStem] = [basename(append, '.bbappend'), basename(recipe, '.bb')];
  return stem.includes('%') ? recipeStem.startsWith(stem.slice(0, stem.indexOf('%'))) : stem === recipeStem;
}

/** Splits a list at whitespace, but not at that inside the path of a layer. */
export function splitPaths(text: string, roots: readonly string[]): string[] {
  const spaced = roots.filter((root) => root.includes(' '));
  const guarded = spaced.reduce((all, root) => all.replaceAll(root, root.replaceAll(' ', '\0')), text);
  return splitWords(guarded).map((word) => word.replaceAll('\0', ' '));
}

interface Collection {
  readonly name: string;
  readonly pattern: RegExp;
  readonly priority: number;
}

/** The recipes and appends that a configuration selects with BBFILES, BBFILES_DYNAMIC and BBMASK. */
export class RecipeFiles {
  private readonly patterns: Pattern[];
  private readonly masks: RegExp[];
  /** The longest pattern first. */
  private readonly collections: Collection[];
  private readonly listed = new Map<string, readonly string[]>();

  /** `loose` lists the files of a layer that has no BBFILES of its own. */
  constructor(
    private readonly files: Files,
    configuration: Datastore,
    roots: readonly string[],
    private readonly loose: () => readonly string[],
  ) {
    const list = (name: string): string[] =>
      splitPaths(configuration.text(name) ?? '', roots).filter((word) => !hasHole(word));
    const names = list('BBFILE_COLLECTIONS');
    const dynamic = list('BBFILES_DYNAMIC').flatMap((entry) => {
      const [, not, name = '', pattern = ''] = /^(!?)([^:]*):(.*)$/.exec(entry) ?? [];
      return names.includes(name) === (not === '') ? pattern : [];
    });
    this.patterns = [...list('BBFILES'), ...dynamic]
      .filter((pattern) => pattern.startsWith('/'))
      .map((text) => {
        const pattern = normalize(text).replace(/\/$/, '');
        const from = roots.find((root) => pattern.startsWith(`${root}/`))?.length ?? 0;
        const magic = pattern.slice(from).search(/[*?[]/);
        if (magic < 0) return { start: pattern, segments: [] };
        const start = dirname(pattern.slice(0, from + magic + 1));
        return { start, segments: pattern.slice(start.length + 1).split('/') };
      });
    this.masks = list('BBMASK').flatMap((mask) => expression(mask) ?? []);
    this.collections = names
      .flatMap((name) => {
        const source = configuration.known(`BBFILE_PATTERN_${name}`);
        const literal = roots.find((root) => source === `^${root}/`)?.replace(/[^\w/]/g, '\\$&');
        const pattern = source && expression(literal === undefined ? `^(?:${source})` : `^(?:^${literal}/)`);
        return pattern ? { name, pattern, priority: Number(configuration.known(`BBFILE_PRIORITY_${name}`)) || 0 } : [];
      })
      .sort((a, b) => b.pattern.source.length - a.pattern.source.length);
  }

  /** Whether BitBake would read this recipe or append. */
  selects(path: string): boolean {
    return this.patterns.some((pattern) => covers(pattern, path)) && !this.isMasked(path);
  }

  private isMasked(path: string): boolean {
    return this.masks.some((mask) => mask.test(path));
  }

  collectionOf(path: string): Collection | undefined {
    return this.collections.find(({ pattern }) => pattern.test(path));
  }

  /** In BitBake's order: by the priority of the layer, then as BBFILES has them. */
  private endingIn(ending: string): readonly string[] {
    let paths = this.listed.get(ending);
    if (paths === undefined) {
      const priorityOf = (path: string): number => this.collectionOf(path)?.priority ?? 0;
      const found = this.patterns
        .filter(({ segments }) => !/\.bb(?:append)?$/.test(segments.at(-1) ?? '') || segments.at(-1)?.endsWith(ending))
        .sort((a, b) => priorityOf(`${a.start}/`) - priorityOf(`${b.start}/`))
        .flatMap((pattern) => glob(this.files, pattern));
      paths = [...new Set([...found, ...this.loose()])].filter((path) => path.endsWith(ending) && !this.isMasked(path));
      this.listed.set(ending, paths);
    }
    return paths;
  }

  get recipes(): readonly string[] {
    return this.endingIn('.bb');
  }

  appendsOf(recipe: string): string[] {
    return this.endingIn('.bbappend').filter((append) => appendsTo(append, recipe));
  }

  recipesOf(append: string): string[] {
    const start = `/${basename(append, '.bbappend').replace(/%.*/, '')}`;
    return this.recipes.filter((recipe) => recipe.includes(start) && appendsTo(append, recipe));
  }
}
