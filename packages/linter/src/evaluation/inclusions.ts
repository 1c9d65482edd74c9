import { splitWords, type BBInclude, type BBInherit } from '@bblint/parser';
import { outcomesOf } from '../datastore/outcomes';
import { hasHole, hole, reasonIn, showHoles } from '../datastore/unknown';
import type { Site } from '../datastore/writes';
import { ExpansionFailure } from '../inline-python/host';
import type { Loader } from './loader';
import type { ClassScope, SearchPath } from './search';

type Directive = Site<BBInclude | BBInherit>;

interface Wanted {
  readonly name: string;
  readonly always: boolean;
}

/** An inherit that waits until the recipe and its appends are read. Without `wanted`, its argument is not yet expanded. */
interface Deferred {
  readonly site: Site<BBInherit>;
  readonly wanted?: Wanted;
}

const READABLE = /\.(?:inc|conf|bb|bbclass|bbappend)$/;

/** Carries out `include`, `require` and `inherit` for a loader. */
export class Inclusions {
  private readonly deferred: Deferred[];

  constructor(
    private readonly loader: Loader,
    private readonly scope: ClassScope,
    parent: Inclusions | undefined,
  ) {
    this.deferred = [...(parent?.deferred ?? [])];
    loader.resolver.deferrer = this;
  }

  deferredNames(): string[] {
    return this.deferred.flatMap(({ site, wanted }) => wanted?.name ?? site.node.words.map(({ text }) => text));
  }

  /** The value of a variable that steers the reading; empty if it cannot be expanded. */
  private setting(name: string): string {
    try {
      return this.loader.resolver.get(name) ?? '';
    } catch (error) {
      if (error instanceof ExpansionFailure) return '';
      throw error;
    }
  }

  get searchPath(): SearchPath {
    return this.loader.environment.searchPath(this.setting('BBPATH'));
  }

  /** The names in a directive's argument. Where the configuration is open, those on every branch of a choice. */
  private wanted(site: Directive): Wanted[] {
    const { resolver } = this.loader;
    const { closed, strict } = resolver.world;
    const { argument, words, type } = site.node;
    if (argument.expansions.length === 0 && words.length === 1) return [{ name: argument.text, always: true }];
    const split = (text: string): string[] =>
      type === 'BBInherit' || resolver.release.has.severalIncludes ? splitWords(text) : [text.trim()].filter(Boolean);
    if (argument.expansions.length === 0) return split(argument.text).map((name) => ({ name, always: true }));
    const expanded = this.loader.attempt(site, () => resolver.expand(argument.text)) ?? hole('cannot be expanded');
    const isChoice = hasHole(expanded) || (!closed && !strict && argument.text.includes('${@'));
    if (!isChoice) return split(expanded).map((name) => ({ name, always: true }));
    return words.flatMap(({ text }) => {
      const outcomes = (this.loader.attempt(site, () => outcomesOf(text, resolver)) ?? []).map(splitWords);
      const names = [...new Set(outcomes.flat())];
      return names.map((name) => ({ name, always: outcomes.every((outcome) => outcome.includes(name)) }));
    });
  }

  private note(site: Directive, { name, always }: Wanted, found: string | undefined): void {
    const { node, reading } = site;
    const { record } = this.loader;
    const word = node.words.length === 1 ? node.words[0] : node.words.find(({ text }) => text === name);
    const range = (word ?? node.argument).range;
    record.lookups.push({ node, reading, name, range, found, always: always && reading.always });
    if (found !== undefined) return;
    const reason = reasonIn(name);
    const isClass = node.type === 'BBInherit';
    if (reason !== undefined) {
      record.gaps.push(`"${node.keyword.text} ${showHoles(name)}" ${reason}`);
    } else if (isClass || node.keyword.text === 'require') {
      const message = `cannot find ${isClass ? `the class ${name}` : name}`;
      record.gaps.push(message);
      if (always && reading.always) this.loader.fail('missing', message, reading, range);
    } else if (!READABLE.test(name)) {
      this.loader.fail('statement', `${name} is no kind of file that BitBake reads`, reading, range);
    }
  }

  include(site: Site<BBInclude>): void {
    for (const wanted of this.wanted(site)) {
      const { name, always } = wanted;
      let paths: readonly string[] = [];
      if (!hasHole(name) && READABLE.test(name)) {
        const { searchPath } = this;
        const first = searchPath.include(name, site.reading.file.path);
        paths = site.node.keyword.text === 'include_all' ? searchPath.all(name) : first === undefined ? [] : [first];
      }
      this.note(site, wanted, paths[0]);
      for (const path of paths) this.loader.read(path, site, always);
    }
  }

  inherit(site: Site<BBInherit>): void {
    if (site.node.keyword.text === 'inherit_defer') {
      this.deferred.push({ site });
      return;
    }
    const { deferredClassList } = this.loader.resolver.release.has;
    const late = deferredClassList ? this.setting('BB_DEFER_BBCLASSES') : '';
    for (const wanted of this.wanted(site)) {
      if (late.includes(wanted.name) && splitWords(late).includes(wanted.name)) this.deferred.push({ site, wanted });
      else this.inheritNow(site, wanted);
    }
  }

  private inheritNow(site: Site<BBInherit>, wanted: Wanted): void {
    const path = hasHole(wanted.name) ? undefined : this.searchPath.class(wanted.name, this.scope);
    this.note(site, wanted, path);
    if (path !== undefined) this.readClass(path, site, wanted.always);
  }

  /** Reads a class unless it has been read. */
  readClass(path: string, from?: Site, always = true): void {
    const { resolver } = this.loader;
    if (resolver.hasClass(path)) return;
    resolver.addClass(path);
    this.loader.read(path, from, always);
  }

  /** Inherits a class that no statement names, as for INHERIT. Returns whether it was found. */
  inheritByName(name: string): boolean {
    const path = this.searchPath.class(name, this.scope);
    if (path !== undefined) this.readClass(path);
    return path !== undefined;
  }

  runDeferred(): void {
    for (let next = this.deferred.shift(); next; next = this.deferred.shift()) {
      for (const wanted of next.wanted ? [next.wanted] : this.wanted(next.site)) this.inheritNow(next.site, wanted);
    }
  }
}
