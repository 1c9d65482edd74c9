import { basename } from 'node:path';
import type { Reading } from '../datastore/writes';
import { defineRule } from '../engine/rule';

/** The open files from `path` down to the reading, or none if `path` is not open. */
function chainFrom(path: string, reading: Reading): string[] {
  const chain: string[] = [];
  for (let open: Reading | undefined = reading; open; open = open.parent) {
    chain.unshift(basename(open.file.path));
    if (open.file.path === path) return chain;
  }
  return [];
}

export const includeCycle = defineRule({
  name: 'include-cycle',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow files that include themselves', severity: 'error' },
    messages: { cycle: 'BitBake reads these files round and round until it fails: {{cycle}}' },
  },
  create: (context) => ({
    BBInclude(node) {
      // A choice may well come out otherwise the second time round.
      if (node.argument.text.includes('${@')) return;
      for (const evaluation of context.semantics.evaluations) {
        for (const { name, found, reading, range, always } of evaluation.lookupsOf(node)) {
          const chain = found === undefined || !always ? [] : chainFrom(found, reading);
          if (chain.length === 0) continue;
          // BitBake passes over a file's own full path; a path along BBPATH may be meant for a layer that is not here.
          if (chain.length === 1 && (name === found || (name.includes('/') && !evaluation.hasAllLayers))) continue;
          context.report({ range, messageId: 'cycle', data: { cycle: [...chain, chain[0]].join(' -> ') } });
        }
      }
    },
  }),
});
