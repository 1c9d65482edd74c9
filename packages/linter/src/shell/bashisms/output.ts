import type { Sh } from '@bblint/parser';
import { replacing } from '../fault';
import type { ShellWord } from '../words';
import type { Bashism } from './messages';

function textOf(part: Sh.WordPart): string {
  if (part.type === 'DoubleQuoted') return part.parts.map(textOf).join('');
  return part.type === 'Literal' || part.type === 'SingleQuoted' ? part.value : ' ';
}

/** The text that the command receives, with a space for each expansion. */
function received(word: ShellWord): string {
  return word.parts.length === 0 ? word.value : word.parts.map(textOf).join('');
}

/** The first of a text's backslash escapes that matches. */
function escapeIn(word: ShellWord, wanted: RegExp): string | undefined {
  if (!word.node.text.includes('\\')) return undefined;
  // Where a script is being written, printf makes the same of a newline as of its escape.
  return received(word)
    .replace(/\bprintf '[^']*'/g, (call) => call.replace(/\\[nt]/g, ''))
    .match(/\\./gs)
    ?.find((escape) => wanted.test(escape));
}

export function echo(name: ShellWord, args: readonly ShellWord[]): Bashism | undefined {
  const count = args.findIndex(({ literal }) => !/^-[neE]+$/.test(literal ?? ''));
  const options = count < 0 ? args : args.slice(0, count);
  const option = options.find(({ literal }, index) => index > 0 || literal !== '-n');
  if (option === undefined) {
    for (const word of args) {
      const escape = escapeIn(word, /^\\[abcefnrtv0-7\\]/);
      if (escape !== undefined) return { id: 'echoEscape', span: word.span, data: { escape } };
    }
    return undefined;
  }
  const fault: Bashism = { id: 'echoOption', span: option.span, data: { option: option.value } };
  const [first, text, more] = args;
  if (first !== option || !/^-(e|ne|en)$/.test(option.value) || !text || more || options.length > 1) return fault;
  // %b reads escapes as echo -e does, but for those that only bash knows.
  const isOneField = !text.maySplit && !text.hasPattern && !text.node.text.includes('@');
  if (!isOneField || escapeIn(text, /^\\[^abfnrtv\\]/) !== undefined || name.place.offsets) return fault;
  if (!/^echo -\w+$/.test(`${name.written} ${option.written}`) || option.span[0] - name.span[1] !== 1) return fault;
  const format = option.value === '-e' ? "printf '%b\\n'" : "printf '%b'";
  return { ...fault, fix: replacing([name.span[0], option.span[1]], format, text.literal !== undefined) };
}

export function printf(args: readonly ShellWord[]): Bashism | undefined {
  const [format] = args[0]?.literal === '--' ? args.slice(1) : args;
  if (format === undefined) return undefined;
  const fault = (text: string, instead: string): Bashism => ({
    id: 'printfFormat',
    span: format.span,
    data: { text, instead },
  });
  const directives: string[] = received(format).match(/%[-+ #\d.*]*./gs) ?? [];
  if (directives.some((directive) => directive.endsWith('q'))) return fault('%q', 'quote the text with sed');
  if (directives.some((directive) => directive.endsWith('('))) return fault('%(...)T', 'use date');
  const escape = escapeIn(format, /^\\[xuU]/);
  return escape === undefined ? undefined : fault(escape, 'write each byte in octal, such as \\101 for \\x41');
}
