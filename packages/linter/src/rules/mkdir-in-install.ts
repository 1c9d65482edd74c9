import { defineRule } from '../engine/rule';
import { installCommands, isInstalled } from '../shell/install';

export const mkdirInInstall = defineRule({
  name: 'mkdir-in-install',
  meta: {
    type: 'suggestion',
    docs: { description: 'Prefer install -d to mkdir for folders that are packaged', preset: 'conventions' },
    messages: { mode: "mkdir leaves the packaged folder's mode to the umask" },
    fixable: 'code',
  },
  create: (context) => ({
    BBFunction(node) {
      for (const { range, options, operands } of installCommands(node, 'mkdir')) {
        if (!operands.some(isInstalled) || options.some((option) => /^(-m|--mode)/.test(option))) continue;
        const [start] = range;
        const plain = /^mkdir( +-p)?(?= +[^\s-])/.exec(context.sourceCode.text.slice(start, node.range[1]))?.[0];
        const isPlain = plain !== undefined && options.length === (plain === 'mkdir' ? 0 : 1);
        context.report({
          range,
          messageId: 'mode',
          help: 'write install -d',
          // install -d also resets the mode of a folder that exists.
          unsafeFix: isPlain ? { range: [start, start + plain.length], text: 'install -d' } : undefined,
        });
      }
    },
  }),
});
