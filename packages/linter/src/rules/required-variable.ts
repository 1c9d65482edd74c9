import { defineRule } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { finalUris } from '../fetch/entries';

/** Only software from elsewhere has these. */
const OF_UPSTREAM = ['HOMEPAGE', 'BUGTRACKER', 'CVE_PRODUCT'];

/** The defaults of the base configuration do not count. */
function isSet(evaluation: Evaluation, name: string): boolean {
  const { datastore, record } = evaluation;
  return (
    [name, ...datastore.variants(name).map((variant) => variant.name)].some((one) =>
      datastore.history(one).some(({ flag, reading }) => !flag && reading && record.readings.includes(reading)),
    ) || evaluation.pythonWritesTo(name).length > 0
  );
}

export const requiredVariable = defineRule({
  name: 'required-variable',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require each recipe to describe itself', preset: 'conventions' },
    messages: { missing: 'the recipe does not set {{names}}' },
    schema: [
      {
        type: 'object',
        properties: { names: { type: 'array', items: { type: 'string' } } },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ names: ['SUMMARY', 'HOMEPAGE', 'LICENSE'] }],
  },
  create: (context) => ({
    BBFile({ kind, body }) {
      if (kind !== 'recipe') return;
      const own = new Set(
        body.flatMap((node) => (node.type === 'BBAssignment' && !node.key.flag ? [node.key.target] : [])),
      );
      const wanted = context.options[0].names.filter((name) => !own.has(name));
      if (wanted.length === 0) return;
      const { evaluation } = context.semantics;
      const readsNothing = body.every(({ type }) => type !== 'BBInclude' && type !== 'BBInherit');
      if (!evaluation.complete && !readsNothing) return;
      const hasUpstream = (): boolean => finalUris(evaluation.datastore).some(({ scheme }) => scheme !== 'file');
      const missing = wanted.filter(
        (name) => !isSet(evaluation, name) && (!OF_UPSTREAM.includes(name) || hasUpstream()),
      );
      if (missing.length > 0)
        context.report({ range: [0, 0], messageId: 'missing', data: { names: missing.join(' or ') } });
    },
  }),
});
