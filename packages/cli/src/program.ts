import { causeOf } from '@bblint/linter';
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { addCheck } from './commands/check';
import { addEval } from './commands/eval';
import { addExplain } from './commands/explain';
import { addFormat } from './commands/format';
import { addLsp } from './commands/lsp';
import { addRule } from './commands/rule';
import { addSchema } from './commands/schema';
import { addWorkspace } from './commands/workspace';
import { examplesOf, EXIT_CODES } from './help';
import { EXIT, note, UsageError, type ExitCode, type Terminal } from './terminal';

/** Adds one command to the program. Its action passes its exit code to `finish`. */
export type AddCommand = (program: Command, terminal: Terminal, finish: (code: ExitCode) => void) => void;

const COMMANDS: readonly AddCommand[] = [
  addCheck,
  addFormat,
  addEval,
  addExplain,
  addRule,
  addWorkspace,
  addLsp,
  addSchema,
];

/** Runs a command line, and never throws. */
export async function run(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  let exitCode: ExitCode = EXIT.clean;
  const program = new Command('bblint')
    .usage('[command] [options] [path...]')
    .description(
      'Lint and format BitBake metadata. With no command, `check` runs: `bblint check --help` has its flags.',
    )
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => {
        terminal.out(text);
      },
      writeErr: (text) => {
        terminal.err(text);
      },
    });
  for (const add of COMMANDS) add(program, terminal, (code) => (exitCode = code));
  for (const command of [program, ...program.commands]) command.addHelpText('after', () => examplesOf(command.name()));
  program.addHelpText('after', EXIT_CODES);
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.clean : EXIT.failure;
    note(terminal, error instanceof UsageError ? error.message : `internal error: ${causeOf(error)}`);
    return EXIT.failure;
  }
}
