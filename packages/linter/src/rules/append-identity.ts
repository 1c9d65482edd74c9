import { defineRule } from '../engine/rule';

export const appendIdentity = defineRule({
  name: 'append-identity',
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow replacing a recipe's version or licence in an append", preset: 'conventions' },
    messages: { replaced: "this replaces the recipe's {{name}}, and goes on hiding it when the recipe is updated" },
  },
  create: (context) => ({
    BBAssignment({ key, operator }) {
      if (context.sourceCode.tree.kind !== 'append' || key.flag || key.operation || !/^:?=$/.test(operator.text))
        return;
      // With an override, LICENSE is most often that of a package which the append adds.
      if (!/^(?:PV|PR|SRCREV|LIC_FILES_CHKSUM)$/.test(key.base) && key.text !== 'LICENSE') return;
      context.report({
        node: key,
        messageId: 'replaced',
        data: { name: key.base },
        help: 'write a recipe of its own for another version',
      });
    },
  }),
});
