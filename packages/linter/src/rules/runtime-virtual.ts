import { wordsOf } from '@bblint/parser';
import { defineRule } from '../engine/rule';

export const runtimeVirtual = defineRule({
  name: 'runtime-virtual',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow virtual/ names among run-time dependencies' },
    messages: {
      virtual: 'PREFERRED_PROVIDER does not choose among packages, so {{name}} means nothing special in {{base}}',
    },
  },
  keySieve: (key) => (key.base === 'RDEPENDS' || key.base === 'RPROVIDES') && !key.flag && key.operation !== 'remove',
  create: (context) => ({
    BBAssignment({ key, value }) {
      if (!value.text.includes('virtual/') || !context.release.has.checksRuntimeVirtuals) return;
      if (context.workspace.parts.detected.guessed) return;
      for (const word of wordsOf(value).filter(({ text }) => text.startsWith('virtual/'))) {
        const help = 'name a package, or a VIRTUAL-RUNTIME_ variable that holds one';
        context.report({ node: word, messageId: 'virtual', data: { name: word.text, base: key.base }, help });
      }
    },
  }),
});
