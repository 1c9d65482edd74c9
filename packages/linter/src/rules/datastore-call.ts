import { defineRule } from '../engine/rule';
import { faultsOfRelease, isDefined, onPython } from '../inline-python/checks/code';
import { callFaults } from '../inline-python/checks/datastore-calls';

export const datastoreCall = defineRule({
  name: 'datastore-call',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow calls of the datastore and its helpers that fail in the release',
      severity: 'error',
    },
    fixable: 'code',
    messages: {
      noMethod: 'the datastore has no method {{method}}',
      notInRelease: '{{callee}} does not exist in {{release}}',
      dropped: '{{callee}} was removed in {{gone}}',
      missing: '{{callee}} needs ({{signature}}) in {{release}}, and is given {{count}} of them',
      tooMany: '{{callee}} takes no more than ({{signature}}) in {{release}}, and is given {{count}} arguments',
      noKeyword: '{{callee}} has no argument {{keyword}}: it takes ({{signature}})',
      valueForName: '{{callee}} takes the name of a variable and is given the value of {{name}}, so it finds nothing',
    },
  },
  create: (context) =>
    onPython(context, (code) => {
      const faults = faultsOfRelease(context, (release) =>
        callFaults(code, release, (name) => isDefined(name, context)),
      );
      for (const fault of faults) {
        const { id, data, help, replacement } = fault;
        const range = code.rangeOf(fault);
        context.report({
          range,
          messageId: id,
          data: { release: context.release.name, ...data },
          help,
          [id === 'dropped' ? 'fix' : 'unsafeFix']:
            replacement === undefined ? undefined : { range, text: replacement },
        });
      }
    }),
});
