import { blankPythonLiterals } from '@bblint/parser';
import { defineRule, type Edit } from '../engine/rule';
import { faultsOfRelease, onPython, type PythonCode } from '../inline-python/checks/code';

/** Four spaces for each tab, where no line is indented with both, so that the blocks stay as they are. */
function respaced(code: PythonCode): Edit[] | undefined {
  const blanked = blankPythonLiterals(code.text);
  const indents = [...code.text.matchAll(/^[ \t]+/gm)];
  const isCertain = indents.every(({ 0: indent, index }) => !indent.includes(' ') && blanked[index] !== '"');
  if (!isCertain) return undefined;
  return indents.map(({ 0: { length }, index }) => ({
    range: code.rangeOf({ start: index, end: index + length }),
    text: '    '.repeat(length),
  }));
}

export const pythonTabs = defineRule({
  name: 'python-tabs',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow tabs in the indentation of Python functions' },
    fixable: 'code',
    messages: {
      tab: 'this Python function has tab indentation, and BitBake warns about each such line whenever it parses the file',
    },
  },
  create: (context) =>
    onPython(context, (code) => {
      const { node, text } = code;
      if (node.type === 'BBInlinePython' || (node.type === 'BBFunction' && !node.python) || !text.includes('\t'))
        return;
      const found = /^ *\t+/m.exec(text);
      if (!found) return;
      const span = { start: found.index, end: found.index + found[0].length };
      if (faultsOfRelease(context, ({ has }) => (has.warnsOfPythonTabs ? [span] : [])).length === 0) return;
      // Other files may append to a named function, with the same tabs.
      const standsAlone = node.type === 'BBDef' || node.anonymous;
      context.report({
        range: code.rangeOf(span),
        messageId: 'tab',
        help: 'indent with four spaces',
        [standsAlone ? 'fix' : 'unsafeFix']: respaced(code),
      });
    }),
});
