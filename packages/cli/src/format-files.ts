import { format, type FormatOptions } from '@bblint/formatter';
import { causeOf, type Content } from '@bblint/linter';
import { Lines } from '@bblint/parser';
import { unifiedDiff } from './diff';
import { openSession, type Session, type SharedFlags } from './session';
import { EXIT, note, plural, printable, shownPath, type ExitCode, type Terminal } from './terminal';
import { replaceFile } from './write-file';

export interface FormatFlags extends SharedFlags {
  readonly check?: boolean;
  readonly diff?: boolean;
  readonly exact?: boolean;
}

/** `rejected`: BitBake would refuse the file. `failed`: it could not be read, proven or written. */
type Outcome = 'unchanged' | 'changed' | 'rejected' | 'failed';

interface Refusal {
  readonly outcome: Outcome;
  readonly message: string;
  readonly offset?: number;
}

function formatContent(path: string, content: Content, options: FormatOptions): string | Refusal {
  if (content.unreadable !== undefined) return { outcome: 'failed', message: content.unreadable };
  if (content.problem) return { outcome: 'rejected', ...content.problem };
  try {
    const { text, refusal } = format(content.text, { ...options, path });
    return refusal ? { outcome: refusal.cause === 'syntax' ? 'rejected' : 'failed', ...refusal } : text;
  } catch (error) {
    return { outcome: 'failed', message: `internal error: ${causeOf(error)}` };
  }
}

function formatFile(
  path: string,
  { project, configs, stdinPath, files }: Session,
  flags: FormatFlags,
  terminal: Terminal,
): Outcome {
  const content = project.files.content(path);
  const refuse = ({ outcome, message, offset }: Refusal): Outcome => {
    const at = offset === undefined ? undefined : new Lines(content.text).position(offset);
    note(
      terminal,
      `${shownPath(terminal.cwd, path)}${at ? `:${at.line}:${at.column}` : ''}: not formatted: ${message}`,
    );
    return outcome;
  };
  // An editor puts the output in its buffer, so payload and an ignored file must come back as they are.
  const isEchoed = path === stdinPath && files.length === 0 && content.problem === undefined;
  const options = { ...configs.settingsOf(path).format, ...(flags.exact && { exact: true }) };
  const text = isEchoed ? content.text : formatContent(path, content, options);
  if (typeof text !== 'string') return refuse(text);

  if (path === stdinPath && !flags.check && !flags.diff) {
    terminal.out(text);
    return 'unchanged';
  }
  if (text === content.text) return 'unchanged';
  if (flags.diff) terminal.out(unifiedDiff(path, content.text, text, terminal));
  else if (flags.check) terminal.out(`${printable(shownPath(terminal.cwd, path))}\n`);
  else {
    try {
      replaceFile(path, text, content.text);
    } catch (error) {
      return refuse({ outcome: 'failed', message: causeOf(error) });
    }
  }
  return 'changed';
}

function summary(outcomes: readonly Outcome[], isDryRun: boolean): string {
  const count = (...kinds: Outcome[]): number => outcomes.filter((outcome) => kinds.includes(outcome)).length;
  const parts = [
    [count('changed'), isDryRun ? 'would change' : 'formatted'],
    [count('unchanged'), 'already formatted'],
    [count('rejected', 'failed'), 'left alone'],
  ] as const;
  return parts.flatMap(([number, what]) => (number > 0 ? `${plural(number, 'file')} ${what}` : [])).join(', ');
}

export async function formatFiles(paths: readonly string[], flags: FormatFlags, terminal: Terminal): Promise<ExitCode> {
  const session = await openSession(paths, flags, terminal, { formatOnly: true });
  const { project, files, stdinPath } = session;
  const isDryRun = Boolean(flags.check ?? flags.diff);
  // A file that is named both by itself and through a link is taken once.
  const distinct =
    paths.length > 1 ? [...new Map(files.map((path) => [project.files.realPath(path), path])).values()] : files;
  const outcomes = (stdinPath === undefined ? distinct : [stdinPath]).map((path) =>
    formatFile(path, session, flags, terminal),
  );
  if (stdinPath === undefined && outcomes.length > 0) terminal.err(`${summary(outcomes, isDryRun)}\n`);
  if (session.failed || outcomes.includes('failed')) return EXIT.failure;
  return outcomes.includes('rejected') || (isDryRun && outcomes.includes('changed')) ? EXIT.findings : EXIT.clean;
}
