import { isOperation, separatorOf, splitWords, type BBAssignment, type BBFunction, type BBKey } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import type { Write } from '../datastore/writes';
import { defineRule, type Edit, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { isOverride } from '../knowledge/defined-overrides';
import { nameRange, partsOfKey, separatorFor } from '../knowledge/key-parts';
import { isPackage } from '../knowledge/packages';
import { looksLikePackage, NEEDS_PACKAGE, TAKES_IMAGE_TYPE, takesPackage } from '../knowledge/suffixes';
import { addsToValue, placeOf } from '../knowledge/value-history';

type Context = RuleContext<'replaces' | 'mayReplace' | 'removesNothing' | 'packageLast' | 'twoOperations'>;
type Node = BBAssignment | BBFunction;

const OPERATION_OF: Readonly<Record<string, string>> = {
  '+=': 'append',
  '.=': 'append',
  '=+': 'prepend',
  '=.': 'prepend',
};

/** These are read with the package as an override, so `DESCRIPTION:append:${PN}` extends the recipe's own text. */
const EXTENDS_DEFAULT = /^(?:DESCRIPTION|SUMMARY|SECTION|LICENSE|PKG[ERV]?)$/;

/** `A:arm:append` in three: the variable, the overrides that make a variant of it, and the rest. */
interface Order {
  readonly base: string;
  readonly variable: string;
  readonly variant: string;
  readonly meant: string;
}

function orderOf(context: Context, key: BBKey, operation: string, base: string, words: string[]): Order | undefined {
  const separator = separatorFor(context, key);
  const before = words.includes(operation) ? words.slice(0, words.indexOf(operation)) : words;
  const [first = ''] = before;
  const isKeyed =
    TAKES_IMAGE_TYPE.has(base) ||
    first.startsWith('tune-') ||
    looksLikePackage(first) ||
    (takesPackage(base) && (NEEDS_PACKAGE.has(base) || !isOverride(context, first) || isPackage(context, first)));
  const own = isKeyed ? 1 : 0;
  if (before.length <= own) return undefined;
  const variable = [base, ...before.slice(0, own)].join(separator);
  const conditions = words.slice(own).filter((word) => word !== operation);
  const meant = [variable, operation, ...conditions].join(separator);
  return { base, variable, variant: [base, ...before].join(separator), meant };
}

/** Whether some statement gives the variant a value outright, so that replacing the variable is the intention. */
function isSetOutright({ datastore }: Evaluation, variant: string): boolean {
  return datastore
    .history(datastore.finalName(variant))
    .some((write) => write.flag === undefined && write.kind !== 'operation' && !addsToValue(write));
}

/** What the variant hides of the variable's own value. */
function hiddenBy({ datastore }: Evaluation, node: Node, order: Order): { write: Write; lost: string } | undefined {
  const write = datastore.content(datastore.finalName(order.variable));
  if (write === undefined) return undefined;
  if (node.type === 'BBFunction') {
    const isEmpty = /^[\s:]*$/.test(write.value) || /\bbase_do_install\b/.test(write.value);
    return isEmpty ? undefined : { write, lost: 'its body' };
  }
  const kept = new Set(datastore.wordsIn(datastore.raw(datastore.finalName(order.variant)) ?? node.value.text));
  // zlib-native stands in for zlib.
  const own = splitWords(node.value.text).flatMap((word) => [word, word.replace(/^nativesdk-|-native$/, '')]);
  const lost = [...new Set(datastore.wordsIn(write.value))].filter((word) => !kept.has(word) && !own.includes(word));
  const known = lost.filter((word) => !hasHole(word));
  return lost.length === 0
    ? undefined
    : { write, lost: `"${(known.length > 0 ? known : splitWords(write.value)).join(' ')}"` };
}

/** Where a part of the recipe or configuration was not read, a list is likely to have a value there. */
function mayHaveUnseenValue(evaluation: Evaluation, node: Node, { base, variable }: Order): boolean {
  if (evaluation.complete || (evaluation.kind === 'configuration' && evaluation.hasAllLayers)) return false;
  // Classes seldom give a value to any package but the main one.
  if (evaluation.kind === 'recipe' && takesPackage(base) && !variable.endsWith('${PN}')) return false;
  return node.type === 'BBFunction' ? base.startsWith('do_') : separatorOf(base) === ' ' || base === 'FILESEXTRAPATHS';
}

function reordering(node: Node, key: BBKey, meant: string): Edit[] {
  const edits = [{ range: nameRange(key), text: meant }];
  if (node.type === 'BBFunction' || key.operation !== undefined) return edits;
  const { operator, value } = node;
  const at = operator.text === '+=' ? value.range[0] : value.range[1];
  const space: Edit[] = operator.text.includes('+') ? [{ range: [at, at], text: ' ' }] : [];
  return [...edits, { range: operator.range, text: '=' }, ...space];
}

function checkVariant(context: Context, node: Node, key: BBKey, order: Order): void {
  const { evaluations } = context.semantics;
  if (evaluations.some((evaluation) => isSetOutright(evaluation, order.variant))) return;
  const report = {
    range: nameRange(key),
    help: `write ${order.meant}${key.operation ? '' : ' with ='}, or = alone if replacing is meant`,
    unsafeFix: reordering(node, key, order.meant),
  };
  if (key.operation === 'remove') {
    if (evaluations.some(({ datastore }) => datastore.raw(datastore.finalName(order.variant)) !== undefined)) return;
    context.report({ ...report, messageId: 'removesNothing', data: { ...order }, help: `write ${order.meant}` });
    return;
  }
  if (node.type === 'BBAssignment' && node.value.text.includes(`\${${order.variable}}`)) return;
  for (const evaluation of evaluations) {
    const hidden = hiddenBy(evaluation, node, order);
    if (hidden) {
      const related = placeOf(hidden.write, 'this value is replaced');
      context.report({ ...report, messageId: 'replaces', data: { ...order, lost: hidden.lost }, related });
      return;
    }
  }
  if (evaluations.every((evaluation) => mayHaveUnseenValue(evaluation, node, order))) {
    context.report({ ...report, messageId: 'mayReplace', data: { ...order } });
  }
}

function check(context: Context, node: Node): void {
  const { key } = node;
  if (key === undefined) return;
  const operation = key.operation ?? (node.type === 'BBAssignment' ? OPERATION_OF[node.operator.text] : undefined);
  if (key.overrides.length === 1 && (operation === undefined || key.operation)) return;
  const { base, parts } = partsOfKey(context, key);
  const words = parts.map(({ text }) => text);
  const range = nameRange(key);
  const isPerPackage = takesPackage(base) && !EXTENDS_DEFAULT.test(base);
  const at = isPerPackage ? words.findIndex(looksLikePackage) : -1;
  const literal = isPerPackage && isOperation(words[0] ?? '') && words[1] && !isOverride(context, words[1]);
  const late = at < 0 && literal && isPackage(context, words[1] ?? '') ? 1 : at;
  if (late > 0 && words.slice(0, late).every((word) => isOperation(word) || isOverride(context, word))) {
    const meant = [base, words[late], ...words.toSpliced(late, 1)].join(separatorFor(context, key));
    const data = { base, name: words[late] ?? '' };
    context.report({
      range,
      messageId: 'packageLast',
      data,
      help: `write ${meant}`,
      unsafeFix: { range, text: meant },
    });
  } else if (words.filter(isOperation).length > 1) {
    context.report({ range, messageId: 'twoOperations', data: { name: words.findLast(isOperation) ?? '' } });
  } else if (operation !== undefined) {
    const order = orderOf(context, key, operation, base, words);
    if (order) checkVariant(context, node, key, order);
  }
}

export const overrideOrder = defineRule({
  name: 'override-order',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an order of overrides that replaces a value where adding to it was meant' },
    fixable: 'code',
    messages: {
      replaces: 'this makes {{variant}}, which replaces {{variable}} and drops {{lost}}',
      mayReplace: 'this makes {{variant}}, which replaces {{variable}} and does not add to it',
      removesNothing: 'this removes from {{variant}}, which has no value, and leaves {{variable}} as it is',
      packageLast: 'the package {{name}} must come straight after {{base}}; here it is only a condition',
      twoOperations:
        'the second operation, {{name}}, is read as an override that is never active, so this does nothing',
    },
  },
  keySieve: (key) => !key.flag && key.overrides.length > 0,
  create: (context) => ({
    BBAssignment(node) {
      check(context, node);
    },
    BBFunction(node) {
      check(context, node);
    },
  }),
});
