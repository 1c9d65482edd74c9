import { resolve } from 'node:path';
import { describeEvaluation, type EvaluatedFile } from '@bblint/linter';
import { chooseVariant, variantsOf } from '../evaluations';
import { runLint } from '../lint-job';
import { toLintResult, type LintResult } from '../reporters/json';
import { openSession, sharedFlagsOf, type SharedFlags, type WorkspaceOptions } from '../session';
import { silentTerminal } from '../terminal';

export interface FileOptions extends WorkspaceOptions {
  /** What relative paths start from. The default is the working directory. */
  readonly cwd?: string;
  /** Text to take in place of the one file's own. That file need not exist. */
  readonly text?: string;
}

export interface LintOptions extends FileOptions {
  /** Only these rules or presets. */
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  /** Paths of modules with your own rules. */
  readonly plugins?: readonly string[];
}

export interface EvaluateOptions extends FileOptions {
  /** Only these; the default is all that are set. */
  readonly variables?: readonly string[];
  /** Such as `native`. */
  readonly variant?: string;
  /** Starts from an empty datastore, without layers or bitbake.conf. */
  readonly standalone?: boolean;
}

function jobOf(paths: readonly string[], options: FileOptions): { cwd: string; flags: SharedFlags; input: Uint8Array } {
  const { cwd = '.', text } = options;
  if (text !== undefined && paths.length !== 1) throw new Error('the option text needs exactly one path');
  const flags = { ...sharedFlagsOf(options), stdinFilename: text === undefined ? undefined : paths[0] };
  return { cwd: resolve(cwd), flags, input: Buffer.from(text ?? '') };
}

function failure(notes: readonly string[]): Error {
  return new Error(
    notes
      .join('')
      .replace(/^bblint: /gm, '')
      .trim(),
  );
}

/** Lints folders or files, and writes nothing. Rejects where the command would exit with 2. */
export async function lint(paths: string | readonly string[], options: LintOptions = {}): Promise<LintResult[]> {
  const given = [paths].flat();
  if (given.length === 0) return [];
  const job = jobOf(given, options);
  const flags = { ...job.flags, select: options.select, ignore: options.ignore, plugin: options.plugins };
  const { results, failed, notes } = await runLint({ ...job, paths: given, flags });
  if (failed) throw failure(notes);
  const problems = results.flatMap(({ filePath, problems }) => problems.map((problem) => `${filePath}: ${problem}\n`));
  if (problems.length > 0) throw failure(problems);
  return results.map(toLintResult);
}

/** The final values and tasks of one file, as `bblint eval --json` prints them. */
export async function evaluate(path: string, options: EvaluateOptions = {}): Promise<EvaluatedFile> {
  const { cwd, flags, input } = jobOf([path], options);
  const notes: string[] = [];
  const terminal = silentTerminal(cwd, input, notes);
  const { project, files } = await openSession([path], flags, terminal, { strict: true, anyFile: true });
  const file = resolve(cwd, path);
  if (!files.includes(file)) throw failure(notes.length > 0 ? notes : [`${path}: it is not a file`]);
  const { unreadable } = project.files.content(file);
  if (unreadable !== undefined) throw new Error(`${path}: ${unreadable}`);
  const evaluation = chooseVariant(variantsOf(project, file, options), options.variant);
  if (typeof evaluation === 'string') throw new Error(`${path}: ${evaluation}`);
  return describeEvaluation(file, evaluation, options.variables);
}
