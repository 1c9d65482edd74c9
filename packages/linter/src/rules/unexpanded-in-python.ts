import { defineRule } from '../engine/rule';
import { faultsOfRelease, onPython } from '../inline-python/checks/code';
import { unexpandedReferences } from '../inline-python/checks/references';

export const unexpandedInPython = defineRule({
  name: 'unexpanded-in-python',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow ${NAME} where a Python function uses it as a value', severity: 'error' },
    fixable: 'code',
    messages: {
      path: 'nothing expands {{reference}} in a Python function, so the path holds those very characters',
      compared: 'nothing expands {{reference}} in a Python function, so the comparison always gives the same result',
    },
  },
  create: (context) =>
    onPython(context, (code) => {
      if (code.form === 'expression') return;
      const faults = faultsOfRelease(context, ({ has }) =>
        code.form === 'body' && has.pythonFunctionsAreExpanded ? [] : unexpandedReferences(code),
      );
      for (const { id, data, replacement = '', ...span } of faults) {
        const range = code.rangeOf(span);
        context.report({
          range,
          messageId: id,
          data,
          help: `write ${replacement}`,
          unsafeFix: { range, text: replacement },
        });
      }
    }),
});
