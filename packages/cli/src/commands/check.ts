import type { FixedFile } from '@bblint/linter';
import { InvalidArgumentError, Option } from 'commander';
import { runLint, type LintFlags, type LintOutcome } from '../lint-job';
import type { AddCommand } from '../program';
import { progressOn } from '../progress';
import { REPORTERS, type ReportContext, type ReportFormat } from '../reporters';
import { collect, collectList, withSharedFlags } from '../session';
import { EXIT, note, plural, shownPath, UsageError, type ExitCode, type Terminal } from '../terminal';

const FAILS_FROM = { warning: 1, error: 2, never: Infinity };

interface CheckFlags extends LintFlags {
  readonly format: ReportFormat;
  readonly failOn: keyof typeof FAILS_FROM;
  readonly statistics?: boolean;
  readonly baseline?: string;
  readonly writeBaseline?: string;
}

function threadCount(text: string): number {
  if (!/^[1-9]\d?$/.test(text)) throw new InvalidArgumentError('Give a number from 1 to 99.');
  return Number(text);
}

function countOf(results: readonly FixedFile[]): number {
  return results.reduce((sum, { findings }) => sum + findings.length, 0);
}

/** Lints, and says on standard error what went wrong. */
async function lint(paths: readonly string[], flags: CheckFlags, terminal: Terminal): Promise<LintOutcome> {
  const { cwd } = terminal;
  const input = flags.stdinFilename === undefined ? undefined : await terminal.readInput();
  const progress = progressOn(terminal);
  const onlooker = { onProgress: progress.step, expectLongRun: terminal.expectLongRun };
  const outcome = await runLint({ cwd, paths, flags, input }, onlooker).finally(progress.end);
  for (const line of outcome.notes) terminal.err(line);
  for (const { filePath, problems } of outcome.results) {
    for (const problem of problems) note(terminal, `${shownPath(cwd, filePath)}: ${problem}`);
  }
  return { ...outcome, failed: outcome.failed || outcome.results.some(({ problems }) => problems.length > 0) };
}

async function accept(
  file: string,
  paths: readonly string[],
  flags: CheckFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const { baselineToWrite, writeBaseline } = await import('../baseline');
  const baseline = baselineToWrite(file, terminal.cwd);
  const { results, rules, failed } = await lint(paths, flags, terminal);
  if (failed) throw new UsageError('the baseline is not written, as not everything could be checked');
  const isPartial = (flags.select ?? flags.ignore) !== undefined;
  writeBaseline(baseline, results, (ruleId) => isPartial && !rules.has(ruleId));
  note(terminal, `accepted ${plural(countOf(results), 'finding')} in ${shownPath(terminal.cwd, baseline.path)}`);
  return EXIT.clean;
}

async function baselineFilter(file: string | undefined, cwd: string): Promise<(result: FixedFile) => FixedFile> {
  if (file === undefined) return (result) => result;
  const { readBaseline, withoutAccepted } = await import('../baseline');
  const baseline = readBaseline(file, cwd);
  return (result) => withoutAccepted(result, baseline);
}

/** Returns whether there is anything in the patch. */
async function showFixes(results: readonly FixedFile[], terminal: Terminal): Promise<boolean> {
  const { unifiedDiff } = await import('../diff');
  const changes = results.flatMap(({ filePath, change }) => (change ? { filePath, ...change } : []));
  for (const { filePath, before, after } of changes) terminal.out(unifiedDiff(filePath, before, after, terminal));
  const fixed = changes.reduce((sum, { count }) => sum + count, 0);
  terminal.err(
    `Would fix ${plural(fixed, 'finding')} in ${plural(changes.length, 'file')}, leaving ${countOf(results)}.\n`,
  );
  return changes.length > 0;
}

async function report(
  results: readonly FixedFile[],
  flags: CheckFlags,
  context: ReportContext,
  terminal: Terminal,
): Promise<void> {
  if (flags.statistics) {
    const { statisticsReport } = await import('../reporters/statistics');
    if (flags.format === 'text') {
      terminal.out(statisticsReport(results, context));
      return;
    }
    terminal.err(statisticsReport(results, context));
  }
  terminal.out((await REPORTERS[flags.format]())(results, context));
}

async function check(paths: readonly string[], flags: CheckFlags, terminal: Terminal): Promise<ExitCode> {
  const { cwd, color } = terminal;
  if (flags.unsafeFixes && !flags.fix && !flags.diff)
    note(terminal, '--unsafe-fixes does nothing without --fix or --diff');
  if (flags.writeBaseline !== undefined) return accept(flags.writeBaseline, paths, flags, terminal);
  const onlyNew = await baselineFilter(flags.baseline, cwd);
  const { results: all, rules, failed, output } = await lint(paths, flags, terminal);
  const results = all.map(onlyNew);
  const context = { cwd, color, rules, accepted: countOf(all) - countOf(results) };

  let hasPatch = false;
  if (flags.diff) hasPatch = await showFixes(results, terminal);
  else if (flags.fix && flags.stdinFilename !== undefined) {
    // Standard output carries the fixed text, so the report goes beside it.
    await report(results, flags, { ...context, color: false }, { ...terminal, out: terminal.err.bind(terminal) });
    if (output === undefined) return EXIT.failure;
    terminal.out(output);
  } else await report(results, flags, context, terminal);

  if (failed) return EXIT.failure;
  const fails = results.some(({ findings }) => findings.some(({ severity }) => severity >= FAILS_FROM[flags.failOn]));
  return fails || (hasPatch && flags.failOn !== 'never') ? EXIT.findings : EXIT.clean;
}

export const addCheck: AddCommand = (program, terminal, finish) => {
  const command = program
    .command('check', { isDefault: true })
    .description('lint layers or files (the default command)')
    .argument('[path...]', 'folders or files (default: the working directory)')
    .optionsGroup('Rules:')
    .option('--select <ids>', 'run only these rules or presets (recommended, conventions)', collectList)
    .option('--ignore <ids>', 'do not run these rules or presets', collectList)
    .option('--plugin <file>', 'load your own rules from a JavaScript module (repeatable)', collect)
    .optionsGroup('Fixes:')
    .option('--fix', 'apply the fixes that are certain')
    .option('--diff', 'write nothing, and show the fixes as a patch')
    .option('--unsafe-fixes', 'with --fix or --diff, take the likely fixes too')
    .optionsGroup('Reports:')
    .addOption(new Option('--format <name>', 'the kind of report').choices(Object.keys(REPORTERS)).default('text'))
    .option('--statistics', 'count the findings of each rule')
    .addOption(
      new Option('--fail-on <severity>', 'the least severity that exits with 1')
        .choices(Object.keys(FAILS_FROM))
        .default('warning'),
    )
    .option('--baseline <file>', 'report only the findings that are not in this baseline')
    .addOption(
      new Option('--write-baseline <file>', "accept today's findings into a baseline").conflicts([
        'diff',
        'stdinFilename',
      ]),
    )
    .optionsGroup('Speed:')
    .option('--jobs <count>', 'the number of threads (default: by the cores and the number of files)', threadCount)
    .option('--no-cache', 'use no cache; bblint keeps none, so this changes nothing')
    .optionsGroup('Workspace:');
  withSharedFlags(command)
    .optionsGroup('Options:')
    .action(async (paths: string[], flags: CheckFlags) => {
      finish(await check(paths, flags, terminal));
    });
};
