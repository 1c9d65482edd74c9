import { basename } from 'node:path';
import type { BBExportFunctions, BBFunction, Token } from '@bblint/parser';
import { nearNames } from '../engine/near';
import { defineRule } from '../engine/rule';
import { functionsIn, lacksFunction } from '../evaluation/absence';

export const exportFunctions = defineRule({
  name: 'export-functions',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an EXPORT_FUNCTIONS that yields a function that cannot run', severity: 'error' },
    messages: {
      place: 'outside a class, EXPORT_FUNCTIONS makes {{name}} call _{{name}}, which does not exist',
      missing: 'this makes {{name}} call {{called}}, which does not exist',
      order: '{{called}} is not yet defined here, so {{name}} becomes a stub that cannot call it',
      dash: 'a shell function cannot be called {{called}}, so BitBake stops parsing',
    },
  },
  create(context) {
    const { tree } = context.sourceCode;

    const definitionOf = (name: string): BBFunction | undefined =>
      tree.body.filter((node) => node.type === 'BBFunction').find(({ key }) => key?.text === name);

    function isMissing(called: string): boolean {
      // By its name the function belongs to this class, so only what the class itself reads can supply it.
      const evaluation = context.semantics.alone;
      return evaluation.record.gaps.length === 0 && lacksFunction(evaluation, called);
    }

    function check(node: BBExportFunctions, word: Token): void {
      const name = word.text;
      const className = basename(context.filename, '.bbclass');
      const called = `${className}_${name}`;
      const data = { name, called };
      const definition = definitionOf(called);
      if (definition === undefined) {
        // BitBake leaves a function that is already defined as it is.
        if ((definitionOf(name)?.range[0] ?? Infinity) < node.range[0] || !isMissing(called)) return;
        const [near] = nearNames(called, functionsIn(tree).keys());
        const help = near ? `rename ${near} to ${called}` : `define ${called} above this line`;
        context.report({ node: word, messageId: 'missing', data, help });
      } else if (!definition.python && className.includes('-')) {
        context.report({ node: word, messageId: 'dash', data, help: 'name the class with underscores' });
      } else if (definition.range[0] > node.range[0]) {
        const related = { range: definition.header, label: 'defined here' };
        context.report({ node: word, messageId: 'order', data, related, help: 'move this line below the function' });
      }
    }

    return {
      BBExportFunctions(node) {
        const [first] = node.words;
        if (tree.kind === 'class') for (const word of node.words) check(node, word);
        else if (tree.kind !== 'conf' && first) {
          const help = `move it to a class, or define ${first.text} itself`;
          context.report({ node: node.keyword, messageId: 'place', data: { name: first.text }, help });
        }
      },
    };
  },
});
