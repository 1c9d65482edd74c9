import { basename } from 'node:path';
import {
  keyWithFlag,
  separatorOf,
  splitWords,
  wordsOf,
  type BBAssignment,
  type BBFunction,
  type BBKey,
  type BBStatement,
} from '@bblint/parser';
import type { Reading, Write } from '../datastore/writes';
import { defineRule, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { classAddsTo } from '../knowledge/class-additions';
import { addsToValue, contributions, placeOf, runsBefore } from '../knowledge/value-history';
import type { SourceFile } from '../workspace/sources';

type Context = RuleContext<'discards' | 'redefined' | 'discardsClass' | 'replaced'>;
type Node = BBAssignment | BBFunction;

/** What a class or an include adds to these is needed, whatever the recipe adds. Other lists are replaced by design. */
const NEEDED =
  /^(?:DEPENDS|RDEPENDS|RRECOMMENDS|PACKAGE_WRITE_DEPS|REQUIRED_\w+_FEATURES|SRC_URI|EXTRA_OE(?:CONF|CMAKE|MESON))$/;
/** A class that sets one of these for a whole family of recipes changes no build. */
const DESCRIPTIVE = /^(?:HOMEPAGE|BUGTRACKER|SECTION)$/;
const DEPENDENCIES = /^R?DEPENDS$/;
const NEEDED_FLAG = /^(?:depends|prefuncs|postfuncs)$/;

function isNeeded({ base, flag }: BBKey): boolean {
  return flag ? NEEDED_FLAG.test(flag.text) : NEEDED.test(base);
}

function isPlain(node: BBStatement): boolean {
  if (node.type !== 'BBAssignment') return node.type === 'BBFunction';
  return node.operator.text === '=' || node.operator.text === ':=';
}

const readsFile = ({ type }: BBStatement): boolean => type === 'BBInherit' || type === 'BBInclude';

function replaces({ node, kind, renamedFrom }: Write): boolean {
  return kind === 'set' && !renamedFrom && node !== undefined && isPlain(node);
}

function isUnder(reading: Reading | undefined, above: Reading | undefined): boolean {
  return reading?.parent !== undefined && (reading.parent === above || isUnder(reading.parent, above));
}

/** The writes whose text a replacing write throws away. One that was read by then has served its purpose. */
function discardedBy(write: Write): Write[] {
  const writes = contributions(write.previous);
  const read = writes.findIndex(({ wasRead }) => wasRead);
  return writes
    .slice(0, read < 0 ? undefined : read)
    .filter(({ node, reading }) => node !== write.node && reading?.always);
}

/** The words of a discarded statement that the variable does not get back. A value cleared on purpose has none. */
function lostWords({ datastore }: Evaluation, lost: Write, write: Write): string[] {
  if (lost.node?.type !== 'BBAssignment' || lost.node.operator.text === '?=' || write.value.trim() === '') return [];
  const { key, value } = lost.node;
  const { text } = value;
  const written = new Set(splitWords(write.value));
  if (splitWords(text).every((word) => written.has(word))) return [];
  const name = datastore.finalName(write.name);
  const final = write.flag === undefined ? datastore.raw(name) : datastore.rawFlag(name, write.flag);
  const kept = datastore.wordsIn(`${write.value} ${final ?? ''}`);
  // perl-module-carp brings perl with it, and python3-json brings python3-core.
  const bringsAlong = (other: string, word: string): boolean =>
    `-${other}-`.includes(`-${word.replace(/-core$/, '')}-`);
  const isKept = (word: string): boolean =>
    kept.includes(word) || (key.base === 'RDEPENDS' && kept.some((other) => bringsAlong(other, word)));
  const words = wordsOf(value).flatMap(({ text: word }) => {
    const gone = datastore.wordsIn(word).filter((one) => !isKept(one));
    return gone.length === 0 || word.includes('${@') ? gone : word;
  });
  const isList = addsToValue(lost) || separatorOf(key.base, key.flag?.text) === ' ';
  return isList || words.length === 0 ? [...new Set(words)] : splitWords(text);
}

/** The same for both spellings of a key. */
function identityOf(key: BBKey): string {
  return key.text.includes(':') ? keyWithFlag(key).replaceAll(':', '_') : keyWithFlag(key);
}

const keysByFile = new WeakMap<SourceFile, Set<string>>();

function keysSetIn(file: SourceFile): ReadonlySet<string> {
  let keys = keysByFile.get(file);
  if (keys === undefined) {
    keys = new Set();
    for (const node of file.tree.body)
      if (node.type === 'BBAssignment' && isPlain(node)) keys.add(identityOf(node.key));
    keysByFile.set(file, keys);
  }
  return keys;
}

function isSetInOtherFile(label: string, { record }: Evaluation, own: SourceFile): boolean {
  for (const { file } of record.readings) {
    if (file !== own && keysSetIn(file).has(label) && !(file.tree.kind === 'class' && DESCRIPTIVE.test(label)))
      return true;
  }
  return false;
}

/** A recipe may mean to replace what its own include sets. A class or an appended recipe is someone else's. */
function isForeign({ sourceCode }: Context, { reading }: Write): boolean {
  return sourceCode.tree.kind === 'append' || reading?.file.tree.kind === 'class';
}

function checkDiscards(context: Context, evaluation: Evaluation, node: Node, key: BBKey, write: Write): void {
  for (const lost of discardedBy(write)) {
    const isOwn = lost.reading === write.reading;
    const related = placeOf(lost, 'this is discarded');
    if (node.type === 'BBFunction') {
      if (!isOwn || lost.node?.type !== 'BBFunction' || lost.value === write.value) continue;
      const help = 'join the two, or make this one an append';
      context.report({ node: key, messageId: 'redefined', data: { name: key.text }, related, help });
      return;
    }
    // The value of a file that reads this one is reported there.
    const isTheirs = !isOwn && lost.reading !== undefined && !isUnder(write.reading, lost.reading);
    const isAddition =
      isTheirs &&
      isNeeded(key) &&
      (isForeign(context, lost)
        ? addsToValue(lost) || DEPENDENCIES.test(key.base)
        : addsToValue(lost) && isUnder(lost.reading, write.reading));
    if (!isOwn && !isAddition) continue;
    const words = lostWords(evaluation, lost, write);
    if (words.length === 0) continue;
    const isList = isAddition || separatorOf(key.base, key.flag?.text) === ' ';
    context.report({
      node: key,
      messageId: 'discards',
      data: { name: keyWithFlag(key), operator: node.operator.text, lost: words.join(' ') },
      related,
      help: isList ? 'write += to keep both' : 'remove one of the two',
      unsafeFix: isList && node.operator.text === '=' ? { range: node.operator.range, text: '+=' } : undefined,
    });
    return;
  }
}

function checkMissingClasses(context: Context, { record }: Evaluation, node: BBAssignment, write: Write): void {
  if (node.key.flag || node.value.text.trim() === '' || write.previous?.wasRead) return;
  const lookup = record.lookups.find(
    (one) =>
      one.found === undefined &&
      one.always &&
      classAddsTo(one.name, node.key.text, context.release) &&
      runsBefore(one, write),
  );
  if (lookup === undefined) return;
  context.report({
    node: node.key,
    messageId: 'discardsClass',
    data: { name: node.key.text, className: lookup.name },
    related: { file: lookup.reading.file, range: lookup.range, label: 'this class adds to it' },
    help: 'write += to keep both',
  });
}

/** The other way round: a file that this one goes on to read replaces the value. */
function checkReplaced(context: Context, evaluation: Evaluation, node: BBAssignment, write: Write): void {
  const { datastore } = evaluation;
  const later = datastore
    .history(datastore.finalName(write.name))
    .find((other) => other.order > write.order && other.flag === write.flag && replaces(other));
  if (!later?.reading?.always || !isUnder(later.reading, write.reading)) return;
  if (later.reading.file.tree.kind === 'class' && DESCRIPTIVE.test(write.name)) return;
  const words = discardedBy(later).includes(write) ? lostWords(evaluation, write, later) : [];
  if (words.length === 0) return;
  const file = basename(later.reading.file.path);
  context.report({
    node: node.key,
    messageId: 'replaced',
    data: { name: keyWithFlag(node.key), file, lost: words.join(' ') },
    related: placeOf(later, 'this replaces it'),
    help: `move this below the line that reads ${file}`,
  });
}

export const overwrittenAssignment = defineRule({
  name: 'overwritten-assignment',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an assignment that discards a value just set or added' },
    fixable: 'code',
    messages: {
      discards: '{{operator}} discards "{{lost}}" from {{name}}',
      redefined: '{{name}} is defined again, so its first body never runs',
      discardsClass: '= discards what the class {{className}} has added to {{name}}',
      replaced: '{{file}} sets {{name}} afterwards, so "{{lost}}" is lost',
    },
  },
  create: (context) => ({
    BBFile({ body }) {
      const first = body.find(readsFile)?.range[0] ?? Infinity;
      const last = body.findLast(readsFile)?.range[0] ?? -1;

      const isRecipe = context.sourceCode.tree.kind === 'recipe';
      const seen = new Set<string>();
      for (const node of body) {
        if ((node.type !== 'BBAssignment' && node.type !== 'BBFunction') || node.key === undefined) continue;
        const { key, range } = node;
        const label = identityOf(key);

        const followsOthers = !isRecipe || key.flag !== undefined || range[0] > first;
        const mayDiscard = isPlain(node) && (seen.has(label) || (followsOthers && isNeeded(key)));
        const mayBeReplaced = range[0] < last && node.type === 'BBAssignment';
        seen.add(label);
        if ((!mayDiscard && !mayBeReplaced) || (key.operation && !key.conditions.join().includes('$'))) continue;
        for (const evaluation of context.semantics.evaluations) {
          if (!mayDiscard && !isSetInOtherFile(label, evaluation, context.sourceCode)) continue;
          for (const write of evaluation.writesOf(node)) {
            if (write.kind !== 'set' || write.flag !== key.flag?.text) continue;
            if (mayDiscard && replaces(write)) checkDiscards(context, evaluation, node, key, write);
            if (node.type !== 'BBAssignment') continue;
            if (mayDiscard && replaces(write)) checkMissingClasses(context, evaluation, node, write);
            if (mayBeReplaced) checkReplaced(context, evaluation, node, write);
          }
        }
      }
    },
  }),
});
