import { defineRule } from '../engine/rule';
import { HOST_CLASSES } from '../knowledge/extension-classes';

export const nativeName = defineRule({
  name: 'native-name',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require a native or nativesdk recipe to say so in its name', preset: 'conventions' },
    messages: {
      unmarked: '{{recipe}} inherits {{name}}, but other recipes and classes tell such a recipe by its name',
    },
  },
  create: (context) => ({
    BBInherit({ words }) {
      if (context.sourceCode.tree.kind !== 'recipe') return;
      for (const { name, example } of HOST_CLASSES) {
        const node = words.find(({ text }) => text === name);
        const recipe = node && context.semantics.evaluation.datastore.known('PN');
        if (!node || !recipe || recipe.includes(name)) continue;
        context.report({ node, messageId: 'unmarked', data: { recipe, name }, help: `call it ${example}` });
      }
    },
  }),
});
