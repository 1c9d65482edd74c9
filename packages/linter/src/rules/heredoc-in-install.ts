import { defineRule } from '../engine/rule';
import { installCommands, isInstalled, outputOf } from '../shell/install';

export const heredocInInstall = defineRule({
  name: 'heredoc-in-install',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require a mode for a packaged file that a here-document makes', preset: 'conventions' },
    messages: { mode: 'the here-document leaves the mode of {{path}} to the umask' },
  },
  create: (context) => ({
    BBFunction(node) {
      if (!node.body.text.includes('<<')) return;
      const withMode = installCommands(node, 'chmod').flatMap(({ operands }) => operands.map(({ written }) => written));
      const unquoted = (path: string): string => path.replaceAll('"', '');
      for (const command of installCommands(node, 'cat')) {
        const output = outputOf(command);
        if (!output || !isInstalled(output) || !command.place.node.redirects.some(({ type }) => type === 'HereDoc'))
          continue;
        const path = unquoted(output.written);
        if (withMode.map(unquoted).includes(path)) continue;
        const help = 'add a chmod, or ship the file in SRC_URI and use install -m MODE';
        context.report({ range: command.range, messageId: 'mode', data: { path }, help });
      }
    },
  }),
});
