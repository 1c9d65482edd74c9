import { resolve } from 'node:path';
import { describeEvaluation, type EvaluatedFile, type EvaluatedVariable } from '@bblint/linter';
import type { AddCommand } from '../program';
import { collectList, noteMissingLayers, openSession, withSharedFlags, type SharedFlags } from '../session';
import { EXIT, note, printable, shownPath, UsageError, type ExitCode, type Terminal } from '../terminal';

interface EvalFlags extends SharedFlags {
  readonly var?: readonly string[];
  readonly json?: boolean;
  readonly standalone?: boolean;
}

function showVariable(name: string, variable: EvaluatedVariable): string[] {
  const { value, unknown, partial, error, flags = {} } = variable;
  const shown = Object.entries(flags).filter(([flag]) => !['func', 'python', 'doc'].includes(flag));
  const flagLines = shown.map(([flag, text]) => `${name}[${flag}] = "${text}"`);
  if (error !== undefined) return [`# ${name} cannot be expanded: ${error}`, ...flagLines];
  const why = unknown === undefined ? [] : [`# ${name} is unknown: it ${unknown}`];
  const text = value ?? partial;
  if (text === undefined || text === '…') return [...why, ...flagLines];
  if (!flags.func) return [...why, `${name} = "${text}"`, ...flagLines];
  const lines = text.replace(/\n+$/, '').split('\n');
  const whole = text.startsWith('def ') ? lines : [`${flags.python ? 'python ' : ''}${name}() {`, ...lines, '}'];
  return [...why, ...whole, ...flagLines];
}

function showFile({ filePath, variables }: EvaluatedFile, heading: boolean, cwd: string): string {
  const lines = Object.entries(variables).flatMap(([name, variable]) => showVariable(name, variable));
  return [...(heading ? [`# ${shownPath(cwd, filePath)}`] : []), ...lines]
    .map((line) => `${printable(line)}\n`)
    .join('');
}

async function evaluate(paths: readonly string[], flags: EvalFlags, terminal: Terminal): Promise<ExitCode> {
  if (paths.length === 0 && flags.stdinFilename === undefined) throw new UsageError('eval needs a file');
  const { cwd } = terminal;
  const session = await openSession(paths, flags, terminal, { strict: true, anyFile: true });
  const { project, files } = session;
  if (!flags.standalone) noteMissingLayers(session, terminal);
  const places = new Map(paths.map((path, at) => [resolve(cwd, path), at]));
  const results = files
    .toSorted((a, b) => (places.get(a) ?? paths.length) - (places.get(b) ?? paths.length))
    .map((path) =>
      describeEvaluation(path, flags.standalone ? project.evaluateStandalone(path) : project.evaluate(path), flags.var),
    );
  if (flags.json) terminal.out(`${JSON.stringify(results)}\n`);
  else {
    for (const result of results) {
      terminal.out(showFile(result, results.length > 1, cwd));
      const { errors, incomplete = [], filePath, variables } = result;
      for (const error of errors) note(terminal, `${shownPath(cwd, error.filePath)}:${error.line}: ${error.message}`);
      if (errors.length > 0) continue;
      for (const gap of incomplete) note(terminal, `${shownPath(cwd, filePath)}: values may be incomplete: ${gap}`);
      const unset = flags.var?.filter((name) => !name.includes('${') && !Object.hasOwn(variables, name)) ?? [];
      for (const name of unset) note(terminal, `${shownPath(cwd, filePath)}: ${name} is not set`);
    }
  }
  if (session.failed || files.length === 0 || files.some((path) => project.files.content(path).unreadable))
    return EXIT.failure;
  return results.some(({ errors }) => errors.length > 0) ? EXIT.findings : EXIT.clean;
}

export const addEval: AddCommand = (program, terminal, finish) => {
  const command = program
    .command('eval')
    .description('show the final values of variables')
    .argument('[file...]', 'recipes, or other metadata files')
    .option('--var <names>', "only these variables, as in PV,'FILES:${PN}'", collectList)
    .option('--json', 'print JSON')
    .option('--standalone', 'start from an empty datastore, without layers or bitbake.conf');
  withSharedFlags(command).action(async (paths: string[], flags: EvalFlags) => {
    finish(await evaluate(paths, flags, terminal));
  });
};
