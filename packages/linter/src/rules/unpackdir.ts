import type { BBText } from '@bblint/parser';
import { defineRule, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { finalUris } from '../fetch/entries';

/** Whether a path is that of a `file://` entry, and nothing in the recipe may put a copy of it in WORKDIR. */
function isOnlyUnpacked({ datastore, record }: Evaluation, written: string): boolean {
  const path = datastore.expand(written);
  const isEntry = finalUris(datastore).some(
    ({ scheme, location, parameters }) => scheme === 'file' && location === path && !parameters.has('subdir'),
  );
  const mayCopy = (text: string): boolean =>
    [`\${UNPACKDIR}/${written}`, `\${S}/${written}`].some((other) => text.includes(other)) &&
    (text.split(`\${WORKDIR}/${written}`).length > 2 || /\$\{WORKDIR\}\/?["']?\s/.test(text));
  const copiesAll = (text: string): boolean => /\b(?:cp|mv|ln|install)\b.*\$\{WORKDIR\}\/?\.?["']?\s*$/m.test(text);
  return (
    isEntry &&
    !record.readings.some(({ file }) => file.tree.kind !== 'class' && (mayCopy(file.text) || copiesAll(file.text)))
  );
}

function check(context: RuleContext<'moved' | 'unset'>, { text, expansions }: BBText): void {
  const { release, semantics, workspace } = context;
  const wrong = release.has.unpackdir ? 'WORKDIR' : 'UNPACKDIR';
  for (const node of expansions) {
    if (node.type !== 'BBReference' || node.name !== wrong || workspace.parts.detected.guessed) continue;
    const line = text.slice(text.lastIndexOf('\n', node.start) + 1, node.start);
    if (/^\s*#/.test(line)) continue;
    if (!release.has.unpackdir) {
      const isUnset = (one: Evaluation): boolean =>
        one.complete && !one.datastore.has(wrong) && one.pythonWritesTo(wrong).length === 0;
      if (!semantics.evaluations.every(isUnset)) continue;
      context.report({
        node,
        messageId: 'unset',
        help: 'write ${WORKDIR}',
        unsafeFix: { range: node.range, text: '${WORKDIR}' },
      });
      continue;
    }
    const path = /^\/([^\s"';)|&]+)/.exec(text.slice(node.end))?.[1];
    if (path === undefined || />\s*"?$/.test(line) || !semantics.evaluations.every((one) => isOnlyUnpacked(one, path)))
      continue;
    const unsafeFix = workspace.parts.detected.oldest.has.unpackdir
      ? { range: node.range, text: '${UNPACKDIR}' }
      : undefined;
    context.report({ node, messageId: 'moved', data: { path }, help: 'write ${UNPACKDIR}', unsafeFix });
  }
}

export const unpackdir = defineRule({
  name: 'unpackdir',
  meta: {
    type: 'problem',
    docs: { description: 'Require unpacked files to be looked for where the release puts them', severity: 'error' },
    fixable: 'code',
    messages: {
      moved: '{{path}} is unpacked in UNPACKDIR in this release, so it is not found here',
      unset: 'this release has no UNPACKDIR, so this path leads nowhere',
    },
  },
  create: (context) => ({
    BBFunction(node) {
      if (!node.python) check(context, node.body);
    },
    BBAssignment({ key, value }) {
      if (key.base === 'LIC_FILES_CHKSUM' || (key.base === 'S' && !context.release.has.unpackdir))
        check(context, value);
    },
  }),
});
