import type { BBAssignment } from '@bblint/parser';
import { defineRule, type Edit, type RuleContext } from '../engine/rule';

function isReadAfterConfiguration({ sourceCode, semantics, filename }: RuleContext): boolean {
  const { kind } = sourceCode.tree;
  if (kind !== 'include') return kind !== 'conf';
  return !filename.includes('/conf/') && semantics.evaluations.every((evaluation) => evaluation.kind === 'recipe');
}

function asDirective({ key, value, range }: BBAssignment): Edit | undefined {
  const isPlain = key.text === key.base || (key.operation !== 'remove' && key.overrides.length === 1 && key.operation);
  const classes = value.text.trim();
  return isPlain && /^[\w -]+$/.test(classes) ? { range, text: `inherit ${classes}` } : undefined;
}

export const ignoredInherit = defineRule({
  name: 'ignored-inherit',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow setting INHERIT where BitBake has already read it', severity: 'error' },
    messages: {
      late: 'INHERIT is only read from the configuration, so this changes no classes',
      recipe: 'INHERIT is read before any recipe, so {{override}} is not active and this changes no classes',
    },
    fixable: 'code',
  },
  keySieve: (key) => key.base === 'INHERIT' && !key.flag,
  create: (context) => ({
    BBAssignment(node) {
      const { key } = node;

      const override = key.overrides.find(({ text }) => /^(?:pn|task)-/.test(text));
      if (isReadAfterConfiguration(context)) {
        const help = key.operation === 'remove' ? 'move it to the configuration' : 'use the inherit directive';
        context.report({ node: key, messageId: 'late', help, unsafeFix: asDirective(node) });
      } else if (override) {
        const help = 'inherit the class in an append to that recipe';
        context.report({ node: override, messageId: 'recipe', data: { override: override.text }, help });
      }
    },
  }),
});
