import { parseShell, quotingAt } from '@bblint/parser';
import { defineRule } from '../engine/rule';
import { isPackageScript } from '../shell/language';
import { scriptText, type Script } from '../shell/scripts';

export const dInPackageScript = defineRule({
  name: 'd-in-package-script',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow ${D} in the scripts that a package manager runs', severity: 'error' },
    messages: { expanded: "BitBake replaces ${D} with the recipe's work folder, which is not where {{name}} runs" },
    fixable: 'code',
  },
  keySieve: isPackageScript,
  create(context) {
    function check(node: Script): void {
      const text = scriptText(node);
      if (text === undefined) return;
      for (const reference of text.expansions) {
        if (reference.type !== 'BBReference' || reference.name !== 'D') continue;
        const quoting = quotingAt(parseShell(text), reference.start);
        if (quoting === 'comment') continue;
        // $D must be expanded by the shell, and must not run into what follows.
        const after = text.text.slice(reference.end);
        const isApart = !/^[\w$]/.test(after) || /^\$\{(\w*dir|\w*prefix)\}/.test(after);
        const isCertain = isApart && quoting !== 'single' && text.text[reference.start - 1] !== '\\';
        context.report({
          node: reference,
          messageId: 'expanded',
          data: { name: node.key?.base ?? '' },
          help: "write $D: the image's root while the image is built, and empty on the target",
          // A script that never touched the real files starts to.
          unsafeFix: isCertain ? { range: reference.range, text: '$D' } : undefined,
        });
      }
    }
    return { BBFunction: check, BBAssignment: check };
  },
});
