import { join } from 'node:path';
import { fileKindOf } from '@bblint/parser';
import type { RuleContext } from '../engine/rule';
import type { Files } from '../workspace/files';
import type { Layer } from '../workspace/layers';
import type { SourceFile } from '../workspace/sources';
import { untilEdited } from '../workspace/until-edited';
import { walk } from '../workspace/walk';
import { WordIndex } from './word-index';

export type Surroundings = Pick<RuleContext, 'sourceCode' | 'workspace' | 'semantics' | 'settings'>;

/** A search for a piece of text, with a test of each place where it stands. `id` tells searches for one text apart. */
export interface Search {
  readonly id: string;
  readonly text: string;
  readonly accepts: (source: string, start: number, end: number) => boolean;
}

const isWordCharacter = (character: string): boolean => /\w/.test(character);
const KEY_START = /^(?:(?:python|fakeroot)[ \t]+)*[\w\-+./~${}:]*$/;
const KEY_END = /^[\w\-+./~${}:]*(?:\[[^\]]*\])?[ \t]*(?:(?:\?\??|[:+.])?=[+.]?[ \t]*["']|\(\s*\)\s*\{)/;

function lineBefore(source: string, at: number): string {
  return source.slice(at === 0 ? 0 : source.lastIndexOf('\n', at - 1) + 1, at);
}

/** Whether a place lies in a comment, or in the key of an assignment or function, outside any reference in it. */
function isKeyOrComment(source: string, start: number, end: number): boolean {
  const before = lineBefore(source, start);
  if (/^\s*#/.test(before)) return true;
  return KEY_START.test(before) && !/\$\{[^}]*$/.test(before) && KEY_END.test(source.slice(end, end + 200));
}

function isWhole(source: string, start: number, end: number): boolean {
  return !isWordCharacter(source.charAt(start - 1)) && !isWordCharacter(source.charAt(end));
}

const isUse: Search['accepts'] = (source, start, end) =>
  isWhole(source, start, end) && !isKeyOrComment(source, start, end);

/** The name anywhere but in a key: a reference, a call, a string in Python, a word of a list, an export. */
export function useOf(name: string): Search {
  return { id: 'use', text: name, accepts: isUse };
}

const isDefinition: Search['accepts'] = (source, start, end) =>
  !source.startsWith('${', start - 2) &&
  !source.startsWith('getVar(', start - 8) &&
  !isWordCharacter(source.charAt(start - 1)) &&
  !/^(?:[A-Za-z\d]|_[A-Z\d])/.test(source.slice(end, end + 2)) &&
  !/^\s*#/.test(lineBefore(source, start));

/** The name anywhere but in a plain reference or a comment, so wherever something may give it a value. */
export function definitionOf(name: string): Search {
  return { id: 'definition', text: name, accepts: isDefinition };
}

/** A name that starts with `stem` and an underscore and goes on with something computed: `${A_${B}}`, `'A_%s'`. */
export function computedAfter(stem: string): Search {
  const accepts: Search['accepts'] = (source, start, end) =>
    !isWordCharacter(source.charAt(start - 1)) &&
    /[$%{'"]/.test(source.charAt(end)) &&
    !isKeyOrComment(source, start, end);
  return { id: 'after', text: `${stem}_`, accepts };
}

/** A name that starts with something computed and ends in an underscore and `ending`. */
export function computedBefore(ending: string): Search {
  const accepts: Search['accepts'] = (source, start, end) =>
    !isWordCharacter(source.charAt(end)) && /(?:[}'"]|%s)$/.test(source.slice(Math.max(0, start - 2), start));
  return { id: 'before', text: `_${ending}`, accepts };
}

function isIn(source: string, { text, accepts }: Search): boolean {
  if (text === '') return false;
  for (let at = source.indexOf(text); at >= 0; at = source.indexOf(text, at + 1)) {
    if (accepts(source, at, at + text.length)) return true;
  }
  return false;
}

/** The searches that accept only what `WordIndex` finds. */
const FOR_WORDS = new Set(['use', 'definition', 'task', 'after']);
const SEARCHES_BEFORE_INDEX = 300;

/** Texts that are searched again and again, with the answers so far. */
class Corpus {
  private readonly answers = new Map<string, Map<string, boolean>>();

  private index: WordIndex | undefined;

  constructor(private readonly texts: readonly string[]) {}

  private find(search: Search, askedBefore: number): boolean {
    const { texts } = this;
    const only = texts.length === 1 ? texts[0] : undefined;
    const { id, text, accepts } = search;
    if (only === undefined || askedBefore < SEARCHES_BEFORE_INDEX || !FOR_WORDS.has(id) || !/\w/.test(text)) {
      return texts.some((source) => isIn(source, search));
    }
    this.index ??= new WordIndex(only);
    return this.index.placesOf(text).some((at) => accepts(only, at, at + text.length));
  }

  has(search: Search): boolean {
    let answers = this.answers.get(search.id);
    if (answers === undefined) this.answers.set(search.id, (answers = new Map<string, boolean>()));
    let answer = answers.get(search.text);
    if (answer === undefined) answers.set(search.text, (answer = this.find(search, answers.size)));
    return answer;
  }
}

function pythonFiles(files: Files, folder: string): string[] {
  return files.list(folder).flatMap(({ name, kind, isLink }) => {
    if (kind !== 'directory') return name.endsWith('.py') ? join(folder, name) : [];
    return isLink || name === 'selftest' ? [] : pythonFiles(files, join(folder, name));
  });
}

/** A shorter recipe is searched sooner than an answer is stored. */
const SHORTEST_REMEMBERED = 8000;
const fileCorpus = new WeakMap<SourceFile, Corpus>();
const baseCorpus = untilEdited<Corpus>();
const sharedCorpus = untilEdited<Corpus>();
const wholeCorpus = untilEdited<Corpus>();

export function isInFile(file: SourceFile, search: Search): boolean {
  if (file.tree.kind === 'recipe' && file.text.length < SHORTEST_REMEMBERED) return isIn(file.text, search);
  let corpus = fileCorpus.get(file);
  if (corpus === undefined) fileCorpus.set(file, (corpus = new Corpus([file.text])));
  return corpus.has(search);
}

/** Searches the linted file and the files that are read with it. */
export function isInRecipe({ sourceCode, semantics }: Surroundings, search: Search): boolean {
  if (isInFile(sourceCode, search)) return true;
  for (const { record } of semantics.evaluations) {
    for (const { file } of record.readings) if (file !== sourceCode && isInFile(file, search)) return true;
  }
  return false;
}

/** Searches the base configuration too. None of this costs a read. */
export function isNearby(context: Surroundings, search: Search): boolean {
  const { workspace } = context;
  const base = (): Corpus => new Corpus(workspace.base.loader.record.readings.map(({ file }) => file.text));
  return isInRecipe(context, search) || baseCorpus(workspace.parts.sources.files, workspace, base).has(search);
}

/**
 * Searches outwards as far as it must: nearby, then the layers' classes, configuration and Python libraries, then all
 * their files. The recipes of the layers that a recipe depends on cannot see its variables, and are left out.
 * It is a sieve over unparsed text, which errs towards finding.
 */
export function isAnywhere(context: Surroundings, search: Search): boolean {
  if (isNearby(context, search)) return true;
  const { own, layers, sources, contentsOf } = context.workspace.parts;
  const { files } = sources;
  const corpusOf = (paths: readonly string[]): Corpus => new Corpus(paths.map((path) => files.content(path).text));
  const shared = ({ root }: Layer): Corpus => {
    const folders = ['classes', 'classes-global', 'classes-recipe'].map((folder) => join(root, folder));
    const classes = folders.flatMap((folder) => files.list(folder).map(({ name }) => join(folder, name)));
    return corpusOf([
      ...classes.filter((path) => fileKindOf(path) === 'class'),
      ...pythonFiles(files, join(root, 'lib')),
      ...walk(files, join(root, 'conf')),
    ]);
  };
  const wholly = context.sourceCode.tree.kind === 'recipe' ? [own] : layers.map(({ layer }) => layer);
  return (
    layers.some(({ layer }) => sharedCorpus(files, layer, () => shared(layer)).has(search)) ||
    wholly.some((layer) => wholeCorpus(files, layer, () => corpusOf(contentsOf(layer).paths)).has(search))
  );
}
