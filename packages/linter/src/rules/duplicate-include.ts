import { defineRule } from '../engine/rule';

export const duplicateInclude = defineRule({
  name: 'duplicate-include',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow reading a file twice' },
    messages: { again: '{{name}} has been read already, so BitBake warns and applies its additions twice' },
  },
  create: (context) => ({
    BBInclude(node) {
      for (const { record } of context.semantics.evaluations) {
        for (const lookup of record.lookups) {
          if (lookup.node !== node || lookup.found === undefined || !lookup.always || !lookup.reading.always) continue;
          const first = record.lookups.find(
            ({ found, always, reading }) => found === lookup.found && always && reading.always,
          );
          // Where this statement itself runs twice, the fault lies with the file that reads it.
          if (first === undefined || first === lookup || (first.node === node && first.reading !== lookup.reading))
            continue;
          let isCycle = false;
          for (let at: typeof lookup.reading | undefined = lookup.reading; at; at = at.parent)
            isCycle ||= at.file.path === lookup.found;
          if (isCycle) continue;
          context.report({
            range: lookup.range,
            messageId: 'again',
            data: { name: lookup.name },
            related: { file: first.reading.file, range: first.range, label: 'first read here' },
            help: 'remove one of the two',
          });
        }
      }
    },
  }),
});
