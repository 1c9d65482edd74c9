import type { FormatFlags } from '../format-files';
import type { AddCommand } from '../program';
import { withSharedFlags } from '../session';

export const addFormat: AddCommand = (program, terminal, finish) => {
  const command = program
    .command('format')
    .description('format layers or files in place')
    .argument('[path...]', 'folders or files (default: the working directory)')
    .option('--check', 'write nothing, and list the files that would change')
    .option('--diff', 'write nothing, and show the changes as a patch')
    .option('--exact', 'change no value and no function body, so that nothing rebuilds');
  withSharedFlags(command).action(async (paths: string[], flags: FormatFlags) => {
    const { formatFiles } = await import('../format-files');
    finish(await formatFiles(paths, flags, terminal));
  });
};
