import {
  causeOf,
  fixFiles,
  lintFile,
  lintFiles,
  RULES,
  type FixedFile,
  type LintSetup,
  type Project,
  type RuleDocs,
} from '@bblint/linter';
import type { Selection } from './selection';
import { noteMissingLayers, openSession, type Session, type SharedFlags } from './session';
import { silentTerminal, type Terminal } from './terminal';
import { lintInThreads, threadsFor } from './threads/pool';

export interface LintFlags extends SharedFlags, Selection {
  readonly plugin?: readonly string[];
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  /** Works out the fixes, and writes nothing. */
  readonly diff?: boolean;
  readonly jobs?: number;
}

/** A job and its outcome are plain data, so that they can pass between threads. */
export interface LintJob {
  readonly cwd: string;
  readonly paths: readonly string[];
  readonly flags: LintFlags;
  /** Standard input, for `--stdin-filename`. */
  readonly input?: Uint8Array | undefined;
}

export interface LintOutcome {
  readonly results: readonly FixedFile[];
  /** The rules that ran on any file, by id. */
  readonly rules: ReadonlyMap<string, RuleDocs>;
  /** Lines for standard error, each with its line end. */
  readonly notes: readonly string[];
  /** A path was missing or a folder unreadable. */
  readonly failed: boolean;
  /** Standard input after any fixes. Absent if it could not be decoded. */
  readonly output?: string | undefined;
}

/** Who is told how a job goes. */
interface Onlooker extends Pick<Terminal, 'expectLongRun'> {
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

interface OpenJob {
  readonly session: Session;
  readonly notes: readonly string[];
}

/** Writes the fixed files. Where that fails, all files are judged again as they stand on disk. */
async function saved(
  project: Project,
  results: readonly FixedFile[],
  setupFor: (path: string) => LintSetup,
): Promise<readonly FixedFile[]> {
  const { replaceFile } = await import('./write-file');
  const written = new Set<string>();
  const failures = new Map<string, string>();
  for (const { filePath, change } of results) {
    // A file may have been named both by itself and through a link.
    if (change === undefined || written.has(project.files.realPath(filePath))) continue;
    try {
      replaceFile(filePath, change.after, change.before);
      written.add(project.files.realPath(filePath));
    } catch (error) {
      failures.set(filePath, `cannot write the fixes: ${causeOf(error)}`);
      project.setContent(filePath, undefined);
    }
  }
  if (failures.size === 0) return results;
  return results.map((fixed) => {
    const result = lintFile(project, fixed.filePath, setupFor(fixed.filePath));
    const failure = failures.get(fixed.filePath);
    return failure === undefined ? { ...fixed, ...result } : { ...result, problems: [...result.problems, failure] };
  });
}

/** Finds a job's files and their settings. */
export async function openJob(
  { cwd, paths, flags, input = new Uint8Array() }: LintJob,
  { expectLongRun }: Onlooker = {},
): Promise<OpenJob> {
  const notes: string[] = [];
  const terminal = { ...silentTerminal(cwd, input, notes), expectLongRun };
  const rules = flags.plugin ? await (await import('./plugins')).withPlugins(flags.plugin, cwd) : RULES;
  const session = await openSession(paths, flags, terminal, { rules, select: flags.select, ignore: flags.ignore });
  noteMissingLayers(session, terminal);
  return { session, notes };
}

/** Lints these paths with these flags. Throws a `UsageError` for bad flags, configuration or plugins. */
export async function runLint(job: LintJob, onlooker: Onlooker = {}): Promise<LintOutcome> {
  const { flags } = job;
  const { onProgress } = onlooker;
  const { session, notes } = await openJob(job, onlooker);
  const { project, configs, files, stdinPath, failed } = session;
  const threads = threadsFor(files, flags.jobs);

  const setups = new Set(files.map((path) => configs.settingsOf(path).lint));
  let started = 0;
  const setupFor = (path: string): LintSetup => {
    onProgress?.(started++ % files.length, files.length);
    return configs.settingsOf(path).lint;
  };
  let results: readonly FixedFile[];
  if (flags.fix || flags.diff) {
    results = fixFiles(project, files, setupFor, flags.unsafeFixes ?? false);
    if (!flags.diff && stdinPath === undefined) results = await saved(project, results, setupFor);
  } else if (threads > 1) {
    const lintHere = (paths: readonly string[]): FixedFile[] =>
      lintFiles(project, paths, (path) => configs.settingsOf(path).lint);
    results = await lintInThreads(job, files, threads, lintHere, onProgress);
  } else results = lintFiles(project, files, setupFor);

  const rules = new Map([...setups].flatMap((setup) => setup.rules.map(({ rule }) => [rule.name, rule.meta.docs])));
  const stdin = stdinPath === undefined ? undefined : project.files.content(stdinPath);
  return { results, rules, notes, failed, output: stdin?.problem ? undefined : stdin?.text };
}
