import { dirname, join } from 'node:path';
import { allExpansions, type BBAssignment, type BBReference, type BBText } from '@bblint/parser';
import { defineRule, type RuleContext } from '../engine/rule';

const SEARCH_PATH = /^FILES(?:EXTRAPATHS|PATH)$/;
/** These have their final value from the start, so `:=` may expand them. */
const EARLY = /^(?:THISDIR|FILE_DIRNAME|B?PN|BP|P|MACHINE|DISTRO)$/;

function referencesToFolder({ expansions }: BBText): BBReference[] {
  return allExpansions(expansions)
    .filter((node) => node.type === 'BBReference')
    .filter(({ name }) => name === 'THISDIR' || name === 'FILE_DIRNAME');
}

/** Whether the literal path after a reference exists beside the linted file, which shows that this folder is meant. */
function leadsToOwnFile(context: RuleContext, { text }: BBText, { end }: BBReference): boolean {
  const path = /^\/[\w./+-]*\w(?=[\s:;"'/]|$)/.exec(text.slice(end))?.[0];
  return (
    path !== undefined &&
    context.workspace.parts.sources.files.kind(join(dirname(context.filename), path)) !== undefined
  );
}

/** Whether some recipe that reads the file lies in another folder. */
function isReadFromElsewhere({ semantics, filename, sourceCode }: RuleContext, node?: BBAssignment): boolean {
  return semantics.evaluations.some((evaluation) => {
    if (node && evaluation.writesOf(node).some(({ wasRead }) => wasRead)) return false;
    if (evaluation.kind === 'recipe') return dirname(evaluation.path) !== dirname(filename);
    return sourceCode.tree.kind === 'append' || evaluation.path.endsWith('.bbappend');
  });
}

export const deferredThisdir = defineRule({
  name: 'deferred-thisdir',
  meta: {
    type: 'problem',
    docs: { description: "Require := where THISDIR is meant to be an append's or an include's own folder" },
    fixable: 'code',
    messages: { late: "{{name}} is expanded after this file is read, when it is the recipe's folder and not this one" },
  },
  create(context) {
    const { kind } = context.sourceCode.tree;
    if (kind !== 'append' && kind !== 'include') return {};
    return {
      BBAssignment(node) {
        const { key, operator, value } = node;
        if (operator.text === ':=' || key.flag) return;
        const isPath = SEARCH_PATH.test(key.base);
        const reference = referencesToFolder(value).find((one) => isPath || leadsToOwnFile(context, value, one));
        if (reference === undefined || !isReadFromElsewhere(context, node)) return;
        const edit = operator.text === '=' ? { range: operator.range, text: ':=' } : undefined;
        const isEarly = value.expansions.every((one) => one.type === 'BBReference' && EARLY.test(one.name));
        const prepend = `FILESEXTRAPATHS${context.release.has.underscoreOverrides ? '_' : ':'}prepend`;
        context.report({
          node: reference,
          messageId: 'late',
          data: { name: reference.name },
          help: edit ? 'assign with :=' : isPath ? `write ${prepend} := "...:"` : 'save the folder with := first',
          ...(isPath && isEarly ? { fix: edit } : { unsafeFix: edit }),
        });
      },
      BBFunction({ body }) {
        for (const reference of referencesToFolder(body)) {
          if (!leadsToOwnFile(context, body, reference) || !isReadFromElsewhere(context)) continue;
          const help = 'fetch the file through SRC_URI, or save the folder with := first';
          context.report({ node: reference, messageId: 'late', data: { name: reference.name }, help });
        }
      },
    };
  },
});
