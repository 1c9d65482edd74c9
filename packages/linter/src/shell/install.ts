import { parseShell, sourceRange } from '@bblint/parser';
import type { BBFunction, Range, Sh, ShellCode, ShellPlace } from '@bblint/parser';
import { argumentsOf, nameOf, ShellWord } from './words';

/** A command of `do_install`, or of a function of its family such as `do_install_ptest` and `cmake_do_install`. */
export interface InstallCommand {
  readonly code: ShellCode;
  readonly place: ShellPlace<Sh.Command>;
  /** Of the command's name. */
  readonly range: Range;
  /** Each option by itself: `-r` and `-p` for `-rp`. */
  readonly options: readonly string[];
  readonly operands: readonly ShellWord[];
}

function split(option: string): string[] {
  return option.startsWith('--') ? [option] : (option.match(/\w/g) ?? []).map((letter) => `-${letter}`);
}

export function installCommands({ key, python, body }: BBFunction, name: string): InstallCommand[] {
  if (python || !key?.base.includes('do_install') || !body.text.includes(name)) return [];
  const code = parseShell(body);
  return code.commands.flatMap((place) => {
    const word = place.node.name?.text === name ? nameOf(code, place) : undefined;
    if (word === undefined) return [];
    const args = argumentsOf(code, place);
    const isOption = ({ value }: ShellWord): boolean => value.startsWith('-');
    const options = args.filter(isOption).flatMap(({ value }) => split(value));
    const operands = args.filter((arg) => !isOption(arg));
    return { code, place, range: sourceRange(body, ...word.span), options, operands };
  });
}

/** Whether a path lies in the tree that is packaged. */
export function isInstalled({ written }: ShellWord): boolean {
  return /^"?\$(\{D\}|D\b)/.test(written);
}

/** The file that a command's output replaces. */
export function outputOf({ code, place }: InstallCommand): ShellWord | undefined {
  const redirect = place.node.redirects.find((node) => node.operator === '>' && !node.descriptor);
  return redirect?.type === 'Redirect' && redirect.target ? new ShellWord(code, place, redirect.target) : undefined;
}
