import { defineRule } from '../engine/rule';

export const syntaxError = defineRule({
  name: 'syntax-error',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow text that BitBake refuses to parse', severity: 'error' },
    messages: { refused: '{{cause}}' },
  },
  create: (context) => ({
    BBFile({ errors }) {
      const { problem } = context.sourceCode.content;
      if (problem) {
        const range = [problem.offset, Math.min(problem.offset + 1, context.sourceCode.text.length)] as const;
        context.report({
          range,
          messageId: 'refused',
          data: { cause: problem.message },
          help: 'save it as UTF-8 text',
        });
      }
      for (const { cause, message, help, range } of errors) {
        // That rule says the same, and has a fix.
        if (cause === 'override-spelling' && context.isEnabled('override-syntax')) continue;
        if (cause === 'not-in-release' && context.workspace.parts.detected.guessed) continue;
        context.report({ range, messageId: 'refused', data: { cause: message }, help });
      }
    },
  }),
});
