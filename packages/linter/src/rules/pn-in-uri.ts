import { defineRule, type RuleContext } from '../engine/rule';

const BARE: Readonly<Record<string, string>> = { PN: 'BPN', P: 'BP' };
const IS_VARIANT = /^nativesdk-|-(?:native|cross|crosssdk|cross-canadian|initial)\b/;

/** A recipe whose own name has such an affix has no variants, and there the two names differ. */
function namesAgree({ semantics }: RuleContext): boolean {
  return semantics.evaluations.every(({ datastore }) => {
    const name = datastore.text('PN') ?? '';
    return (datastore.known('BPN') ?? name) === name && !IS_VARIANT.test(name);
  });
}

/** Whether S is a folder that comes out of a download, and that no parameter names after the variant. */
function isUnpackedByOtherName({ semantics }: RuleContext): boolean {
  return semantics.evaluations.every(({ datastore }) => {
    const sources = datastore.raw('SRC_URI') ?? '';
    return /(?<!file):\/\/|_MIRROR\}|_URI\}/.test(sources) && !/;\S*\$\{PN?\}/.test(sources);
  });
}

export const pnInUri = defineRule({
  name: 'pn-in-uri',
  meta: {
    type: 'problem',
    docs: { description: 'Require BPN in place of PN in SRC_URI and S' },
    fixable: 'code',
    messages: {
      variant: '{{name}} differs in the native, nativesdk and multilib variants, so they fetch another file',
      folder: '{{name}} differs in the native, nativesdk and multilib variants, so they do not find their sources',
    },
  },
  keySieve: (key) => (key.base === 'SRC_URI' || key.base === 'S') && !key.flag && key.operation !== 'remove',
  create: (context) => ({
    BBAssignment({ key, value }) {
      const isFolder = key.base === 'S';
      for (const node of value.expansions) {
        if (node.type !== 'BBReference' || !Object.hasOwn(BARE, node.name) || !namesAgree(context)) continue;
        if (isFolder && !isUnpackedByOtherName(context)) continue;
        const edit = { range: node.range, text: `\${${BARE[node.name] ?? ''}}` };
        // A parameter such as destsuffix has to agree with S.
        const isParameter = /;\S*$/.test(value.text.slice(0, node.start));
        if (isParameter && node.name === 'P') continue;
        context.report({
          node,
          messageId: isFolder ? 'folder' : 'variant',
          data: { name: node.name },
          help: `write ${edit.text}`,
          ...(isParameter ? { unsafeFix: edit } : { fix: edit }),
        });
      }
    },
  }),
});
