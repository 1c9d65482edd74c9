import { basename } from 'node:path';
import { wordsOf } from '@bblint/parser';
import { defineRule } from '../engine/rule';

export const nativeDepends = defineRule({
  name: 'native-depends',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a target recipe in the DEPENDS of a native recipe' },
    fixable: 'code',
    messages: {
      target: '{{name}} is built for the target, so it is not in the sysroot that this native recipe builds against',
    },
  },
  keySieve: (key) =>
    key.base === 'DEPENDS' &&
    !key.flag &&
    key.operation !== 'remove' &&
    key.overrides.every(({ isOperation }) => isOperation),
  create: (context) => ({
    BBAssignment({ value }) {
      if (!/-native(?:_.*)?\.bb$/.test(basename(context.filename))) return;
      const { evaluation } = context.semantics;
      // The class adds the suffix itself where BBCLASSEXTEND names it.
      if (!evaluation.inherits('native') || evaluation.datastore.text('BBCLASSEXTEND')?.includes('native')) return;
      // A recipe that looks in the target's sysroot means it.
      if (/\$\{(?:RECIPE_SYSROOT|STAGING_DIR_TARGET)\}/.test(context.sourceCode.text)) return;
      for (const node of wordsOf(value)) {
        if (!/^[a-z][\w.+-]*$/.test(node.text) || /native|-cross/.test(node.text)) continue;
        const text = `${node.text}-native`;
        context.report({
          node,
          messageId: 'target',
          data: { name: node.text },
          help: `write ${text}`,
          unsafeFix: { range: node.range, text },
        });
      }
    },
  }),
});
