import {
  parsePython,
  parseShell,
  spanOf,
  wordSpans,
  type BBFunction,
  type ShellCode,
  type ShellPlace,
  type ShellSpan,
} from '@bblint/parser';
import { indentOf } from './text';

const UNITS = { tabs: '\t', spaces: '    ' };

/** Real code nests a quarter as deep. Indenting far deeper would multiply the size of the file. */
const MAX_DEPTH = 32;

const BLOCKS: ReadonlySet<string> = new Set(
  'If For ArithmeticFor Select While Case CaseItem BraceGroup Subshell ArrayValue'.split(' '),
);

/** Words that go on with a block or close it, and stand level with its first line. */
const BLOCK_WORD = /^(?:(?:then|do|else|elif|fi|done|esac|\})(?![^\s;&|<>)\\])|\))/;

/** A backslash after which a new command starts. */
const BREAK_BEFORE_COMMAND = /(?:(?:^|[\s;])(?:do|then|else)|[^\\];) ?\\$/;

function isBlock({ node, parent }: ShellPlace): boolean {
  // An `elif` is an If that hangs directly under another.
  return BLOCKS.has(node.type) && !(node.type === 'If' && parent?.node.type === 'If');
}

/** For each offset, how many of the spans started before it and have not ended. */
function nesting(spans: readonly ShellSpan[], length: number): Int32Array {
  const counts = new Int32Array(length + 2);
  for (const [start, end] of spans) {
    if (end <= start) continue;
    counts[start + 1] = (counts[start + 1] ?? 0) + 1;
    counts[end] = (counts[end] ?? 0) - 1;
  }
  for (let at = 1; at < counts.length; at++) counts[at] = (counts[at] ?? 0) + (counts[at - 1] ?? 0);
  return counts;
}

/** Spans in which a line's indentation is data. Each here-document's starts with the line end before it. */
function literalSpans(code: ShellCode): ShellSpan[] {
  const documents = code.places.flatMap((place): ShellSpan[] => {
    const { node } = place;
    return node.type === 'HereDoc'
      ? [spanOf(place, { pos: node.body.pos - 1, end: (node.closing ?? node.body).end })]
      : [];
  });
  return [...wordSpans(code), ...documents];
}

/** An append to a Python function holds Python, with no keyword to say so. */
function mayBePython({ key, body }: BBFunction): boolean {
  return key?.operation !== undefined && parsePython(body.text, 'body').error === undefined;
}

/** Indents each line by the blocks round it, and one level more if it continues a command. */
export function indentShell(node: BBFunction, lines: string[], unit: keyof typeof UNITS): string[] {
  const code = parseShell(node.body);
  if (code.errors.length > 0 || code.tooDeep || mayBePython(node)) return lines;
  const blocks = code.places.filter(isBlock).map((place) => spanOf(place));
  const depths = nesting(blocks, code.text.length);
  if (depths.some((depth) => depth > MAX_DEPTH)) return lines;
  const literal = nesting(literalSpans(code), code.text.length);
  let next = 0;
  let previous = '';
  return lines.map((line) => {
    const start = next;
    next = code.text.indexOf('\n', start) + 1;
    const indent = indentOf(line).length;
    const text = line.slice(indent);
    const continues = /(?:\\|\||&&)$/.test(previous) && !BREAK_BEFORE_COMMAND.test(previous);
    // After `a\`, the indentation is all that parts two words.
    const glued = indent === 0 && /[^ \t]\\$/.test(previous);
    previous = text.startsWith('#') ? '' : line;
    if (text === '' || glued || literal[start] !== 0 || line.startsWith('#')) return line;
    const step = BLOCK_WORD.test(text) ? -1 : Number(continues);
    return UNITS[unit].repeat(Math.max(1, 1 + (depths[start + indent] ?? 0) + step)) + text;
  });
}
