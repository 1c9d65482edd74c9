import { isInEra, wordsOf, type BBAssignment, type Token } from '@bblint/parser';
import { nearNames } from '../engine/near';
import { defineRule } from '../engine/rule';
import { functionsIn, isReadInFull, lacksFunction } from '../evaluation/absence';
import { EVENTS } from '../knowledge/events';
import { slipFor } from '../knowledge/slips';

const classOf = (event: string): string => event.slice(event.lastIndexOf('.') + 1);

export const eventHandler = defineRule({
  name: 'event-handler',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow event handlers that cannot run', severity: 'error' },
    messages: {
      missing: 'there is no function {{name}}, so BitBake cannot register the handler',
      language: '{{name}} is {{kind}}, and BitBake compiles a handler as the body of a Python function',
      unregistered: 'no addhandler names {{name}}, so it is never called',
      event: 'BitBake has no event {{event}}, so {{name}} is never called for it',
      era: '{{release}} has no event {{event}}, so {{name}} is never called for it',
    },
    fixable: 'code',
  },
  create(context) {
    const { semantics, sourceCode, release, workspace } = context;

    function checkHandler(word: Token): void {
      const name = word.text;
      const functions = functionsIn(sourceCode.tree);
      if (functions.get(name)?.python) return;
      const { evaluations } = semantics;
      const definition = semantics.evaluation.datastore.content(name)?.node;
      if (definition?.type === 'BBDef' || (definition?.type === 'BBFunction' && !definition.python)) {
        const kind = definition.type === 'BBDef' ? 'a def' : 'a shell function';
        context.report({ node: word, messageId: 'language', data: { name, kind }, help: `write python ${name}() {` });
      } else if (evaluations.every((evaluation) => lacksFunction(evaluation, name))) {
        const near = slipFor(name, functions.keys(), true);
        if (near === undefined && !evaluations.every(isReadInFull)) return;
        context.report({ node: word, messageId: 'missing', data: { name }, help: near && `did you mean ${near}?` });
      }
    }

    function checkEvent(word: Token, name: string): void {
      const event = word.text;
      const era = EVENTS.get(event);
      if (era) {
        if (isInEra(release, era) || workspace.parts.detected.guessed) return;
        context.report({ node: word, messageId: 'era', data: { name, event, release: release.name } });
        return;
      }
      const moved = [...EVENTS.keys()].find((known) => classOf(known) === classOf(event).replace(/[,;]$/, ''));
      // A layer may fire events of its own, from modules of its own.
      if (event.includes('${') || !(event.startsWith('bb.') || (moved && !event.includes('.')))) return;
      const near = moved ?? nearNames(event, EVENTS.keys())[0];
      context.report({
        node: word,
        messageId: 'event',
        data: { name, event },
        help: near && `did you mean ${near}?`,
        unsafeFix: moved === undefined ? undefined : { range: word.range, text: moved },
      });
    }

    function checkRegistered({ key }: BBAssignment): void {
      const name = key.text;
      const isNamed = sourceCode.tree.body.some(
        (node) =>
          node.type === 'BBAddHandler' && node.words.some(({ text }) => text === name || nearNames(text, [name])[0]),
      );
      if (isNamed || !functionsIn(sourceCode.tree).has(name)) return;
      const { evaluations } = semantics;
      if (!evaluations.every((one) => isReadInFull(one) && !one.datastore.rawFlag(name, 'handler'))) return;
      context.report({ node: key, messageId: 'unregistered', data: { name }, help: `write addhandler ${name}` });
    }

    return {
      BBAddHandler(node) {
        node.words.forEach(checkHandler);
      },
      BBAssignment(node) {
        if (node.key.flag?.text !== 'eventmask') return;
        for (const word of wordsOf(node.value)) checkEvent(word, node.key.text);
        checkRegistered(node);
      },
    };
  },
});
