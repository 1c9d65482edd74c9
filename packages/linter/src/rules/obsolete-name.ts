import { allExpansions, isInEra, sourceRange, type BBAssignment, type BBText, type Range } from '@bblint/parser';
import { defineRule } from '../engine/rule';
import { OBSOLETE_VARIABLES, type ObsoleteName } from '../knowledge/obsolete-names';
import { filesHolding } from '../workspace/shared-code';
import type { Workspace } from '../workspace/workspace';

const MESSAGES = {
  refused: '{{name}} was {{change}} in {{since}}, and BitBake refuses metadata that sets it',
  ignored: '{{name}} was {{change}} in {{since}}, so setting it has no effect',
  deprecated: '{{name}} has been deprecated since {{since}}, and draws a warning where it is read',
  reference: '{{name}} was {{change}} in {{since}}, so this reference is never expanded',
};

/** A layer may keep a name alive with code of its own. */
function isStillRead(name: string, workspace: Workspace): boolean {
  const uses = [`\${${name}}`, `'${name}'`, `"${name}"`, `export ${name}`];
  for (const { text } of filesHolding(workspace, name)) if (uses.some((use) => text.includes(use))) return true;
  return false;
}

export const obsoleteName = defineRule({
  name: 'obsolete-name',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow variables that the release renamed or removed', severity: 'error' },
    messages: MESSAGES,
    fixable: 'code',
  },
  create(context) {
    const { workspace, release, sourceCode } = context;
    const { guessed, oldest } = workspace.parts.detected;
    if (guessed) return {};

    /** Whether the file sets the new name too, or another name that has become it, so that one might replace the other. */
    function wouldCollide(name: string, renamed: string): boolean {
      return sourceCode.tree.body.some((node) => {
        const base = node.type === 'BBAssignment' ? node.key.base : name;
        return base === renamed || (base !== name && OBSOLETE_VARIABLES.get(base)?.renamed === renamed);
      });
    }

    function report(messageId: keyof typeof MESSAGES, name: string, range: Range, entry: ObsoleteName): void {
      const { since, renamed, advice } = entry;
      const edit = renamed !== undefined && isInEra(oldest, [since]) ? { range, text: renamed } : undefined;
      // A setting that was ignored takes effect once it is renamed.
      const isCertain = edit && messageId !== 'ignored' && !wouldCollide(name, edit.text);
      context.report({
        range,
        messageId,
        data: { name, since, change: renamed ? `renamed ${renamed}` : 'removed' },
        help: renamed ? `write ${renamed}` : advice,
        ...(isCertain ? { fix: edit } : { unsafeFix: edit }),
      });
    }

    function checkKey({ key: { base, range }, value }: BBAssignment): void {
      const entry = OBSOLETE_VARIABLES.get(base);
      if (entry === undefined || !isInEra(release, [entry.since])) return;
      if (entry.effect === 'deprecated' && value.text.trim() === '') return;
      if (entry.effect !== 'refused' && !isInEra(oldest, [entry.since])) return;
      if (entry.effect === 'ignored' && isStillRead(base, workspace)) return;
      report(entry.effect, base, [range[0], range[0] + base.length], entry);
    }

    function checkReferences(text: BBText): void {
      for (const node of allExpansions(text.expansions)) {
        if (node.type !== 'BBReference') continue;
        const entry = OBSOLETE_VARIABLES.get(node.name);
        if (entry?.effect !== 'refused' || !isInEra(release, [entry.since])) continue;
        report('reference', node.name, sourceRange(text, node.start + '${'.length, node.end - 1), entry);
      }
    }

    return {
      BBAssignment(node) {
        checkKey(node);
        checkReferences(node.value);
      },
      BBFunction({ python, body }) {
        if (!python) checkReferences(body);
      },
    };
  },
});
