import { hasHole } from '../datastore/unknown';
import { defineRule } from '../engine/rule';
import { finalUris, mayBeRewritten, sourcesToPin, surelyLacks, type Source } from '../fetch/entries';
import { revisionIn, revisionVariables } from '../fetch/revisions';
import { isGit } from '../fetch/uri';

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
  create: (context) => ({
    BBAssignment({ key, value, operator }) {
      if (!key.base.startsWith('SRCREV') || key.flag || key.operation || /[+.]/.test(operator.text)) return;
      if (HASH.test(value.text) || !LIKE_A_HASH.test(value.text)) return;
      const isUsed = context.semantics.evaluations.some(({ datastore }) =>
        finalUris(datastore).some(
          (uri) => isGit(uri) && revisionVariables(uri).some((names) => revisionIn(datastore, names) === value.text),
        ),
      );
      const text = value.text.trim().toLowerCase();
      const fix = HASH.test(text) ? { range: value.range, text } : undefined;
      if (isUsed) context.report({ node: value, messageId: 'malformed', help: "write the commit's whole hash", fix });
    },
    'BBFile:exit'() {
      const { release, workspace } = context;
      for (const source of sourcesToPin(context, REPOSITORY)) {
        const { uri, range, datastore } = source;
        if (surelyLacks(context, source, (one) => unsetVariable(one) !== undefined)) {
          const name = unsetVariable(source) ?? 'SRCREV';
          context.report({
            range,
            messageId: 'missing',
            data: { name, location: uri.location },
            help: `set ${name} to the commit to build`,
          });
        }
        const tagConflicts = !release.has.tagBesideSrcrev && !workspace.parts.detected.guessed;
        const parameter = tagConflicts && !uri.parameters.has('rev') ? 'tag' : 'rev';
        const given = uri.parameters.get(parameter);
        if (given === undefined || !uri.isKnown) continue;
        const revision = revisionIn(datastore, revisionVariables(uri)[0] ?? []);
        if (revision === undefined || revision === given || hasHole(revision) || mayBeRewritten(source)) continue;
        context.report({ range, messageId: 'conflict', data: { parameter }, help: `remove ${parameter}=` });
      }
    },
  }),
});
