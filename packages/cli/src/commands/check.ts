import { causeOf, fixFiles, lintFile, type FixedFile } from '@bblint/linter';
import { Option } from 'commander';
import type { AddCommand } from '../program';
import { REPORTERS, type ReportFormat } from '../reporters';
import { collectList, noteMissingLayers, openSession, withSharedFlags, type SharedFlags } from '../session';
import { EXIT, note, shownPath, type ExitCode, type Terminal } from '../terminal';
import { replaceFile } from '../write-file';

interface CheckFlags extends SharedFlags {
  readonly format: ReportFormat;
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
}

function saved(result: FixedFile): FixedFile {
  const { change, filePath, findings, problems } = result;
  try {
    if (change) replaceFile(filePath, change.after, change.before);
    return result;
  } catch (error) {
    return { filePath, findings, problems: [...problems, `cannot write the fixes: ${causeOf(error)}`] };
  }
}

async function check(paths: readonly string[], flags: CheckFlags, terminal: Terminal): Promise<ExitCode> {
  const session = await openSession(paths, flags, terminal, { select: flags.select, ignore: flags.ignore });
  const { project, configs, files, stdinPath } = session;
  noteMissingLayers(session, terminal);
  let results: FixedFile[];
  if (flags.fix) {
    results = fixFiles(project, files, (path) => configs.settingsOf(path).lint, flags.unsafeFixes ?? false);
    if (stdinPath === undefined) results = results.map(saved);
  } else results = files.map((path) => lintFile(project, path, configs.settingsOf(path).lint));

  for (const { filePath, problems } of results) {
    for (const problem of problems) note(terminal, `${shownPath(terminal.cwd, filePath)}: ${problem}`);
  }
  if (flags.fix && stdinPath !== undefined) {
    // Standard output carries the fixed text, so the report goes beside it.
    const { text, problem } = project.files.content(stdinPath);
    if (problem === undefined) terminal.out(text);
    terminal.err(REPORTERS[flags.format](results, { ...terminal, color: false }));
    if (problem) return EXIT.failure;
  } else terminal.out(REPORTERS[flags.format](results, terminal));
  if (session.failed || results.some(({ problems }) => problems.length > 0)) return EXIT.failure;
  return results.some(({ findings }) => findings.length > 0) ? EXIT.findings : EXIT.clean;
}

export const addCheck: AddCommand = (program, terminal, finish) => {
  const command = program
    .command('check', { isDefault: true })
    .description('lint layers or files')
    .argument('[path...]', 'folders or files (default: the working directory)')
    .addOption(new Option('--format <name>', 'the kind of report').choices(Object.keys(REPORTERS)).default('text'))
    .option('--select <ids>', 'run only these rules', collectList)
    .option('--ignore <ids>', 'do not run these rules', collectList)
    .option('--fix', 'apply the fixes that are certain')
    .option('--unsafe-fixes', 'with --fix, apply the likely ones too');
  withSharedFlags(command).action(async (paths: string[], flags: CheckFlags) => {
    finish(await check(paths, flags, terminal));
  });
};
