import { blankPythonLiterals } from '@bblint/parser';
import { indentOf } from './text';

/** The tab stop by which Python tells blocks apart. */
const PYTHON_TAB = 8;

function widthOf(indent: string, tab: number): number {
  let width = 0;
  for (const blank of indent) width += blank === '\t' ? tab - (width % tab) : 1;
  return width;
}

interface Line {
  readonly text: string;
  readonly indent: string;
  readonly inString: boolean;
  readonly startsStatement: boolean;
}

function readLines(lines: readonly string[]): Line[] {
  const code = blankPythonLiterals(lines.join('\n'));
  let start = 0;
  let brackets = 0;
  return lines.map((text) => {
    const indent = indentOf(text);
    const own = code.slice(start, start + text.length);
    const inString = code[start - 1] === '"';
    const startsStatement = !inString && brackets === 0 && code[start - 2] !== '\\' && own.trim() !== '';
    for (const [bracket] of own.matchAll(/[()[\]{}]/g)) brackets += '([{'.includes(bracket) ? 1 : -1;
    start += text.length + 1;
    return { text, indent, inString, startsStatement };
  });
}

/** Whether statements keep their blocks when a tab is this wide. */
function keepsBlocks(lines: readonly Line[], tab: number): boolean {
  const indents = [...new Set(lines.filter((line) => line.startsStatement).map((line) => line.indent))];
  const widths = indents
    .map((indent) => ({ was: widthOf(indent, PYTHON_TAB), is: widthOf(indent, tab) }))
    .sort((a, b) => a.was - b.was);
  return widths.every(({ was, is }, index) => {
    const previous = widths[index - 1];
    return previous === undefined || Math.sign(was - previous.was) === Math.sign(is - previous.is);
  });
}

/** A tab becomes four spaces, or eight in code that mixes tabs and spaces and relies on that width. */
export function indentPython(source: string[]): string[] {
  if (!source.some((line) => indentOf(line).includes('\t'))) return source;
  const lines = readLines(source);
  const tab = keepsBlocks(lines, 4) ? 4 : PYTHON_TAB;
  return lines.map(({ text, indent, inString }) =>
    inString ? text : ' '.repeat(widthOf(indent, tab)) + text.slice(indent.length),
  );
}
