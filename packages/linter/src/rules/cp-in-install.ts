import { defineRule } from '../engine/rule';
import { installCommands, isInstalled } from '../shell/install';

const keepsOwner = (option: string): boolean => /^(-[ap]|--archive|--preserve(=.*(ownership|all).*)?)$/.test(option);
const dropsOwner = (option: string): boolean => /^--no-preserve=.*(ownership|all)/.test(option);
/** Trees and links are beyond what install can copy. */
const needsCp = (option: string): boolean => /^(-[adPRr]|--(archive|recursive|no-dereference|parents))$/.test(option);

export const cpInInstall = defineRule({
  name: 'cp-in-install',
  meta: {
    type: 'suggestion',
    docs: { description: 'Prefer install to cp for files that are packaged', preset: 'conventions' },
    messages: {
      mode: 'cp gives the packaged file whatever mode its source has',
      owner: "cp {{option}} gives the packaged files their source's owner, who may be the build's user",
    },
  },
  create: (context) => ({
    BBFunction(node) {
      for (const { range, options, operands } of installCommands(node, 'cp')) {
        const target = options.includes('-t') ? operands[0] : operands.at(-1);
        // A copy of what is already installed has the mode and owner that the original was given.
        if (target === undefined || !isInstalled(target) || operands.every(isInstalled)) continue;
        const option = options.some(dropsOwner) ? undefined : options.find(keepsOwner);
        if (option !== undefined && !/\bchown\b/.test(node.body.text)) {
          context.report({ range, messageId: 'owner', data: { option }, help: 'add --no-preserve=ownership' });
        } else if (!options.some(needsCp)) context.report({ range, messageId: 'mode', help: 'write install -m MODE' });
      }
    },
  }),
});
