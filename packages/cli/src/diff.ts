import { FILE_HEADERS_ONLY, formatPatch, structuredPatch, type StructuredPatch, type StructuredPatchHunk } from 'diff';
import picocolors from 'picocolors';
import { printable, shownPath, type Terminal } from './terminal';

/** The search for the shortest diff takes the square of its length. Past this many lines it is given up. */
const MAX_EDITS = 2000;

function marked(sign: string, text: string): { count: number; lines: string[] } {
  const lines = text.split('\n').map((line) => sign + line);
  if (lines.at(-1) === sign) return { count: lines.length - 1, lines: lines.slice(0, -1) };
  return { count: lines.length, lines: [...lines, '\\ No newline at end of file'] };
}

function wholeReplacement(before: string, after: string): StructuredPatchHunk {
  const [was, is] = [marked('-', before), marked('+', after)];
  return { oldStart: 1, oldLines: was.count, newStart: 1, newLines: is.count, lines: [...was.lines, ...is.lines] };
}

function colored(patch: string): string {
  const { bold, cyan, green, red } = picocolors.createColors(true);
  const paints: Record<string, typeof red> = { '@': cyan, '+': green, '-': red };
  const lines = patch.split(/\r?\n/).map(printable);
  return lines.map((line, index) => (index < 2 ? bold : (paints[line.charAt(0)] ?? String))(line)).join('\n');
}

/** A change to one file as a unified diff, which `git apply` and `patch -p1` take in the working directory. */
export function unifiedDiff(
  path: string,
  before: string,
  after: string,
  { cwd, color }: Pick<Terminal, 'cwd' | 'color'>,
): string {
  const name = shownPath(cwd, path).replace(/^\//, '');
  const [oldFileName, newFileName] = [`a/${name}`, `b/${name}`];
  const options = { context: 3, maxEditLength: MAX_EDITS };
  const shortest = structuredPatch(oldFileName, newFileName, before, after, undefined, undefined, options);
  const hunks = shortest?.hunks ?? [wholeReplacement(before, after)];
  // A tab ends the name, so that `patch` takes one with spaces in it.
  const header = name.includes(' ') ? '' : undefined;
  const patch: StructuredPatch = { oldFileName, newFileName, oldHeader: header, newHeader: header, hunks };
  const text = formatPatch(patch, FILE_HEADERS_ONLY);
  return color ? colored(text) : text;
}
