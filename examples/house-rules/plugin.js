import { defineRule, hasUnknownPart, wordsOf } from 'bblint';

/** Sources must come from the team's own servers. */
export const approvedHost = defineRule({
  name: 'approved-host',
  meta: {
    type: 'problem',
    docs: { description: 'Require sources to come from an approved host', severity: 'error' },
    messages: { foreign: 'this fetches from {{host}}, which is not approved' },
    schema: [{ type: 'object', properties: { hosts: { type: 'array', items: { type: 'string' } } } }],
    defaultOptions: [{ hosts: ['git.example.com'] }],
  },
  create: (context) => ({
    BBAssignment({ key, value }) {
      if (key.base !== 'SRC_URI' || key.flag || key.operation === 'remove') return;
      const [{ hosts }] = context.options;
      for (const word of wordsOf(value)) {
        for (const { datastore } of context.semantics.evaluations) {
          const host = /^(?!file:)\w+:\/\/(?:[^/@]*@)?([^/:;]+)/.exec(datastore.expand(word.text))?.[1];
          if (host === undefined || hasUnknownPart(host) || hosts.includes(host)) continue;
          context.report({ node: word, messageId: 'foreign', data: { host }, help: `mirror it on ${hosts[0]}` });
        }
      }
    },
  }),
});

export default { meta: { name: 'house' }, rules: { 'approved-host': approvedHost } };
