import { defineRule } from '../engine/rule';

/** It must hear every other rule first, so the engine makes its reports: see `engine/suppression-faults.ts`. */
export const unusedSuppression = defineRule({
  name: 'unused-suppression',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow a suppression comment that suppresses nothing' },
    fixable: 'code',
    messages: {
      unused: 'there is no finding of {{name}} for this comment to suppress',
      unknownRule: 'there is no rule {{name}}, so this suppresses nothing',
      unknownComment: 'there is no {{name}} comment, so this suppresses nothing',
      strayEnable: 'no bblint-disable comes before this, so it has no effect',
    },
  },
  create: () => ({}),
});
