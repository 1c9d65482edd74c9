import { defineRule } from '../engine/rule';
import { faultsOfRelease, isDefined, onPython } from '../inline-python/checks/code';
import { python2Faults } from '../inline-python/checks/python2';

export const python2Code = defineRule({
  name: 'python2-code',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow Python 2 code in a release that runs Python 3', severity: 'error' },
    fixable: 'code',
    messages: {
      syntax: '{{construct}} is Python 2, and a syntax error in {{release}}',
      name: '{{name}} is Python 2, so this fails in {{release}} when it runs',
    },
  },
  create: (context) =>
    onPython(context, (code) => {
      const faults = faultsOfRelease(context, (release) =>
        python2Faults(code, release, (name) => isDefined(name, context)),
      );
      for (const fault of faults) {
        const { id, data, replacement } = fault;
        const range = code.rangeOf(fault);
        context.report({
          range,
          messageId: id,
          data: { ...data, release: context.release.name },
          help: replacement === undefined ? fault.help : `write ${replacement.trim()}`,
          fix: replacement === undefined ? undefined : { range, text: replacement },
        });
      }
    }),
});
