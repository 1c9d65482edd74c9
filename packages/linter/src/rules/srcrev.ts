import type { BBAssignment } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { defineRule, type RuleContext } from '../engine/rule';
import { finalUris, mayBeRewritten, sourcesOf, sourcesToPin, surelyLacks, type Source } from '../fetch/entries';
import { revisionIn, revisionVariables } from '../fetch/revisions';
import { isGit, uriWords } from '../fetch/uri';

type Context = RuleContext<'missing' | 'malformed' | 'conflict'>;

const REPOSITORY = /^(?:git|gitsm|gitannex|svn|hg):/;
const HASH = /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/;
/** A name of digits alone may be a tag. */
const LIKE_A_HASH = /^\s*(?=\d*[a-f])[0-9a-f]{7,}\s*$/i;

/** The first variable that should hold a revision, and does so under no override. */
function unsetVariable({ uri, datastore, evaluation }: Source): string | undefined {
  if (!uri.isKnown || uri.parameters.has('rev') || uri.parameters.has('tag')) return undefined;
  const maySet = (name: string): boolean =>
    datastore.operations(name).length > 0 ||
    datastore.variants(name).some((variant) => !variant.name.includes('pn-')) ||
    evaluation.pythonWritesTo(name).length > 0;
  const unset = revisionVariables(uri).find(
    (names) => revisionIn(datastore, names) === undefined && !names.some(maySet),
  );
  return unset?.[uri.parameters.has('name') ? 0 : 1];
}

function checkHash(context: Context, { key, value, operator }: BBAssignment): void {
  if (key.flag || key.operation || /[+.]/.test(operator.text) || HASH.test(value.text) || !LIKE_A_HASH.test(value.text))
    return;
  const isUsed = context.semantics.evaluations.some(({ datastore }) =>
    finalUris(datastore).some(
      (uri) => isGit(uri) && revisionVariables(uri).some((names) => revisionIn(datastore, names) === value.text),
    ),
  );
  const text = value.text.trim().toLowerCase();
  const fix = HASH.test(text) ? { range: value.range, text } : undefined;
  if (isUsed) context.report({ node: value, messageId: 'malformed', help: "write the commit's whole hash", fix });
}

function checkConflicts(context: Context, node: BBAssignment): void {
  const tagConflicts = !context.release.has.tagBesideSrcrev && !context.workspace.parts.detected.guessed;
  for (const word of uriWords(node)) {
    const parameter = tagConflicts && !word.text.includes(';rev=') ? 'tag' : 'rev';
    if (!word.text.includes(`;${parameter}=`)) continue;
    const conflicts = sourcesOf(context, node, word).some((source) => {
      const { uri, datastore } = source;
      const revision = revisionIn(datastore, revisionVariables(uri)[0] ?? []);
      if (!REPOSITORY.test(uri.text) || !uri.isKnown || revision === undefined || hasHole(revision)) return false;
      return revision !== uri.parameters.get(parameter) && !mayBeRewritten(source);
    });
    if (conflicts)
      context.report({ node: word, messageId: 'conflict', data: { parameter }, help: `remove ${parameter}=` });
  }
}

export const srcrev = defineRule({
  name: 'srcrev',
  meta: {
    type: 'problem',
    docs: { description: 'Require one usable revision for each repository', severity: 'error' },
    fixable: 'code',
    messages: {
      missing: 'nothing sets {{name}}, so BitBake cannot fetch {{location}}',
      malformed: 'this is not 40 hexadecimal digits in lower case, so BitBake looks for a branch or tag of this name',
      conflict: '{{parameter}}= and SRCREV name different revisions, so BitBake stops parsing',
    },
  },
  create(context) {
    let isSet = false;
    return {
      BBAssignment(node) {
        const { key, value } = node;
        if (key.base === 'SRC_URI') checkConflicts(context, node);
        if (!key.base.startsWith('SRCREV')) return;
        isSet ||= key.text === 'SRCREV' && value.text !== '';
        checkHash(context, node);
      },
      'BBFile:exit'() {
        const { text } = context.sourceCode;
        // A recipe with a checksum and no sign of a repository is not worth expanding.
        if (isSet || (text.includes('SRC_URI[') && !/(?:git\w*|svn|hg):\/\//.test(text))) return;
        for (const source of sourcesToPin(context, REPOSITORY)) {
          if (!surelyLacks(context, source, (one) => unsetVariable(one) !== undefined)) continue;
          const name = unsetVariable(source) ?? 'SRCREV';
          const data = { name, location: source.uri.location };
          context.report({
            range: source.range,
            messageId: 'missing',
            data,
            help: `set ${name} to the commit to build`,
          });
        }
      },
    };
  },
});
