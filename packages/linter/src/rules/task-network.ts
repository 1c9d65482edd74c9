import { defineRule } from '../engine/rule';

const BUILD_TASK = /^do_(?:unpack|patch|configure|compile|install|package)(?:_|$)/;

export const taskNetwork = defineRule({
  name: 'task-network',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow network access in the tasks that build a recipe', preset: 'conventions' },
    messages: {
      open: 'what {{task}} downloads bypasses mirrors, checksums and licence records, and an offline build fails',
    },
  },
  create: (context) => ({
    BBAssignment({ key, value }) {
      if (key.flag?.text !== 'network' || !BUILD_TASK.test(key.text) || !/^(?:1|y|yes|true)$/i.test(value.text)) return;
      context.report({ node: key, messageId: 'open', data: { task: key.text }, help: 'list what it needs in SRC_URI' });
    },
  }),
});
