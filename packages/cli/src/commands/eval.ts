import { resolve } from 'node:path';
import { describeEvaluation, type EvaluatedFile, type EvaluatedVariable, type Project } from '@bblint/linter';
import { chooseVariant, variantsOf, withValueFlags, type ValueFlags } from '../evaluations';
import type { AddCommand } from '../program';
import { collectList, noteMissingLayers, openSession } from '../session';
import { EXIT, note, printable, shownPath, UsageError, type ExitCode, type Terminal } from '../terminal';

interface EvalFlags extends ValueFlags {
  readonly var?: readonly string[];
}

interface Result extends EvaluatedFile {
  /** For a recipe with BBVERSIONS, unless one variant is asked for. */
  readonly versions?: readonly (EvaluatedFile & { readonly version: string })[];
}

/** A value in BitBake's syntax, without its flags. */
export function showValue(name: string, variable: EvaluatedVariable): string[] {
  const { value, unknown, partial, error, flags = {} } = variable;
  if (error !== undefined) return [`# ${name} cannot be expanded: ${error}`];
  const why = unknown === undefined ? [] : [`# ${name} is unknown: it ${unknown}`];
  const text = value ?? partial;
  if (text === undefined || text === '…') return why;
  if (!flags.func) return [...why, `${name} = "${text}"`];
  const lines = text.replace(/\n+$/, '').split('\n');
  const whole = text.startsWith('def ') ? lines : [`${flags.python ? 'python ' : ''}${name}() {`, ...lines, '}'];
  return [...why, ...whole];
}

function showVariables({ variables }: EvaluatedFile): string[] {
  return Object.entries(variables).flatMap(([name, variable]) => {
    const flags = Object.entries(variable.flags ?? {}).filter(([flag]) => !['func', 'python', 'doc'].includes(flag));
    return [...showValue(name, variable), ...flags.map(([flag, text]) => `${name}[${flag}] = "${text}"`)];
  });
}

function showFile(result: Result, heading: boolean, cwd: string): string {
  const { filePath, versions } = result;
  const lines =
    versions?.flatMap((one) => [`# version ${one.version}`, ...showVariables(one)]) ?? showVariables(result);
  return [...(heading ? [`# ${shownPath(cwd, filePath)}`] : []), ...lines]
    .map((line) => `${printable(line)}\n`)
    .join('');
}

/** A file's values, or why there are none. */
function evaluateFile(project: Project, path: string, flags: EvalFlags): Result | string {
  const variants = variantsOf(project, path, flags);
  const evaluation = chooseVariant(variants, flags.variant);
  if (typeof evaluation === 'string') return evaluation;
  const result = describeEvaluation(path, evaluation, flags.var);
  if (flags.variant !== undefined || variants.versions.length === 0) return result;
  const versions = variants.versions.map((version) => {
    return { version, ...describeEvaluation(path, variants.named(version) ?? evaluation, flags.var) };
  });
  return { ...result, versions };
}

async function evaluate(paths: readonly string[], flags: EvalFlags, terminal: Terminal): Promise<ExitCode> {
  if (paths.length === 0 && flags.stdinFilename === undefined) throw new UsageError('eval needs a file');
  const { cwd } = terminal;
  const session = await openSession(paths, flags, terminal, { strict: true, anyFile: true });
  const { project, files } = session;
  if (!flags.standalone) noteMissingLayers(session, terminal);
  const places = new Map(paths.map((path, at) => [resolve(cwd, path), at]));
  const refused: string[] = [];
  const results = files
    .toSorted((a, b) => (places.get(a) ?? paths.length) - (places.get(b) ?? paths.length))
    .flatMap((path) => {
      const result = evaluateFile(project, path, flags);
      if (typeof result !== 'string') return result;
      // Of a folder's files, those without the variant are passed over.
      if (places.has(path) || files.length === 1 || flags.variant === undefined) {
        refused.push(path);
        note(terminal, `${shownPath(cwd, path)}: ${result}`);
      }
      return [];
    });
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
  if (
    session.failed ||
    refused.length > 0 ||
    results.length === 0 ||
    files.some((path) => project.files.content(path).unreadable)
  )
    return EXIT.failure;
  return results.some(({ errors }) => errors.length > 0) ? EXIT.findings : EXIT.clean;
}

export const addEval: AddCommand = (program, terminal, finish) => {
  const command = program
    .command('eval')
    .description('show the final values of variables')
    .argument('[file...]', 'recipes, or other metadata files')
    .option('--var <names>', "only these variables, as in PV,'FILES:${PN}'", collectList);
  withValueFlags(command).action(async (paths: string[], flags: EvalFlags) => {
    finish(await evaluate(paths, flags, terminal));
  });
};
