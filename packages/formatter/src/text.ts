import { builders } from 'prettier/doc';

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

export function splitLines(text: string): string[] {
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

/** Prints lines as they are, whatever indentation surrounds them. */
export function literalLines(lines: readonly string[]): Doc {
  return lines.length === 1 ? (lines[0] ?? '') : builders.join(builders.literalline, [...lines]);
}
