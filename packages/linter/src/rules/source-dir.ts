import type { BBAssignment } from '@bblint/parser';
import { defineRule, type Report, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { finalUris, runsTask } from '../fetch/entries';
import { isGit } from '../fetch/uri';

const MESSAGES = {
  workdir: '{{name}} may not be WORKDIR itself in this release, so BitBake stops parsing',
  relative: 'S may not refer to WORKDIR in this release, so do_unpack fails',
  git: 'a git checkout is no longer called git, so {{effect}}',
  slash: '{{name}} ends in a slash, which BitBake warns of whenever it parses the recipe',
};

type Fault = Report<keyof typeof MESSAGES>;

const CHECKOUT = /^\$\{(?:WORKDIR|UNPACKDIR)\}\/git(?=\/|$)/;

function hasRenamedCheckout({ datastore }: Evaluation): boolean {
  const uris = finalUris(datastore);
  return (
    !/^git\b/.test(datastore.text('BB_GIT_DEFAULT_DESTSUFFIX') ?? '') &&
    uris.some(isGit) &&
    uris.every(({ isKnown, text }) => isKnown && !/;(?:destsuffix|subdir|subpath)=git\b/.test(text))
  );
}

function unpackFault({ value }: BBAssignment, context: RuleContext, readers: readonly Evaluation[]): Fault | undefined {
  const { oldest } = context.workspace.parts.detected;
  const { text, range } = value;
  const isWhole = text.replace(CHECKOUT, '') === '';
  if (CHECKOUT.test(text) && (isWhole || readers.every(hasRenamedCheckout))) {
    const effect = isWhole || text.includes('WORKDIR') ? 'do_unpack fails' : 'S does not exist';
    const mended = text.replace(CHECKOUT, () => '${UNPACKDIR}/${BP}');
    const help = isWhole ? 'remove this line: the default of S is the checkout' : `write ${mended}`;
    const isChosen = readers.some(({ datastore }) =>
      /;(?:destsuffix|subdir)=git\b/.test(datastore.text('SRC_URI') ?? ''),
    );
    const unsafeFix = oldest.has.sourcesStayInUnpackdir && !isChosen ? { range, text: mended } : undefined;
    return { range, messageId: 'git', data: { effect }, help, unsafeFix };
  }
  const reference = value.expansions.find((node) => node.type === 'BBReference' && node.name === 'WORKDIR');
  if (reference === undefined) return undefined;
  const isCircular = readers.some(({ datastore }) => datastore.raw('UNPACKDIR')?.includes('${S}'));
  const unsafeFix = oldest.has.unpackdir && !isCircular ? { range: reference.range, text: '${UNPACKDIR}' } : undefined;
  const help = isCircular ? 'write S = "${UNPACKDIR}", and leave UNPACKDIR as it is' : 'write ${UNPACKDIR}';
  return { node: reference, messageId: 'relative', help, unsafeFix };
}

export const sourceDir = defineRule({
  name: 'source-dir',
  meta: {
    type: 'problem',
    docs: { description: 'Require values of S, B and UNPACKDIR that the release accepts', severity: 'error' },
    fixable: 'code',
    messages: MESSAGES,
  },
  keySieve: (key) => ['S', 'B', 'UNPACKDIR'].includes(key.base) && !key.flag && !key.operation,
  create: (context) => ({
    BBAssignment(node) {
      const { key, value } = node;
      const name = key.base;

      if (!/WORKDIR|\/git\b|\/$/.test(value.text) || context.workspace.parts.detected.guessed) return;
      const { has } = context.release;
      const mayUnpack = name === 'S' && has.sourcesStayInUnpackdir;
      if (!mayUnpack && value.text !== '${WORKDIR}' && !value.text.endsWith('/')) return;
      const overrides = key.overrides.map(({ text }) => text);
      const readers = context.semantics.evaluations.filter(
        (one) =>
          one.datastore.withOverrides(overrides).raw(name) === value.text && one.pythonWritesTo(name).length === 0,
      );
      if (readers.length === 0) return;
      if (has.unpackdir && value.text === '${WORKDIR}') {
        const help = name === 'S' ? 'write ${UNPACKDIR}' : 'name a folder inside it, or remove the line';
        const isMendable = name === 'S' && context.workspace.parts.detected.oldest.has.unpackdir;
        const unsafeFix = isMendable ? { range: value.range, text: '${UNPACKDIR}' } : undefined;
        context.report({ node: value, messageId: 'workdir', data: { name }, help, unsafeFix });
        return;
      }
      const unpacks = mayUnpack && readers.some((one) => runsTask(one, 'do_unpack'));
      const fault = unpacks ? unpackFault(node, context, readers) : undefined;
      if (fault) context.report(fault);
      else if (has.warnsOfTrailingSlash && name !== 'UNPACKDIR' && /[^/]\/+$/.test(value.text)) {
        const unsafeFix = { range: value.range, text: value.text.replace(/\/+$/, '') };
        context.report({ node: value, messageId: 'slash', data: { name }, help: 'remove the slash', unsafeFix });
      }
    },
  }),
});
