import { wordsOf, type Token } from '@bblint/parser';
import { defineRule } from '../engine/rule';

const LISTS = new Set(['DEPENDS', 'RDEPENDS', 'RRECOMMENDS', 'FILES']);

export const duplicateItem = defineRule({
  name: 'duplicate-item',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow naming a dependency, a packaged path or a class twice', preset: 'conventions' },
    messages: { again: '{{name}} is already in {{list}}' },
  },
  create(context) {
    const lists = new Map<string, Map<string, Token>>();
    function add(id: string, list: string, words: readonly Token[]): void {
      const seen = lists.get(id) ?? new Map<string, Token>();
      lists.set(id, seen);
      for (const word of words) {
        const first = seen.get(word.text);
        if (first === undefined) seen.set(word.text, word);
        else {
          const related = { range: first.range, label: 'first named here' };
          context.report({
            node: word,
            messageId: 'again',
            data: { name: word.text, list },
            related,
            help: 'remove one',
          });
        }
      }
    }
    return {
      BBInherit({ words, keyword }) {
        add(
          keyword.text,
          'the inherited classes',
          words.filter(({ text }) => !text.includes('$')),
        );
      },
      BBAssignment({ key, value, operator }) {
        if (!LISTS.has(key.base) || key.flag || key.operation === 'remove') return;
        const id = [key.target, ...key.conditions].join(' ');
        if (!key.operation && !/[+.]/.test(operator.text)) lists.delete(id);
        // A name may stand twice with two bounds on its version.
        const words = wordsOf(value).filter(
          ({ text }, at, all) =>
            !/[()<=>|#]/.test(text) && !/^[(|]/.test(all[at + 1]?.text ?? '') && all[at - 1]?.text !== '|',
        );
        add(id, key.target, words);
      },
    };
  },
});
