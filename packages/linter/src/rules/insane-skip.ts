import { defineRule } from '../engine/rule';

export const insaneSkip = defineRule({
  name: 'insane-skip',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require a reason for switching a QA check off', preset: 'conventions' },
    messages: { unexplained: 'this switches off {{checks}}, and no comment says why' },
  },
  create: (context) => ({
    BBFile({ body }) {
      let isExplained = false;
      for (const node of body) {
        if (node.type === 'BBComment' || node.type === 'BBBlank') isExplained = node.type === 'BBComment';
        if (node.type !== 'BBAssignment' || isExplained) continue;
        const { key, value } = node;
        const checks = value.text.trim().replace(/\s+/g, ' ');
        if (key.base !== 'INSANE_SKIP' || key.flag || key.operation === 'remove' || checks === '') continue;
        context.report({
          node: key,
          messageId: 'unexplained',
          data: { checks },
          help: 'mend the cause, or give the reason in a comment above',
        });
      }
    },
  }),
});
