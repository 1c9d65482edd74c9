import { Option } from 'commander';
import type { AddCommand } from '../program';
import { projectOptions, withSharedFlags, type SharedFlags } from '../session';
import { UsageError } from '../terminal';

export const addLsp: AddCommand = (program, terminal) => {
  const command = program
    .command('lsp')
    .description('run the language server on standard input and output')
    .option('--stdio', 'accepted for the editors that pass it')
    .addOption(new Option('--clientProcessId <id>').hideHelp());
  withSharedFlags(command).action(async (flags: SharedFlags) => {
    if (flags.stdinFilename !== undefined) throw new UsageError('lsp takes no --stdin-filename');
    const options = projectOptions(flags, terminal.cwd);
    const { serveStandardStreams } = await import('../lsp/server');
    serveStandardStreams({ project: options, config: flags.config });
  });
};
