import {
  keyWithFlag,
  separatorOf,
  splitWords,
  type BBAssignment,
  type BBDirective,
  type BBFunction,
  type BBStatement,
  type FileKind,
} from '@bblint/parser';
import { indentPython } from './indent-python';
import { indentShell } from './indent-shell';
import { readList } from './list-items';
import type { Style } from './options';
import { printList } from './print-list';
import { trimmed, trimmedLines, type Doc } from './text';

/** With a space after it, a variable of such a name would start another kind of statement. */
const KEYWORD = /^(?:export|inherit|inherit_defer|addtask|deltask|addhandler|EXPORT_FUNCTIONS)$/;

/** Lists of pairs, which one item a line would tear apart. */
const PAIRS = /MIRRORS$/;

function asWritten(node: BBStatement): Doc {
  return trimmed(node.raw);
}

function sourceBetween({ raw, range }: BBStatement, start: number, end: number): string {
  return raw.slice(start - range[0], end - range[0]);
}

export function holdsList({ key }: BBAssignment, { lists }: Style): boolean {
  if (key.flag === undefined && lists.includes(key.base)) return true;
  return separatorOf(key.base, key.flag?.text) === ' ';
}

function printValue(node: BBAssignment, lines: readonly string[], column: number, style: Style): Doc | undefined {
  if (style.exact || (lines.length === 1 && !style.wrapLists) || !holdsList(node, style)) return undefined;
  // In `A = "b" # was "c"` the comment is part of the value, and is not to be spread over lines.
  const wrap = style.wrapLists && !PAIRS.test(node.key.base) && !/\s#/.test(node.value.text);
  if (lines.length === 1 && (!wrap || column + node.value.text.length < style.printWidth)) return undefined;
  const list = readList(node.value, lines);
  return list && printList(list, { column, wrap, squeeze: false });
}

/**
 * Old releases strip the continuation lines of a .conf file, so that a backslash straight after a word joins it to the
 * next whatever the indent. A blank before that backslash would part them.
 */
function mayJoinWords(lines: readonly string[], kind: FileKind): boolean {
  return kind === 'conf' && lines.some((line) => /\S\\$/.test(line));
}

function printAssignment(node: BBAssignment, kind: FileKind, style: Style): Doc {
  const { key, value } = node;
  if (KEYWORD.test(key.text) || /[\r\n]/.test(sourceBetween(node, node.range[0], value.range[0]))) {
    return asWritten(node);
  }
  const quote = value.text.includes('"') ? node.quote : '"';
  const head = `${node.exported ? 'export ' : ''}${keyWithFlag(key)} ${node.operator.text} ${quote}`;
  // The closing quote shields the blanks at the end of the value.
  const lines = trimmedLines(sourceBetween(node, ...value.range) + quote);
  lines.push(lines.pop()?.slice(0, -1) ?? '');
  const list = mayJoinWords(lines, kind) ? undefined : printValue(node, lines, head.length, style);
  const printed = list ?? lines.join('\n');
  return typeof printed === 'string' ? head + printed + quote : [head, printed, quote];
}

function printDirective(node: BBDirective, kind: FileKind): Doc {
  const { keyword, argument, words } = node;
  const lines = trimmedLines(sourceBetween(node, argument.range[0], node.range[1]));
  const gap = sourceBetween(node, node.range[0], argument.range[0]);
  if (/[\r\n]/.test(gap) || words.some(({ text }) => text.startsWith('#'))) return asWritten(node);
  if (lines.length === 1 && !/\s\s|[^\S ]/.test(node.raw)) return asWritten(node);
  const list = readList(argument, lines);
  if (list === undefined || list.after.breaks > 0 || mayJoinWords(lines, kind)) return asWritten(node);
  const printed = printList(list, { column: keyword.text.length + 1, wrap: false, squeeze: true });
  return printed ? [keyword.text, ' ', printed] : asWritten(node);
}

function printHeader({ key }: BBFunction, written: string): string {
  const words = splitWords(written.slice(0, written.lastIndexOf('(')));
  return `${words.join(' ')}${key === undefined && words.length > 0 ? ' ' : ''}() {`;
}

function indentBody(node: BBFunction, lines: string[], style: Style): string[] {
  if (node.python) return style.pythonIndent === 'keep' ? lines : indentPython(lines);
  return style.shellIndent === 'keep' ? lines : indentShell(node, lines, style.shellIndent);
}

function printFunction(node: BBFunction, style: Style): Doc {
  const [header = '', ...body] = trimmedLines(node.raw);
  if (!header.endsWith('{')) return asWritten(node);
  return [printHeader(node, header), ...indentBody(node, body.slice(0, -1), style), '}'].join('\n');
}

/** One statement, without its line end. */
export function printStatement(node: BBStatement, kind: FileKind, style: Style): Doc {
  switch (node.type) {
    case 'BBBlank':
      return '';
    case 'BBComment':
    case 'BBError':
      return asWritten(node);
    case 'BBAssignment':
      return printAssignment(node, kind, style);
    case 'BBExport':
      return `export ${keyWithFlag(node.key)}`;
    case 'BBUnset':
      return `unset ${keyWithFlag(node.key)}`;
    case 'BBFunction':
      return printFunction(node, style);
    case 'BBDef':
      return style.pythonIndent === 'keep' ? asWritten(node) : indentPython(trimmedLines(node.raw)).join('\n');
    default:
      return printDirective(node, kind);
  }
}
