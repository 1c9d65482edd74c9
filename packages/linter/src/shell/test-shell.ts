import { expansionsIn, parseShell } from '@bblint/parser';
import type { ShellCode } from '@bblint/parser';
import type { ShellFault } from './fault';

export function shell(text: string): ShellCode {
  return parseShell({ text, expansions: expansionsIn(text) });
}

/** Each fault as its id and the text that it points at. */
export function shown(text: string, faults: readonly ShellFault<string>[]): string[] {
  return faults.map(({ id, span }) => `${id}: ${text.slice(...span)}`);
}

export function fixed(text: string, faults: readonly ShellFault<string>[], safe: boolean): string {
  const edits = faults.flatMap(({ fix }) => (fix?.safe === safe ? fix.edits : []));
  return edits.reduceRight((result, { span, text }) => result.slice(0, span[0]) + text + result.slice(span[1]), text);
}

/** One case a line, its columns parted by →. A template cannot hold all of shell, so § is $, ´ a backtick and ⏎ a newline. */
export function table({ raw }: TemplateStringsArray): string[][] {
  const text = raw.join('').trim().replaceAll('§', '$').replaceAll('´', '`');
  return text.split('\n').map((line) => line.trim().replaceAll('⏎', '\n').split(/ +→ /));
}
