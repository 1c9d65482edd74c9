import type { Release } from '../language/releases';
import { MAX_NESTING, scanExpansions } from '../value/expansions';
import { NONE, skipSpaces, sliceAnchors, sourceOffset, sourceRange } from '../value/logical-text';
import { wordsOf } from '../value/words';
import { readTaskLists } from './addtask';
import { readKey } from './keys';
import type {
  BBAssignment,
  BBDirective,
  BBExport,
  BBFunction,
  BBText,
  BBUnset,
  LogicalText,
  Operator,
  ParseError,
  Range,
  Token,
} from './nodes';

/** What reading a statement needs besides its line. */
export interface Reader {
  readonly release: Release | undefined;
  readonly isConf: boolean;
  readonly errors: ParseError[];
}

/** Where a statement stands in the source. */
export type Extent = Pick<BBAssignment, 'range' | 'raw' | 'eol'>;

export type SimpleStatement = BBAssignment | BBExport | BBUnset | BBDirective;

const NAME = String.raw`[\w\-+.$\{}/~:]`;
const FLAG = String.raw`[\w\-+.][\w\-+.@/]*`;
const OPERATOR = String.raw`:=|\?\?=|\?=|\+=|=\+|\.=|=\.|=`;

/** An assignment up to its value. The name is lazy, so that in `A+="1"` the plus belongs to the operator. */
export const ASSIGNMENT_HEAD = new RegExp(
  String.raw`^(export\s+)?(${NAME}+?)(?:\[(${FLAG})\])?(\s*)(${OPERATOR})\s*(?![\s+.])`,
);
const EXPORT = new RegExp(String.raw`^(export\s+)(${NAME}+)$`);
const UNSET = new RegExp(String.raw`^(unset\s+)(${NAME}+)(?:\[(${FLAG})\])?$`);
const DIRECTIVE =
  /^(include|include_all|require|inherit|inherit_defer|addtask|deltask|addhandler|EXPORT_FUNCTIONS|addpylib|addfragments)\s+(?=\S)/;
const FUNCTION_HEADER = /^((?:(?:python(?=[\s(])|fakeroot(?=\s))\s*(?!\s)){0,4})([\w.\-+{}$:]*)\s*\(\s*\)\s*\{$/;

const DIRECTIVE_TYPES = {
  include: 'BBInclude',
  include_all: 'BBInclude',
  require: 'BBInclude',
  inherit: 'BBInherit',
  inherit_defer: 'BBInherit',
  addtask: 'BBAddTask',
  deltask: 'BBDelTask',
  addhandler: 'BBAddHandler',
  EXPORT_FUNCTIONS: 'BBExportFunctions',
  addpylib: 'BBAddPyLib',
  addfragments: 'BBAddFragments',
} as const;

export function readText(logical: LogicalText, reader: Reader): BBText {
  const { text, range, anchors } = logical;
  const expansions = scanExpansions(logical);
  if (expansions === undefined) {
    const message = `references nest more than ${MAX_NESTING} deep, which is past bblint's limit`;
    reader.errors.push({ cause: 'limit', message, range: [range[0], range[0] + 1] });
  }
  return { type: 'BBText', text, range, anchors, expansions: expansions ?? NONE };
}

function tokenAt<Text extends string>(line: LogicalText, start: number, text: Text): Token<Text> {
  return { text, range: sourceRange(line, start, start + text.length) };
}

/** A value is quoted when it starts and ends with the same quote and does not hold exactly one more. */
export function isQuoted(text: string, start: number): boolean {
  const quote = text[start];
  const last = text.length - 1;
  if ((quote !== '"' && quote !== "'") || last === start || text[last] !== quote) return false;
  const second = text.indexOf(quote, start + 1);
  return second === last || text.indexOf(quote, second + 1) !== last;
}

function readAssignment(line: LogicalText, extent: Extent, reader: Reader): BBAssignment | undefined {
  const { text } = line;
  const match = ASSIGNMENT_HEAD.exec(text);
  if (match === null || !isQuoted(text, match[0].length)) return undefined;
  const { 0: head, 1: exported = '', 2: name = '', 3: flagName, 4: gap = '', 5: operator } = match;
  const nameEnd = exported.length + name.length;
  const flag = flagName === undefined ? undefined : tokenAt(line, nameEnd + 1, flagName);
  const start = head.length + 1;
  const end = text.length - 1;
  const range: Range = [sourceOffset(line, start - 1) + 1, sourceOffset(line, end)];
  return {
    type: 'BBAssignment',
    range: extent.range,
    raw: extent.raw,
    eol: extent.eol,
    exported: exported !== '',
    key: readKey(line, exported.length, nameEnd, flag, reader.release),
    operator: tokenAt(line, nameEnd + (flag ? flag.text.length + 2 : 0) + gap.length, operator as Operator),
    quote: text[end] === '"' ? '"' : "'",
    value: readText({ text: text.slice(start, end), range, anchors: sliceAnchors(line, start, end) }, reader),
  };
}

function readKeyword(line: LogicalText, extent: Extent, reader: Reader): BBExport | BBUnset | undefined {
  const match = EXPORT.exec(line.text) ?? UNSET.exec(line.text);
  if (match === null) return undefined;
  const { 1: keyword = '', 2: name = '', 3: flagName } = match;
  const end = keyword.length + name.length;
  const flag = flagName === undefined ? undefined : tokenAt(line, end + 1, flagName);
  const key = readKey(line, keyword.length, end, flag, reader.release);
  return { type: keyword.startsWith('export') ? 'BBExport' : 'BBUnset', ...extent, key };
}

function readDirective(line: LogicalText, name: string, extent: Extent, reader: Reader): BBDirective | undefined {
  const start = skipSpaces(line.text, name.length);
  const end = line.text.length;
  const logical = {
    text: line.text.slice(start),
    range: sourceRange(line, start, end),
    anchors: sliceAnchors(line, start, end),
  };
  const argument = readText(logical, reader);
  const words = wordsOf(argument).slice();
  const type = DIRECTIVE_TYPES[name as keyof typeof DIRECTIVE_TYPES];
  const { range, raw, eol } = extent;
  const node = { type, range, raw, eol, keyword: tokenAt(line, 0, name), argument, words };
  if (type !== 'BBAddTask') return node as BBDirective;
  const lists = readTaskLists(words, reader.release);
  return lists.tasks.length === 0 ? undefined : ({ ...node, ...lists } as BBDirective);
}

/** Reads a logical line that is a whole statement. */
export function readSimpleStatement(line: LogicalText, extent: Extent, reader: Reader): SimpleStatement | undefined {
  const keyword = line.text.charCodeAt(0) >= 97 || line.text[0] === 'E' ? DIRECTIVE.exec(line.text)?.[1] : undefined;
  if (keyword === undefined) return readAssignment(line, extent, reader) ?? readKeyword(line, extent, reader);
  // `include = "x"` is an assignment, but `inherit = "x"` in a recipe names two classes.
  const assignmentFirst = reader.isConf || /^(?:include|require|addpylib|addfragments)/.test(keyword);
  return assignmentFirst
    ? (readAssignment(line, extent, reader) ?? readDirective(line, keyword, extent, reader))
    : (readDirective(line, keyword, extent, reader) ?? readAssignment(line, extent, reader));
}

export type FunctionHeader = Pick<BBFunction, 'key' | 'python' | 'fakeroot' | 'anonymous' | 'header'>;

export function readFunctionHeader(line: LogicalText, reader: Reader): FunctionHeader | undefined {
  const match = line.text.endsWith('{') ? FUNCTION_HEADER.exec(line.text) : null;
  if (match === null) return undefined;
  const { 1: keywords = '', 2: name = '' } = match;
  return {
    key: name ? readKey(line, keywords.length, keywords.length + name.length, undefined, reader.release) : undefined,
    python: keywords.includes('python'),
    fakeroot: keywords.includes('fakeroot'),
    anonymous: name === '' || name === '__anonymous',
    header: sourceRange(line, 0, line.text.length),
  };
}
