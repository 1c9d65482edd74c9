import { wordsOf } from '@bblint/parser';
import { defineRule } from '../engine/rule';

const EFFECTS = new Map([
  ['allow-empty-password', 'lets accounts with no password log in over SSH'],
  ['allow-root-login', 'lets root log in over SSH'],
  ['debug-tweaks', 'lets root log in with no password'],
  ['empty-root-password', 'leaves root without a password'],
  ['serial-autologin-root', 'gives a root shell to anyone at the serial console'],
]);

export const insecureImageFeature = defineRule({
  name: 'insecure-image-feature',
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow image features that open root's account", preset: 'conventions' },
    messages: { open: '{{name}} {{effect}}' },
  },
  create: (context) => ({
    BBAssignment({ key, value }) {
      if (!/^(?:EXTRA_)?IMAGE_FEATURES$/.test(key.base) || key.flag || key.operation === 'remove') return;
      for (const node of wordsOf(value)) {
        const effect = EFFECTS.get(node.text);
        if (effect)
          context.report({
            node,
            messageId: 'open',
            data: { name: node.text, effect },
            help: "keep it to a developer's local.conf",
          });
      }
    },
  }),
});
