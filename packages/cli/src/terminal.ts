import { isAbsolute, relative } from 'node:path';

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Bad usage, bad configuration or an I/O failure: the message is printed and the command exits with 2. */
export class UsageError extends Error {}

/** A command's surroundings. Tests pass their own. */
export interface Terminal {
  readonly cwd: string;
  /** Whether standard output takes colour. */
  readonly color: boolean;
  /** Whether standard error is a terminal, on which a line can be redrawn. */
  readonly interactive?: boolean;
  /** The width of standard output, if that is a terminal. */
  readonly columns?: number;
  /** Reports. */
  out(text: string): void;
  /** All else. */
  err(text: string): void;
  readInput(): Promise<Uint8Array>;
  /** Tells the process, which starts out tuned for a short run, that there is much to do. */
  readonly expectLongRun?: (() => void) | undefined;
}

/** For work that must not print: what it has to say is added to `notes`. */
export function silentTerminal(cwd: string, input: Uint8Array, notes: string[]): Terminal {
  const keep = (text: string): void => void notes.push(text);
  return { cwd, color: false, out: keep, err: keep, readInput: () => Promise.resolve(input) };
}

/** Makes control characters and direction marks visible, so that text from a file cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069\ufeff]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}

/** One line on standard error. */
export function note(terminal: Pick<Terminal, 'err'>, message: string): void {
  terminal.err(`bblint: ${printable(message)}\n`);
}

/** A path for people: relative where it lies under the working directory. */
export function shownPath(cwd: string, path: string): string {
  const short = relative(cwd, path);
  return short === '' ? '.' : short.startsWith('../') || short === '..' || isAbsolute(short) ? path : short;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
