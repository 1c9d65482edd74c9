import { splitWords, type BBKey } from '@bblint/parser';
import { defineRule } from '../engine/rule';
import { firstOutOfOrder } from '../knowledge/order';

const ORDER = splitWords('SUMMARY HOMEPAGE BUGTRACKER LICENSE LIC_FILES_CHKSUM SRC_URI S PACKAGECONFIG PACKAGES FILES');

export const variableOrder = defineRule({
  name: 'variable-order',
  meta: {
    type: 'suggestion',
    docs: { description: "Require a recipe's main variables in the usual order", preset: 'conventions' },
    messages: { late: '{{name}} usually comes before {{other}}' },
    schema: [
      {
        type: 'object',
        properties: { order: { type: 'array', items: { type: 'string' } } },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ order: ORDER }],
  },
  create: (context) => ({
    BBFile({ kind, body }) {
      if (kind !== 'recipe') return;
      const keys = body.flatMap((node): BBKey[] => {
        if (node.type !== 'BBAssignment' || node.key.flag || node.key.operation) return [];
        // An addition, or the value for one package or machine, stands with what it belongs to.
        const isMain = node.key.text === node.key.base || /^FILES[:_]\$\{PN\}$/.test(node.key.text);
        return isMain && !/[+.]/.test(node.operator.text) ? [node.key] : [];
      });
      const [late, other] = firstOutOfOrder(keys, context.options[0].order) ?? [];
      if (!late || !other) return;
      const related = { range: other.range, label: 'move it above this' };
      context.report({ node: late, messageId: 'late', data: { name: late.base, other: other.base }, related });
    },
  }),
});
