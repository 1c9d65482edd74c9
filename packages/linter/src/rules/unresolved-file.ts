import { basename, dirname, join } from 'node:path';
import type { BBInclude, BBInherit } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { nearNames } from '../engine/near';
import { defineRule, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import type { Lookup } from '../evaluation/record';

function canBeClaimed({ node, name, always, found }: Lookup, evaluation: Evaluation, context: RuleContext): boolean {
  if (found !== undefined || !always || hasHole(name) || name.includes('${')) return false;
  if (name.startsWith('~') && context.isEnabled('tilde-path')) return false;
  const isLiteral = node.words.some(({ text }) => text === name);
  // Without its recipe, a computed name rests on defaults that a recipe may replace.
  if (!isLiteral && evaluation.kind !== 'recipe') return false;
  // What starts with a slash belongs to one build host.
  if (name.startsWith('/') && !context.workspace.parts.layers.some(({ layer }) => name.startsWith(layer.root)))
    return false;
  if (node.type === 'BBInclude' && !name.includes('/'))
    return context.sourceCode.tree.kind !== 'class' || evaluation.hasAllLayers;
  // A build folder is on BBPATH too, and supplies files under conf/.
  const mayBeInBuild =
    context.workspace.parts.buildDir === undefined && /^conf\/[^/]+$/.test(name) && name.endsWith('.conf');
  return evaluation.hasAllLayers && !mayBeInBuild;
}

function nearFile(lookup: Lookup, { searchPath }: Evaluation, context: RuleContext): string | undefined {
  const { files } = context.workspace.parts.sources;
  const isClass = lookup.node.type === 'BBInherit';
  const roots = isClass
    ? searchPath.folders.flatMap((root) => searchPath.classFolders('recipe').map((folder) => join(root, folder)))
    : [dirname(context.filename), ...searchPath.folders];
  const names = roots.flatMap((root) =>
    files.list(join(root, dirname(lookup.name))).map(({ name }) => basename(name, '.bbclass')),
  );
  const [near] = nearNames(basename(lookup.name), names);
  return near && join(dirname(lookup.name), near);
}

export const unresolvedFile = defineRule({
  name: 'unresolved-file',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a require or inherit that finds no file', severity: 'error' },
    messages: {
      file: 'no layer has {{name}}, so BitBake stops parsing',
      sibling: 'there is no {{name}} beside this file, so BitBake stops parsing',
      class: 'no layer has the class {{name}}, so BitBake stops parsing',
      global: '{{name}} is a global class, which a recipe cannot inherit',
    },
  },
  create(context) {
    function check(node: BBInclude | BBInherit): void {
      if (node.keyword.text.startsWith('include')) return;
      for (const evaluation of context.semantics.evaluations) {
        for (const lookup of evaluation.lookupsOf(node)) {
          if (!canBeClaimed(lookup, evaluation, context)) continue;
          const { name, range } = lookup;
          if (node.type === 'BBInherit' && evaluation.searchPath.class(name, 'any') !== undefined) {
            if (evaluation.kind !== 'recipe') continue;
            context.report({
              range,
              messageId: 'global',
              data: { name },
              help: 'add it to INHERIT in the configuration',
            });
            continue;
          }
          const near = nearFile(lookup, evaluation, context);
          const messageId = node.type === 'BBInherit' ? 'class' : name.includes('/') ? 'file' : 'sibling';
          const help = near ? `did you mean ${near}?` : 'if another layer has it, name that layer in LAYERDEPENDS';
          context.report({
            range,
            messageId,
            data: { name },
            help: near || messageId !== 'sibling' ? help : undefined,
          });
        }
      }
    }
    return { BBInclude: check, BBInherit: check };
  },
});
