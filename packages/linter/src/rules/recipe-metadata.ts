import type { BBAssignment, BBFile } from '@bblint/parser';
import { defineRule } from '../engine/rule';

const LONGEST_SUMMARY = 80;

const MESSAGES = {
  long: `package managers show SUMMARY on one line, and this has more than ${LONGEST_SUMMARY} characters`,
  lines: 'package managers show SUMMARY on one line, and this has a line break',
  same: 'DESCRIPTION repeats SUMMARY, which is its default',
  address: '{{name}} is not a web address, so tools cannot link to it',
  section: 'sections are in lower case, so this one is listed apart from its fellows',
};

function faultOf({ key, value }: BBAssignment, { body }: BBFile): keyof typeof MESSAGES | undefined {
  const { text, expansions } = value;
  const isSummary = (node: BBFile['body'][number]): boolean =>
    node.type === 'BBAssignment' &&
    node.key.text === key.text.replace('DESCRIPTION', 'SUMMARY') &&
    node.value.text === text;
  switch (key.base) {
    case 'SUMMARY':
      if (text.includes('\\n')) return 'lines';
      return expansions.length === 0 && text.replace(/\s+/g, ' ').trim().length > LONGEST_SUMMARY ? 'long' : undefined;
    case 'DESCRIPTION':
      return body.some(isSummary) ? 'same' : undefined;
    case 'HOMEPAGE':
      return /^\s*(?:https?:\/\/|\$\{)/.test(text) ? undefined : 'address';
    case 'BUGTRACKER':
      return /^\s*(?:https?:\/\/|mailto:|\$\{|\S+@\S)/.test(text) ? undefined : 'address';
    case 'SECTION':
      return expansions.length === 0 && text !== text.toLowerCase() ? 'section' : undefined;
    default:
      return undefined;
  }
}

export const recipeMetadata = defineRule({
  name: 'recipe-metadata',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require the usual form of the variables that describe a recipe', preset: 'conventions' },
    messages: MESSAGES,
  },
  create: (context) => ({
    BBAssignment(node) {
      const { key, value, operator } = node;
      if (key.flag || key.operation || /[+.]/.test(operator.text) || value.text === '') return;
      const messageId = faultOf(node, context.sourceCode.tree);
      if (messageId) context.report({ node: key, messageId, data: { name: key.base } });
    },
  }),
});
