import { defineRule } from '../engine/rule';
import { allowsSpdxOperators, withSigns } from '../knowledge/licenses';

/** Names with `&` or `|` between them, none of which is an operator of SPDX. */
const PLAIN_LIST = /^(?!.*\b(?:AND|WITH|OR)\b)[\w.+-]+(?: [&|] [\w.+-]+)*$/;

/** Why a licence expression cannot be read. */
function faultIn(text: string): string | undefined {
  let depth = 0;
  let previous = '';
  for (const token of text.match(/[&|()]|[^\s&|()]+/g) ?? []) {
    const isAfterOperand = /[^&|(]$/.test(previous);
    const stray = /[^\w.+&|()-]/.exec(token)?.[0];
    if (stray) return `"${stray}" is no operator`;
    if (/^[&|)]$/.test(token) !== isAfterOperand) {
      return isAfterOperand
        ? `there is no & or | between ${previous} and ${token}`
        : `a licence is missing before ${token}`;
    }
    depth += Number(token === '(') - Number(token === ')');
    if (depth < 0) return 'a parenthesis is not opened';
    previous = token;
  }
  if (/^[&|]$/.test(previous)) return `a licence is missing after ${previous}`;
  return depth > 0 ? 'a parenthesis is not closed' : undefined;
}

export const licenseSyntax = defineRule({
  name: 'license-syntax',
  meta: {
    type: 'problem',
    docs: { description: 'Require LICENSE to be names joined by & and |' },
    messages: { invalid: '{{fault}}, so the licence checks complain of this value' },
  },
  keySieve: (key) => key.text === 'LICENSE' && !key.flag,
  create: (context) => ({
    BBAssignment({ value, operator }) {
      if (/[+.]/.test(operator.text) || value.expansions.length > 0) return;
      if (PLAIN_LIST.test(value.text)) return;
      const fault = faultIn(allowsSpdxOperators(context.workspace) ? withSigns(value.text) : value.text);
      if (fault === undefined) return;
      const isFinal = context.semantics.evaluations.some(({ datastore }) => datastore.raw('LICENSE') === value.text);
      const help = 'join licences with & where all apply, and with | where there is a choice';
      if (isFinal) context.report({ node: value, messageId: 'invalid', data: { fault }, help });
    },
  }),
});
