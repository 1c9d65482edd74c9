import { defineRule } from '../engine/rule';
import { sourcesToPin } from '../fetch/entries';
import { revisionIn, revisionVariables } from '../fetch/revisions';

export const floatingRevision = defineRule({
  name: 'floating-revision',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require a fixed commit for each git repository', preset: 'conventions' },
    messages: {
      autorev: 'AUTOREV builds whatever is newest, and needs the network each time the recipe is parsed',
      name: '{{name}} can be moved, and BitBake needs the network to resolve it',
    },
  },
  create: (context) => ({
    BBAssignment({ key, value }) {
      if (!key.base.startsWith('SRCREV') || key.flag || context.sourceCode.tree.kind === 'conf') return;
      // That variant is there to follow upstream.
      if (key.text.includes('class-devupstream') || !/^(?:\$\{AUTOREV\}|AUTOINC)$/.test(value.text)) return;
      context.report({ node: value, messageId: 'autorev', help: "write a commit's hash" });
    },
    'BBFile:exit'() {
      for (const { uri, datastore, evaluation, range } of sourcesToPin(context, /^git\w*:/)) {
        const variables = revisionVariables(uri)[0] ?? [];
        const given = revisionIn(datastore, variables);
        if (given === undefined && evaluation.record.gaps.length + evaluation.errors.length > 0) continue;
        const name = given ?? uri.parameters.get('rev') ?? uri.parameters.get('tag');
        if (name === undefined || !/^[\w./+-]+$/.test(name) || /^(?:[0-9a-f]{7,}|AUTOINC)$/i.test(name)) continue;
        if (
          variables.some(
            (variable) => datastore.variants(variable).length + evaluation.pythonWritesTo(variable).length > 0,
          )
        )
          continue;
        context.report({ range, messageId: 'name', data: { name }, help: "set SRCREV to the commit's hash" });
      }
    },
  }),
});
