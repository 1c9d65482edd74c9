import { defineRule } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { CHECKSUM_LENGTHS } from '../fetch/parameters';
import { isGit, parseUri } from '../fetch/uri';

/** Whether, under every override, SRC_URI holds only repositories and local files. */
function downloadsNothing(evaluation: Evaluation): boolean {
  const needsNoSum = (word: string): boolean => {
    const uri = parseUri(word);
    return uri !== undefined && (isGit(uri) || ['file', 'svn', 'hg'].includes(uri.scheme));
  };
  const words = evaluation.complete ? [...evaluation.datastore.possibleWords('SRC_URI')] : [];
  return words.length > 0 && words.every(needsNoSum) && evaluation.pythonWritesTo('SRC_URI').length === 0;
}

export const unusedChecksum = defineRule({
  name: 'unused-checksum',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow a checksum in a recipe that downloads no file', preset: 'conventions' },
    fixable: 'code',
    messages: { unused: 'the recipe downloads no file, so this checksum verifies nothing' },
  },
  create: (context) => ({
    BBAssignment({ key, range, eol }) {
      if (
        key.text !== 'SRC_URI' ||
        !CHECKSUM_LENGTHS.has(key.flag?.text ?? '') ||
        context.sourceCode.tree.kind !== 'recipe'
      )
        return;
      if (!downloadsNothing(context.semantics.evaluation)) return;
      const unsafeFix = { range: [range[0], range[1] + eol.length] as const, text: '' };
      context.report({ node: key, messageId: 'unused', help: 'remove it', unsafeFix });
    },
  }),
});
