import { basename, dirname } from 'node:path';
import {
  allExpansions,
  countWhile,
  separatorOf,
  splitWords,
  type BBAssignment,
  type BBFile,
  type BBStatement,
} from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import type { Reading, Write } from '../datastore/writes';
import type { Evaluation } from '../evaluation/evaluation';
import type { LoadRecord } from '../evaluation/record';
import type { SourceFile } from '../workspace/sources';
import { isSiteFile, RECIPE_NAMES } from './includes';

/** A write made by a statement in a file. */
export type Written = Write & { readonly node: NonNullable<Write['node']>; readonly reading: Reading };

/** Whether a default only declares a variable, or marks it as not yet set. */
export function isBlank(text: string): boolean {
  return /^\s*(?:(?:invalid|unset|undefined)\s*)?$/i.test(text);
}

export function isWritten(write: Write | undefined): write is Written {
  return write?.node !== undefined && write.reading !== undefined;
}

export function operatorOf({ node }: Write): string | undefined {
  return node?.type === 'BBAssignment' ? node.operator.text : undefined;
}

/** Whether a write is a `+=`, `=+`, `.=` or `=.`. */
export function isAdding(write: Write): boolean {
  return write.renamedFrom === undefined && /[+.]/.test(operatorOf(write) ?? '');
}

/** The writes of an assignment, without the flag that `export` sets. */
export function writesBy(node: BBAssignment, evaluation: Evaluation): Written[] {
  return evaluation
    .writesOf(node)
    .filter((write): write is Written => isWritten(write) && write.flag === node.key.flag?.text);
}

/** Whether the statement that asked for a file asks for it in every configuration. */
function isAlwaysAskedFor({ via, file }: Reading, evaluation: Evaluation): boolean {
  if (via?.type !== 'BBInclude' && via?.type !== 'BBInherit') return false;
  const lookup = evaluation.lookupsOf(via).find(({ found }) => found === file.path);
  if (lookup === undefined || isSiteFile(file.path)) return false;
  const [start, end] = lookup.range;
  return allExpansions(via.argument.expansions)
    .filter(({ range }) => range[0] >= start && range[1] <= end)
    .every((node) => node.type === 'BBReference' && RECIPE_NAMES.has(node.name));
}

/** The readings that cannot happen without this one: itself, the one that always asks for it, and so on upward. */
function causesOf(reading: Reading, evaluation: Evaluation): Reading[] {
  const isCaused = reading.parent !== undefined && isAlwaysAskedFor(reading, evaluation);
  return reading.parent && isCaused ? [reading, ...causesOf(reading.parent, evaluation)] : [reading];
}

function startsEveryBuild({ file: { path }, parent }: Reading): boolean {
  const name = basename(path);
  return (
    parent === undefined && (name === 'base.bbclass' || (name === 'bitbake.conf' && basename(dirname(path)) === 'conf'))
  );
}

/** Whether a write happens whenever a file is read, and is not one that the file invites. */
function isInescapable({ reading }: Written, own: Reading, evaluation: Evaluation): boolean {
  const causes = causesOf(reading, evaluation);
  const root = causes.at(-1) ?? reading;
  if (causes.includes(own)) return true;
  // What a distro sets is meant to beat the defaults of recipes and classes, even if it is the distro of OE-Core.
  const isForRecipes = !own.file.path.includes('/conf/');
  if (startsEveryBuild(root)) return !(isForRecipes && reading.file.path.includes('/conf/distro/'));
  return own.file.tree.kind === 'append' && root.parent === undefined && root.file.tree.kind === 'recipe';
}

/** An empty `?=` in another include only declares the variable, so it is not meant to beat a `?=` that has a value. */
function isPlaceholder(write: Written, own: Written): boolean {
  const areIncludes = [write, own].every(({ reading }) => reading.file.tree.kind === 'include');
  for (let reader = own.reading.parent; reader; reader = reader.parent) if (reader === write.reading) return false;
  return areIncludes && own.kind === 'skipped' && operatorOf(write) === '?=' && write.value === '';
}

function earlierWinner(own: Written, evaluation: Evaluation): Written | undefined {
  let winner: Written | undefined;
  for (let write = own.previous; write?.kind === 'set'; write = write.previous) {
    if (!isWritten(write) || write.node === own.node) continue;
    if (!isInescapable(write, own.reading, evaluation) && !isPlaceholder(write, own)) continue;
    winner = write;
    if (!isAdding(write)) break;
  }
  return winner;
}

function statementsBetween({ body }: BBFile, start: number, end: number): readonly BBStatement[] {
  const firstPast = (offset: number): number => countWhile(body, ({ range }) => range[1] <= offset);
  return body.slice(firstPast(start), firstPast(end));
}

/** Whether a statement between two writes may read the variable in a way that the evaluation did not follow. */
function mayBeReadBetween(own: Written, later: Written, evaluation: Evaluation): boolean {
  let { node: last, reading } = later;
  for (; reading !== own.reading && reading.parent && reading.via; reading = reading.parent) last = reading.via;
  const end = reading === own.reading && !later.renamedFrom ? last.range[1] : Infinity;
  const name = own.node.type === 'BBAssignment' ? own.node.key.base : own.name;
  const mention = new RegExp(`[{'"]${name.replace(/\W/g, '\\$&')}[}'"]`);
  return statementsBetween(own.reading.file.tree, own.node.range[1], end).some((node) => {
    if (node.type === 'BBAssignment') return node.operator.text === ':=' && mention.test(node.value.text);
    if (node.type !== 'BBInclude' && node.type !== 'BBInherit') return false;
    return mention.test(node.argument.text) || evaluation.lookupsOf(node).some(({ found }) => found === undefined);
  });
}

function historyOf({ name, flag }: Write, { datastore }: Evaluation): Write[] {
  return datastore.history(datastore.finalName(name)).filter((write) => write.flag === flag);
}

/** Whether key expansion, if it made a write, makes it under the same name in every configuration. */
function hasFixedName({ renamedFrom, node }: Written, { datastore }: Evaluation): boolean {
  if (renamedFrom === undefined || node.type !== 'BBAssignment') return true;
  return allExpansions(node.key.expansions).every((part) => {
    if (part.type !== 'BBReference') return false;
    const content = datastore.content(part.name);
    return (
      RECIPE_NAMES.has(part.name) ||
      (content !== undefined && operatorOf(content) === '=' && !content.value.includes('$'))
    );
  });
}

/** Follows the value that the variable has after a default, through what is added to it, until it is replaced. */
function laterWinner(own: Written, value: Write, evaluation: Evaluation): Written | undefined {
  let current = value;
  const { datastore } = evaluation;
  for (const write of datastore.historyAfter(datastore.finalName(own.name), own)) {
    const replaces = write.kind === 'set' || (write.kind === 'weak' && own.kind === 'weak');
    if (!replaces || write.flag !== own.flag || write.previous !== current) continue;
    if (current.wasRead) return undefined;
    if (current.kind === 'set' && isAdding(write)) current = write;
    else if (!isWritten(write) || write.node === own.node) return undefined;
    else {
      const isCertain = isInescapable(write, own.reading, evaluation) && hasFixedName(write, evaluation);
      return isCertain && !mayBeReadBetween(own, write, evaluation) ? write : undefined;
    }
  }
  return undefined;
}

/** The write that keeps a `?=` or `??=` from ever supplying the value, whatever the configuration. */
export function winnerOver(own: Written, evaluation: Evaluation): Written | undefined {
  const isLate = own.kind === 'skipped' || (own.kind === 'weak' && own.previous?.kind === 'set');
  if (!isLate || own.previous === undefined) return laterWinner(own, own, evaluation);
  return earlierWinner(own, evaluation) ?? laterWinner(own, own.previous, evaluation);
}

/** A default of the base configuration that stands in for a list which nobody wrote, such as the recipe's own name. */
function isLastResort({ value, reading }: Written, { record }: Evaluation): boolean {
  const name = /^\$\{(\w+)\}$/.exec(value)?.[1];
  if (name === undefined || record.readings.includes(reading)) return false;
  return separatorOf(name) === 'none' || name === 'KERNEL_IMAGETYPE';
}

const NO_NAMES: ReadonlySet<string> = new Set();
const weakNamesByFile = new WeakMap<SourceFile, ReadonlySet<string>>();
const weakNamesByBase = new WeakMap<LoadRecord, ReadonlySet<string>>();

function findWeakNames({ text, tree }: SourceFile): ReadonlySet<string> {
  if (!text.includes('??=')) return NO_NAMES;
  const names = new Set<string>();
  for (const node of tree.body) {
    // Reading `operator` would take every lazy assignment apart.
    if (node.type !== 'BBAssignment' || !node.raw.includes('??=')) continue;
    if (node.operator.text === '??=' && !isBlank(node.value.text)) names.add(node.key.base);
  }
  return names;
}

function weakNamesIn(file: SourceFile): ReadonlySet<string> {
  let names = weakNamesByFile.get(file);
  if (names === undefined) weakNamesByFile.set(file, (names = findWeakNames(file)));
  return names;
}

function weakNamesOfBase(record: LoadRecord): ReadonlySet<string> {
  let names = weakNamesByBase.get(record);
  if (names === undefined) {
    names = new Set(record.readings.flatMap(({ file }) => [...weakNamesIn(file)]));
    weakNamesByBase.set(record, names);
  }
  return names;
}

/** A quick test that spares most operators a look at their history. */
export function mayHaveWeakDefault({ key: { base } }: BBAssignment, { record }: Evaluation): boolean {
  if (record.parent && weakNamesOfBase(record.parent).has(base)) return true;
  return record.readings.some(({ file }) => weakNamesIn(file).has(base));
}

/** The `??=` that an adding operator does not see, and so throws away. */
export function weakDefaultUnder(own: Written, evaluation: Evaluation): Written | undefined {
  if (own.previous?.kind === 'set') return undefined;
  const later = historyOf(own, evaluation).findLast(
    ({ kind, name, order, reading }) =>
      kind === 'weak' && name === own.name && order > own.order && reading !== own.reading,
  );
  const weak = own.previous ?? later;
  return isWritten(weak) && weak.reading.always && !isLastResort(weak, evaluation) ? weak : undefined;
}

/** Whether two values say the same, as written or expanded. */
export function areSame(first: string, second: string, { datastore }: Evaluation): boolean {
  const agree = (a: string, b: string): boolean => splitWords(a).join() === splitWords(b).join();
  if (agree(first, second)) return true;
  const expanded = datastore.expand(first);
  return !hasHole(expanded) && agree(expanded, datastore.expand(second));
}

/** The words of a default that a value lacks. An unknown word has a hole in it. */
export function wordsLost(text: string, value: string, { datastore }: Evaluation): string[] {
  const written = new Set(splitWords(value));
  if (isBlank(text) || splitWords(text).every((word) => written.has(word))) return [];
  const kept = new Set(datastore.wordsIn(value));
  return [...new Set(datastore.wordsIn(text))].filter((word) => !kept.has(word));
}
