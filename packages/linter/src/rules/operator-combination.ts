import type { BBAssignment } from '@bblint/parser';
import { defineRule, type Edit } from '../engine/rule';

/** The same value with `=`. An operation has no old value, so `+=` and `=+` only add their space. */
function withEquals({ key, operator, value }: BBAssignment): Edit[] {
  const edits: Edit[] = [{ range: operator.range, text: '=' }];
  const at = { '+=': value.range[0], '=+': value.range[1] }[operator.text as string];
  return at === undefined || key.operation === 'remove' ? edits : [...edits, { range: [at, at], text: ' ' }];
}

export const operatorCombination = defineRule({
  name: 'operator-combination',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an append, prepend or remove with an operator other than = or :=' },
    fixable: 'code',
    messages: {
      space: '{{operator}} on {{operation}} has no old value to extend: it only adds a space',
      nothing: '{{operator}} on {{operation}} acts like =, as an operation has no value of its own',
      weak: '??= makes {{key}} a variable of its own, so the {{operation}} never happens',
    },
  },
  keySieve: (key) => key.operation !== undefined && !key.flag,
  create: (context) => ({
    BBAssignment(node) {
      const { key, operator } = node;
      if (key.operation === undefined || operator.text === '=' || operator.text === ':=') return;
      // Until key expansion `A:append:${B}` is a plain variable, on which these operators have their usual meaning.
      if (context.release.has.lowerCaseOverrides && key.conditions.some((name) => /[A-Z]/.test(name))) return;
      const operation = key.text.charAt(key.target.length) + key.operation;
      const addsSpace = operator.text.includes('+') && key.operation !== 'remove';
      const isWeak = operator.text === '??=';
      context.report({
        node: operator,
        messageId: isWeak ? 'weak' : addsSpace ? 'space' : 'nothing',
        data: { operator: operator.text, operation, key: key.text },
        help: addsSpace ? 'write = and put the space in the value' : 'write =',
        ...(isWeak ? { unsafeFix: withEquals(node) } : { fix: withEquals(node) }),
      });
    },
  }),
});
