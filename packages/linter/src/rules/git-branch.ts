import { defineRule } from '../engine/rule';
import { mayBeRemoved, mayBeRewritten, sourcesOf } from '../fetch/entries';
import { addsUris, isGit, mayHaveScheme, uriWords, type Uri } from '../fetch/uri';

function lacksBranch(uri: Uri): boolean {
  const { parameters } = uri;
  const needsNone = parameters.get('nobranch') === '1' || parameters.get('usehead') === '1';
  return isGit(uri) && uri.isKnown && !parameters.get('branch') && !needsNone;
}

export const gitBranch = defineRule({
  name: 'git-branch',
  meta: {
    type: 'problem',
    docs: { description: 'Require a branch on a git address', severity: 'error' },
    fixable: 'code',
    messages: {
      warned: 'this git address names no branch, so BitBake warns and takes master',
      refused: 'this git address names no branch, so BitBake stops parsing',
    },
  },
  keySieve: addsUris,
  create: (context) => ({
    BBAssignment(node) {
      const { has } = context.release;
      for (const word of uriWords(node)) {
        if (!has.warnsOfGitDefaults || context.workspace.parts.detected.guessed) return;
        if (!mayHaveScheme(word, 'git') || /;branch=[^;]|;nobranch=1/.test(word.text)) continue;
        const sources = sourcesOf(context, node, word);
        if (!sources.some((source) => lacksBranch(source.uri) && !mayBeRewritten(source))) continue;
        const isPlain =
          !sources.some(mayBeRemoved) &&
          word.text.startsWith('git') &&
          sources.every(({ uri }) => lacksBranch(uri) && !/branch=|,/.test(uri.text));
        const end = word.range[1];
        const text = `${word.text.endsWith(';') ? '' : ';'}branch=master`;
        const edit = isPlain ? { range: [end, end] as const, text } : undefined;
        context.report({
          node: word,
          help: 'add ;branch=NAME, or ;nobranch=1 for a commit that is on no branch',
          // Only a recipe that builds today is known to be on master.
          ...(has.gitNeedsBranch ? { messageId: 'refused', unsafeFix: edit } : { messageId: 'warned', fix: edit }),
        });
      }
    },
  }),
});
