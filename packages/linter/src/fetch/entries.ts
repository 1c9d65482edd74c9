import { expansionsIn, splitWords, type BBAssignment, type Range, type Word } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import type { RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { isInside } from '../workspace/file-system';
import { parseUri, uriWords, type Uri } from './uri';

type Context = Pick<RuleContext, 'semantics' | 'workspace' | 'sourceCode'>;

/** An entry that reaches the final SRC_URI of an evaluation. */
export interface Entry {
  readonly text: string;
  /** What to point at in the file being linted. */
  readonly range: Range;
  readonly evaluation: Evaluation;
  /** Those of the statement that adds the entry. They are active in `datastore`. */
  readonly overrides: readonly string[];
  readonly datastore: Datastore;
}

export interface Source extends Entry {
  readonly uri: Uri;
}

const finalByDatastore = new WeakMap<Datastore, ReadonlySet<string>>();

function finalWords(datastore: Datastore): ReadonlySet<string> {
  let words = finalByDatastore.get(datastore);
  if (words === undefined)
    finalByDatastore.set(datastore, (words = new Set(splitWords(datastore.text('SRC_URI') ?? ''))));
  return words;
}

export function finalUris(datastore: Datastore): Uri[] {
  return [...finalWords(datastore)].flatMap((text) => parseUri(text) ?? []);
}

/** What a word of a statement expands to, without what is later replaced, removed or lengthened. */
export function entriesOf({ semantics }: Context, { key }: BBAssignment, word: Word): Entry[] {
  const overrides = key.overrides.filter(({ isOperation }) => !isOperation).map(({ text }) => text);
  return semantics.evaluations.flatMap((evaluation) => {
    const datastore = evaluation.datastore.withOverrides(overrides);
    return splitWords(datastore.expand(word.text))
      .filter((text) => finalWords(datastore).has(text))
      .map((text) => ({ text, range: word.range, evaluation, overrides, datastore }));
  });
}

/** Those of `entriesOf` that are addresses. */
export function sourcesOf(context: Context, node: BBAssignment, word: Word): Source[] {
  return entriesOf(context, node, word).flatMap((entry) => {
    const uri = parseUri(entry.text);
    return uri ? [{ ...entry, uri }] : [];
  });
}

/** The sources that the statements of a recipe or an append add, of those that `wanted` matches when expanded. */
export function ownSources(context: Context, wanted: RegExp): Source[] {
  const { kind, body } = context.sourceCode.tree;
  if (kind !== 'recipe' && kind !== 'append') return [];
  const ofStatement = (node: BBAssignment): Source[] =>
    uriWords(node).flatMap((word) =>
      word.text.startsWith('${') || wanted.test(word.text) ? sourcesOf(context, node, word) : [],
    );
  return body
    .flatMap((node) => (node.type === 'BBAssignment' ? ofStatement(node) : []))
    .filter(({ text }) => wanted.test(text));
}

/** `ownSources`, then those of a recipe's includes and classes, which are placed at the first directive that reads one. */
export function sourcesToPin(context: Context, wanted: RegExp): Source[] {
  const { kind, body } = context.sourceCode.tree;
  const own = ownSources(context, wanted);
  const directive = body.find(({ type }) => type === 'BBInclude') ?? body.find(({ type }) => type === 'BBInherit');
  if (kind !== 'recipe' || directive === undefined) return own;
  const { evaluation } = context.semantics;
  const { datastore } = evaluation;
  const inherited = [...finalWords(datastore)].flatMap((text) => {
    const uri = wanted.test(text) && !own.some((source) => source.text === text) ? parseUri(text) : undefined;
    return uri ? [{ text, uri, range: directive.range, evaluation, overrides: [], datastore }] : [];
  });
  return [...own, ...inherited];
}

/** Whether anonymous Python may rewrite the entry before the fetcher sees it. */
export function mayBeRewritten({ evaluation }: Entry): boolean {
  return evaluation.pythonWritesTo('SRC_URI').length > 0;
}

/** Whether a `remove` may name the entry under some override, and would miss it if its text changed. */
export function mayBeRemoved({ datastore, text }: Entry): boolean {
  return datastore
    .operations('SRC_URI')
    .some(({ operation, value }) => operation === 'remove' && datastore.wordsIn(value).includes(text));
}

/** Whether the entry is made from a default that overrides replace. That may be a placeholder which no machine uses. */
function isFromDefault({ datastore, text }: Entry): boolean {
  const seen = new Set<string>();
  const varies = (value: string): boolean =>
    expansionsIn(value).some((node) => {
      if (node.type !== 'BBReference' || seen.has(node.name)) return false;
      seen.add(node.name);
      const hasVariants = datastore.variants(node.name).some(({ name }) => !/pn-|class-/.test(name));
      return (hasVariants && !datastore.winner(node.name)) || varies(datastore.raw(node.name) ?? '');
    });
  return splitWords(datastore.raw('SRC_URI') ?? '').some((word) => datastore.expand(word) === text && varies(word));
}

/** Whether a source lacks something for certain: every file was read, and no append of the workspace supplies it. */
export function surelyLacks({ workspace }: Context, source: Source, lacks: (source: Source) => boolean): boolean {
  if (!source.evaluation.complete || !lacks(source) || mayBeRewritten(source)) return false;
  if (!source.datastore.closed && isFromDefault(source)) return false;
  const evaluation = workspace.evaluateWithAppends(source.evaluation.path);
  const datastore = evaluation.datastore.withOverrides(source.overrides);
  // BBFILES may leave out the append that is being linted.
  const isLeftOut = source.evaluation.record.readings.some(({ file }) => !evaluation.readingOf(file.path));
  return isLeftOut || (finalWords(datastore).has(source.text) && lacks({ ...source, evaluation, datastore }));
}

/** Whether a recipe has a task, as far as the files that were read tell. */
export function runsTask({ datastore, record }: Evaluation, task: string): boolean {
  return (
    datastore.rawFlag(task, 'noexec') === undefined &&
    !record.taskSteps.some(({ node, tasks }) => node.type === 'BBDelTask' && tasks.includes(task))
  );
}

/** Whether code outside OE-Core has a word in quotes, as a layer's own fetcher has its scheme and its parameters. */
export function isReadByLayer({ workspace }: Context, { evaluation }: Entry, word: string): boolean {
  const core = workspace.parts.layers.find(({ layer }) => layer.isCore)?.layer.root;
  return evaluation.record
    .all(({ readings }) => readings)
    .filter(({ file }) => core === undefined || !isInside(file.path, core))
    .some(({ file }) => file.text.includes(`'${word}'`) || file.text.includes(`"${word}"`));
}
