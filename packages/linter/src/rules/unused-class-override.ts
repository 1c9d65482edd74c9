import { defineRule } from '../engine/rule';

export const unusedClassOverride = defineRule({
  name: 'unused-class-override',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow an override for a variant that the recipe does not have', preset: 'conventions' },
    messages: { unused: 'the recipe has no {{name}} variant, so this never applies' },
  },
  create: (context) => ({
    BBOverride(node) {
      const name = /^class-(native|nativesdk)$/.exec(node.text)?.[1];
      if (name === undefined || context.sourceCode.tree.kind !== 'recipe') return;
      const evaluation = context.workspace.evaluateWithAppends(context.filename);
      if (!evaluation.complete || evaluation.inherits(name) || evaluation.pythonWritesTo('BBCLASSEXTEND').length > 0)
        return;
      const variants = [...evaluation.datastore.possibleWords('BBCLASSEXTEND')];
      if (variants.some((word) => word === name || !/^[\w:-]+$/.test(word))) return;
      context.report({ node, messageId: 'unused', data: { name }, help: `remove it, or add ${name} to BBCLASSEXTEND` });
    },
  }),
});
