import {
  allExpansions,
  isInEra,
  sourceRange,
  type BBAssignment,
  type BBText,
  type LogicalText,
  type Range,
} from '@bblint/parser';
import { defineRule } from '../engine/rule';
import { findCalls, wholeOf } from '../inline-python/scan/calls';
import { OBSOLETE_FUNCTIONS, OBSOLETE_VARIABLES, type ObsoleteName } from '../knowledge/obsolete-names';
import { filesHolding } from '../workspace/shared-code';

const MESSAGES = {
  refused: '{{name}} was {{change}} in {{since}}, and BitBake refuses metadata that sets it',
  ignored: '{{name}} was {{change}} in {{since}}, so setting it has no effect',
  deprecated: '{{name}} has been deprecated since {{since}}, and draws a warning where it is read',
  reference: '{{name}} was {{change}} in {{since}}, so this reference is never expanded',
  function: '{{name}} was {{change}} in {{since}}, so this call raises a NameError',
};

const FUNCTION_CALL = new RegExp(String.raw`(?<![\w.]|def )(?:${[...OBSOLETE_FUNCTIONS.keys()].join('|')})\s*\(`, 'g');
const FUNCTION_HINT = /base_|oe_filter/;

export const obsoleteName = defineRule({
  name: 'obsolete-name',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow variables and functions that the release renamed or removed', severity: 'error' },
    messages: MESSAGES,
    fixable: 'code',
  },
  create(context) {
    const { workspace, release, sourceCode } = context;
    const { guessed, oldest } = workspace.parts.detected;
    if (guessed) return {};

    function report(messageId: keyof typeof MESSAGES, name: string, range: Range, entry: ObsoleteName): void {
      const { since, renamed, advice } = entry;
      const edit = renamed && isInEra(oldest, [renamed[1]]) ? { range, text: renamed[0] } : undefined;
      // A setting that has been dead takes effect again, and may replace one that is made under the new name.
      const isCertain = messageId === 'function' || (messageId !== 'ignored' && !isAssigned(renamed?.[0]));
      context.report({
        range,
        messageId,
        data: { name, since, change: renamed ? `renamed ${renamed[0]}` : 'removed' },
        help: renamed ? `write ${renamed[0]}` : advice,
        ...(isCertain ? { fix: edit } : { unsafeFix: edit }),
      });
    }

    function isAssigned(name: string | undefined): boolean {
      return sourceCode.tree.body.some((node) => node.type === 'BBAssignment' && node.key.base === name);
    }

    /** A layer may keep a name alive with a class of its own. */
    function isStill(name: string, uses: readonly string[]): boolean {
      for (const { text } of filesHolding(workspace, name)) if (uses.some((use) => text.includes(use))) return true;
      return false;
    }

    function checkKey({ key: { text, base, range }, value }: BBAssignment): void {
      const name = release.has.underscoreOverrides && !text.startsWith('WHITELIST') ? base : text.replace(/:.*/, '');
      const entry = OBSOLETE_VARIABLES.get(name);
      if (entry === undefined || !isInEra(release, [entry.since])) return;
      if (entry.effect === 'deprecated' && value.text.trim() === '') return;
      if (entry.effect !== 'refused' && !isInEra(oldest, [entry.since])) return;
      if (entry.effect === 'ignored' && isStill(name, [`\${${name}}`, `'${name}'`, `"${name}"`, `export ${name}`]))
        return;
      report(entry.effect, name, [range[0], range[0] + name.length], entry);
    }

    function checkCalls(text: LogicalText, code: string, offset: number): void {
      if (!FUNCTION_HINT.test(code)) return;
      for (const { callee, start } of findCalls(wholeOf(code), FUNCTION_CALL)) {
        const entry = OBSOLETE_FUNCTIONS.get(callee);
        if (entry === undefined || !isInEra(release, [entry.since]) || isStill(callee, [`def ${callee}`])) continue;
        report('function', callee, sourceRange(text, offset + start, offset + start + callee.length), entry);
      }
    }

    function checkText(text: BBText): void {
      for (const node of allExpansions(text.expansions)) {
        if (node.type === 'BBInlinePython') {
          checkCalls(text, node.code, node.start + '${@'.length);
          continue;
        }
        const entry = OBSOLETE_VARIABLES.get(node.name);
        if (entry?.effect !== 'refused' || !isInEra(release, [entry.since])) continue;
        report('reference', node.name, sourceRange(text, node.start + '${'.length, node.end - 1), entry);
      }
    }

    return {
      BBAssignment(node) {
        checkKey(node);
        checkText(node.value);
      },
      BBFunction({ python, body }) {
        if (python) checkCalls(body, body.text, 0);
        else checkText(body);
      },
      BBDef({ code }) {
        checkCalls(code, code.text, 0);
      },
      BBInclude({ argument }) {
        checkText(argument);
      },
      BBInherit({ argument }) {
        checkText(argument);
      },
    };
  },
});
