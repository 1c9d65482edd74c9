import type { builders } from 'prettier/doc';

/** A statement that needs no layout is one string, with its line ends in it. */
export type Doc = builders.Doc;

export const LINE_END = /\r\n?|\n/g;

function isBlank(character: string | undefined): boolean {
  return character === ' ' || character === '\t';
}

function trimBlanks(line: string): string {
  let end = line.length;
  while (isBlank(line[end - 1])) end--;
  return line.slice(0, end);
}

function splitLines(text: string): string[] {
  return text.split(text.includes('\r') ? LINE_END : '\n');
}

/** The lines of a text without their trailing blanks, which BitBake drops everywhere, even in a here-document. */
export function trimmedLines(text: string): string[] {
  return splitLines(text).map(trimBlanks);
}

/** The spaces and tabs that a line starts with. */
export function indentOf(line: string): string {
  let end = 0;
  while (isBlank(line[end])) end++;
  return line.slice(0, end);
}

/** The text with LF for each line end, and no trailing blanks. */
export function trimmed(text: string): string {
  return /[ \t](?:\n|$)|\r/.test(text) ? trimmedLines(text).join('\n') : text;
}
