import { Option } from 'commander';
import { withPlugins } from '../plugins';
import type { AddCommand } from '../program';
import { collect, projectOptions, withSharedFlags, type SharedFlags } from '../session';
import { UsageError } from '../terminal';

interface LspFlags extends SharedFlags {
  readonly plugin?: readonly string[];
}

export const addLsp: AddCommand = (program, terminal) => {
  const command = program
    .command('lsp')
    .description('run the language server on standard input and output')
    .option('--plugin <file>', 'load your own rules from a JavaScript module (repeatable)', collect)
    .option('--stdio', 'accepted for the editors that pass it')
    .addOption(new Option('--clientProcessId <id>').hideHelp());
  withSharedFlags(command).action(async (flags: LspFlags) => {
    if (flags.stdinFilename !== undefined) throw new UsageError('lsp takes no --stdin-filename');
    const options = projectOptions(flags, terminal.cwd);
    const rules = flags.plugin && (await withPlugins(flags.plugin, terminal.cwd));
    const { serveStandardStreams } = await import('../lsp/server');
    terminal.expectLongRun?.();
    serveStandardStreams({ project: options, config: flags.config, rules });
    // The server ends the process itself, when its editor leaves.
    await new Promise(() => undefined);
  });
};
