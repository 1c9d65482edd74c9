import { allExpansions, type BBKey, type BBText, type Range } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import { mentionsIn, referencesFor } from '../datastore/reach';
import { defineRule, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { isKnownOverride } from '../knowledge/known-overrides';
import { filesHolding } from '../workspace/shared-code';

/** Packaging and tunes read these variants by their full names, with the override not active. */
const READ_BY_FULL_NAME = /^tune-|\$\{/;
const PER_PACKAGE = /^(?:SUMMARY|DESCRIPTION|SECTION|LICENSE|FILES|PKG[VRE]?|R[A-Z]+S)$/;
const CIRCLE = /^(\S+) refers to itself(?: through (.*))?$/;

/** The variable that a statement bears on, and the overrides under which it does. */
function effectOf(key: BBKey, { settings, release }: RuleContext): [name: string, overrides: readonly string[]] {
  const parts = key.overrides.filter(({ isOperation }) => !isOperation).map(({ text }) => text);
  const isOverride = (name: string): boolean =>
    !READ_BY_FULL_NAME.test(name) &&
    (isKnownOverride(name) ||
      settings.overrides.includes(name) ||
      key.conditions.includes(name) ||
      (!release.has.underscoreOverrides && !PER_PACKAGE.test(key.base)));
  return parts.every(isOverride) ? [key.base, parts] : [key.target, key.conditions];
}

/** A sieve. Overrides and `remove` may close a circle that the unexpanded values do not show. */
function mayCloseCircle(
  { base, target, overrides }: BBKey,
  text: BBText,
  datastore: Datastore,
  { sourceCode }: RuleContext,
): boolean {
  const references = referencesFor(base, datastore, sourceCode);
  references.reachOf(text);
  if (references.circular.has(base)) return true;
  if (overrides.length === 0 && !base.includes('${')) return false;
  if (text.text.includes(base) && (text.text.includes(`\${${target}}`) || mentionsIn(text.text).includes(base)))
    return true;
  return (
    [...references.circular].some((name) => name.startsWith(base) && name === datastore.finalName(target)) ||
    text.expansions.some((node) => node.type === 'BBReference' && datastore.raw(node.name)?.includes(`\${${base}}`))
  );
}

/** The variables of the circle that expanding a name runs into, if the name is among them. */
function circleOf(name: string, datastore: Datastore): string[] | undefined {
  const value = datastore.value(name);
  const [, first, others] = (value && 'error' in value && CIRCLE.exec(value.error)) || [];
  return first === name ? [name, ...(others?.split(', ') ?? [])] : undefined;
}

/** `:=` keeps a reference to a variable that has no value yet, and a file that was not read may have given one. */
function restsOnUnset(circle: readonly string[], { datastore }: Evaluation): boolean {
  return circle
    .flatMap((name) => datastore.history(name))
    .some(
      ({ node, value }) =>
        node?.type === 'BBAssignment' &&
        node.operator.text === ':=' &&
        mentionsIn(value).some((name) => circle.includes(name)),
    );
}

/** A machine or a distro may set a variable that is documented, or that another file speaks of. */
function isSurelyUnset(circle: readonly string[], { complete, datastore }: Evaluation, context: RuleContext): boolean {
  const [name = '', ...others] = circle;
  if (!complete || datastore.closed) return complete;
  if (others.length > 0 || !/^\w+$/.test(name) || datastore.rawFlag(name, 'doc') !== undefined) return false;
  const word = new RegExp(`\\b${name}\\b`);
  return [...filesHolding(context.workspace, name)].every(
    ({ path, text }) => path === context.filename || !word.test(text),
  );
}

function mentionOf(name: string, text: BBText, datastore: Datastore): Range | undefined {
  return allExpansions(text.expansions).findLast((node) => {
    const mentions = node.type === 'BBReference' ? [node.name] : mentionsIn(node.code);
    return mentions.some((mention) => datastore.finalName(datastore.expand(mention)) === name);
  })?.range;
}

export const selfReference = defineRule({
  name: 'self-reference',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a variable that refers to itself', severity: 'error' },
    messages: {
      direct: '{{name}} refers to itself, so BitBake fails when it reads it',
      indirect: '{{name}} refers to itself through {{others}}, so BitBake fails when it reads it',
      unset: '{{name}} has no value yet, so the reference stays and BitBake fails when it reads it',
    },
  },
  create(context) {
    const reported = new Set<string>();

    function check(key: BBKey, text: BBText, isImmediate: boolean, evaluation: Evaluation): void {
      const { datastore } = evaluation;
      if (!mayCloseCircle(key, text, datastore, context)) return;
      const [written, overrides] = effectOf(key, context);
      const name = datastore.finalName(written);
      const circle = circleOf(name, datastore.withOverrides(overrides));
      const range = circle && mentionOf(circle[1] ?? name, text, datastore);
      if (circle === undefined || range === undefined) return;
      const isUnset = restsOnUnset(circle, evaluation);
      if (isUnset ? !isSurelyUnset(circle, evaluation, context) : isImmediate) return;
      if (circle.length === 1) {
        const help = 'add to a value with += or an append';
        context.report({ range, messageId: isImmediate ? 'unset' : 'direct', data: { name }, help });
      } else if (!reported.has(circle.toSorted().join())) {
        reported.add(circle.toSorted().join());
        const help = 'work one of them out from something else';
        context.report({ range, messageId: 'indirect', data: { name, others: circle.slice(1).join(', ') }, help });
      }
    }

    return {
      'BBFile:exit'({ body }) {
        // Backwards, so that a circle is reported at the statement that closes it.
        for (const node of body.toReversed()) {
          if (node.type !== 'BBAssignment' && (node.type !== 'BBFunction' || node.python)) continue;
          const { key } = node;
          const text = node.type === 'BBAssignment' ? node.value : node.body;
          if (key === undefined || key.flag || text.expansions.length === 0) continue;
          if (node.type === 'BBFunction' && !text.text.includes(`\${${key.base}}`)) continue;
          const isImmediate = node.type === 'BBAssignment' && node.operator.text === ':=';
          for (const evaluation of context.semantics.evaluations) check(key, text, isImmediate, evaluation);
        }
      },
    };
  },
});
