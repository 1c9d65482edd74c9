import { basename } from 'node:path';
import { defineRule } from '../engine/rule';
import { HOST_CLASSES } from '../knowledge/extension-classes';

export const recipeName = defineRule({
  name: 'recipe-name',
  meta: {
    type: 'problem',
    docs: { description: "Require a recipe's file name to give the name and version that are meant" },
    messages: {
      underscores: 'the file name has more than two underscores, so BitBake stops parsing',
      space: 'the file name has a space, which splits the name in every list of recipes or packages',
      uninherited: '{{recipe}} does not inherit {{name}}, so it is built for the target',
    },
  },
  create: (context) => ({
    BBFile({ kind }) {
      if (kind !== 'recipe') return;
      const file = basename(context.filename, '.bb');
      const range = [0, 0] as const;
      if (file.split('_').length > 3)
        context.report({ range, messageId: 'underscores', help: 'write NAME_VERSION.bb, with hyphens in the name' });
      else if (/\s/.test(file)) context.report({ range, messageId: 'space', help: 'write a hyphen' });
      for (const { name, affix } of HOST_CLASSES) {
        if (!affix.test(file.replace(/_.*/, ''))) continue;
        const { evaluation } = context.semantics;
        const recipe = evaluation.datastore.known('PN') ?? '';
        if (!evaluation.complete || !affix.test(recipe) || evaluation.inherits(name)) continue;
        context.report({ range, messageId: 'uninherited', data: { recipe, name }, help: `add inherit ${name}` });
      }
    },
  }),
});
