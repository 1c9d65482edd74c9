import { builders } from 'prettier/doc';
import type { Gap, Item, List } from './list-items';
import type { Doc } from './text';

const { align, group, hardline, ifBreak, join, line, literalline } = builders;

const HANGING_INDENT = '    ';

/** Far past any real name. Aligning many lines there would multiply the size of the file. */
const MAX_COLUMN = 200;

export interface ListLayout {
  /** The column at which the list's text starts. */
  readonly column: number;
  readonly wrap: boolean;
  /** Put one space between the items of a line. Otherwise the author's spacing, often a table's, stays. */
  readonly squeeze: boolean;
}

/** Ends a line, and keeps the lines of just a backslash that part groups of items. */
function continuation({ breaks }: Gap, last: Doc = hardline): Doc {
  return [Array.from({ length: breaks - 1 }, () => ['\\', hardline]), '\\', last];
}

function printRows(items: readonly Item[], { wrap, squeeze }: ListLayout): Doc {
  const rows: Doc[] = [];
  let row: Doc[] = [];
  for (const [index, { before, pieces }] of items.entries()) {
    if (index > 0 && before.breaks > 0) {
      rows.push(group(row), ' ', continuation(before));
      row = [];
    } else if (index > 0) {
      const blanks = squeeze ? ' ' : before.text;
      row.push(wrap ? ifBreak([' \\', line], blanks) : blanks);
    }
    row.push(join(['\\', literalline], [...pieces]));
  }
  return [rows, group(row)];
}

function printEnd(after: Gap, beforeQuote: Doc): Doc {
  if (after.breaks === 0) return after.text;
  // Where the value ends in no blank, none may be added.
  if (after.text === '') return Array.from({ length: after.breaks }, () => ['\\', literalline]);
  return [' ', continuation(after, beforeQuote)];
}

/**
 * A list that starts on a line of its own hangs by four spaces, and any other is aligned under its first item.
 * Gives `undefined` where indenting would put a blank at the start of a value that has none.
 */
export function printList({ items, after, startsWithBreak }: List, layout: ListLayout): Doc | undefined {
  const before = items[0]?.before;
  if (before === undefined || (before.breaks > 0 && before.text === '')) return undefined;
  const rows = printRows(items, layout);
  if (before.breaks > 0) {
    const opening = [startsWithBreak ? '' : ' ', continuation(before)];
    return align(HANGING_INDENT, [opening, rows, printEnd(after, literalline)]);
  }
  if (layout.column > MAX_COLUMN) return undefined;
  const lead = before.text === '' ? '' : ' ';
  return align(' '.repeat(layout.column + lead.length), [lead, rows, printEnd(after, hardline)]);
}
