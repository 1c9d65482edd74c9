import { defineRule } from '../engine/rule';
import { mayBeRemoved, mayBeRewritten, sourcesOf } from '../fetch/entries';
import { addsUris, isGit, mayHaveScheme, uriWords, writtenParameters } from '../fetch/uri';

const PROTOCOLS = ['git', 'file', 'ssh', 'http', 'https', 'rsync'];

export const gitProtocol = defineRule({
  name: 'git-protocol',
  meta: {
    type: 'problem',
    docs: { description: 'Require a protocol by which a git repository can be reached', severity: 'error' },
    fixable: 'code',
    messages: {
      invalid: 'git has no protocol "{{protocol}}", so BitBake stops parsing',
      warned: 'GitHub has shut the git protocol off, so BitBake warns and takes https',
      dead: 'GitHub has shut the git protocol off, so this fails unless BitBake or a mirror reroutes it',
    },
  },
  keySieve: addsUris,
  create: (context) => ({
    BBAssignment(node) {
      for (const word of uriWords(node)) {
        if (!mayHaveScheme(word, 'git') || /;protocol=https(?:;|$)/.test(word.text)) continue;
        const sources = sourcesOf(context, node, word);
        for (const source of sources) {
          const { uri } = source;
          const given = uri.parameters.get('protocol') ?? uri.parameters.get('proto');
          const protocol = given ?? 'git';
          const isDead = protocol === 'git' && uri.location.startsWith('github.com/');
          if (!isGit(uri) || !uri.isKnown || (!isDead && PROTOCOLS.includes(protocol)) || mayBeRewritten(source))
            continue;
          const written = writtenParameters(node, word).findLast(({ name }) => name === 'protocol');
          const place = written?.range ?? word.range;
          if (!isDead) {
            context.report({
              range: place,
              messageId: 'invalid',
              data: { protocol },
              help: `write one of ${PROTOCOLS.join(', ')}`,
            });
            continue;
          }
          const end = word.range[1];
          const added = { range: [end, end] as const, text: `${word.text.endsWith(';') ? '' : ';'}protocol=https` };
          const changed = written?.value === 'git' ? { range: written.range, text: 'protocol=https' } : undefined;
          const isPlain =
            !sources.some(mayBeRemoved) &&
            /^git\w*:\/\/github\.com\//.test(word.text) &&
            sources.every((other) => other.uri.isKnown && other.uri.parameters.get('protocol') === given);
          const warns = context.release.has.warnsOfGitDefaults && !context.workspace.parts.detected.guessed;
          context.report({
            range: place,
            messageId: warns ? 'warned' : 'dead',
            help: 'write ;protocol=https',
            fix: isPlain ? (given === undefined ? added : changed) : undefined,
          });
        }
      }
    },
  }),
});
