/** Offsets into the source text in UTF-16 units, the end exclusive. */
export type Range = readonly [start: number, end: number];

export type FileKind = 'recipe' | 'append' | 'class' | 'include' | 'conf';

/**
 * Text as BitBake sees it, with continuations joined and trailing blanks dropped.
 * `sourceRange` turns offsets in `text` into offsets in the source.
 */
export interface LogicalText {
  readonly text: string;
  readonly range: Range;
  /** Pairs of a logical and a source offset, one for each place where source text was dropped. */
  readonly anchors: readonly number[];
}

interface Span {
  readonly range: Range;
  /** Offsets in the logical text that holds the node. */
  readonly start: number;
  readonly end: number;
}

/** `${NAME}`. The name may hold expansions of its own. */
export interface BBReference extends Span {
  readonly type: 'BBReference';
  readonly name: string;
  readonly expansions: readonly BBExpansion[];
}

/** `${@code}`. */
export interface BBInlinePython extends Span {
  readonly type: 'BBInlinePython';
  readonly code: string;
  readonly expansions: readonly BBExpansion[];
}

export type BBExpansion = BBReference | BBInlinePython;

/** What stands between an assignment's quotes, after a directive's keyword, or in a function. */
export interface BBText extends LogicalText {
  readonly type: 'BBText';
  readonly expansions: readonly BBExpansion[];
}

export interface Token<Text extends string = string> {
  readonly text: Text;
  readonly range: Range;
}

export type Operation = 'append' | 'prepend' | 'remove';

/** One of the parts after a key's base: an override, a package or an operation. */
export interface BBOverride extends Token {
  readonly type: 'BBOverride';
  /** The character before `range`. */
  readonly separator: ':' | '_';
  readonly isOperation: boolean;
}

/** `RDEPENDS:${PN}:append[flag]`. */
export interface BBKey {
  readonly type: 'BBKey';
  /** Covers the flag too. */
  readonly range: Range;
  /** As written, without the flag: `RDEPENDS:${PN}:append`. */
  readonly text: string;
  /** `RDEPENDS`. With underscores, the first part in lower case or in `${}` is taken to start the overrides. */
  readonly base: string;
  readonly overrides: readonly BBOverride[];
  readonly operation: Operation | undefined;
  /** The variable that is set or operated on: `RDEPENDS:${PN}`. */
  readonly target: string;
  /** The overrides after the operation, all of which must be active for it to apply. */
  readonly conditions: readonly string[];
  /** The name between the brackets. */
  readonly flag: Token | undefined;
  readonly expansions: readonly BBExpansion[];
}

export type Operator = '=' | ':=' | '?=' | '??=' | '+=' | '=+' | '.=' | '=.';

/** Statements tile the file: the `raw` and `eol` of each, joined, are the source. */
interface Statement {
  /** From the first column of the first line to the end of the last, without the line end. */
  readonly range: Range;
  readonly raw: string;
  readonly eol: string;
}

interface Trivia extends Statement {
  /** BitBake counts the blank lines and comments after a `def` as part of it, and so does its signature. */
  readonly ownedByDef: boolean;
}

export interface BBBlank extends Trivia {
  readonly type: 'BBBlank';
}

/** One line. Comments inside functions belong to the body's text. */
export interface BBComment extends Trivia {
  readonly type: 'BBComment';
}

export interface BBAssignment extends Statement {
  readonly type: 'BBAssignment';
  readonly exported: boolean;
  readonly key: BBKey;
  readonly operator: Token<Operator>;
  readonly quote: '"' | "'";
  /** Its range is everything between the quotes. */
  readonly value: BBText;
}

export interface BBExport extends Statement {
  readonly type: 'BBExport';
  readonly key: BBKey;
}

export interface BBUnset extends Statement {
  readonly type: 'BBUnset';
  readonly key: BBKey;
}

interface Directive<Keyword extends string> extends Statement {
  readonly keyword: Token<Keyword>;
  readonly argument: BBText;
  /** The argument, split at whitespace outside expansions. */
  readonly words: readonly Token[];
}

export interface BBInclude extends Directive<'include' | 'include_all' | 'require'> {
  readonly type: 'BBInclude';
}

export interface BBInherit extends Directive<'inherit' | 'inherit_defer'> {
  readonly type: 'BBInherit';
}

/** The three lists hold the words that the release's BitBake heeds, as written. */
export interface BBAddTask extends Directive<'addtask'> {
  readonly type: 'BBAddTask';
  readonly tasks: readonly Token[];
  readonly after: readonly Token[];
  readonly before: readonly Token[];
}

export interface BBDelTask extends Directive<'deltask'> {
  readonly type: 'BBDelTask';
}

export interface BBAddHandler extends Directive<'addhandler'> {
  readonly type: 'BBAddHandler';
}

export interface BBExportFunctions extends Directive<'EXPORT_FUNCTIONS'> {
  readonly type: 'BBExportFunctions';
}

export interface BBAddPyLib extends Directive<'addpylib'> {
  readonly type: 'BBAddPyLib';
}

export interface BBAddFragments extends Directive<'addfragments'> {
  readonly type: 'BBAddFragments';
}

export interface BBFunction extends Statement {
  readonly type: 'BBFunction';
  /** Absent in `python () {`. */
  readonly key: BBKey | undefined;
  /** Whether the keyword is there. An append to a Python function holds Python without it. */
  readonly python: boolean;
  readonly fakeroot: boolean;
  readonly anonymous: boolean;
  /** From the start of the statement to the opening brace. */
  readonly header: Range;
  /** The lines between the braces, each with a newline. */
  readonly body: BBText;
}

export interface BBDef extends Statement {
  readonly type: 'BBDef';
  readonly name: Token;
  /** From `def` to the last line of code. BitBake expands nothing here. */
  readonly code: LogicalText;
  /** The variable's value: `code`, then the blank lines and comments that follow. */
  readonly value: string;
}

/** Text that is no statement. `BBFile.errors` says why. */
export interface BBError extends Statement {
  readonly type: 'BBError';
}

export type BBDirective =
  BBInclude | BBInherit | BBAddTask | BBDelTask | BBAddHandler | BBExportFunctions | BBAddPyLib | BBAddFragments;

export type BBStatement =
  BBBlank | BBComment | BBAssignment | BBExport | BBUnset | BBDirective | BBFunction | BBDef | BBError;

export type ErrorCause =
  | 'byte-order-mark'
  | 'comment-in-continuation'
  | 'conflict-marker'
  | 'continued-comment'
  | 'function-header'
  | 'here-document'
  | 'indented'
  | 'limit'
  | 'not-in-conf'
  | 'not-in-release'
  | 'only-in-conf'
  | 'override-spelling'
  | 'quotes'
  | 'trailing-comment'
  | 'unclosed-continuation'
  | 'unclosed-function'
  | 'unrecognised';

/** A reason for BitBake to refuse the file. The statement is still in the tree where its meaning is plain. */
export interface ParseError {
  readonly cause: ErrorCause;
  readonly message: string;
  readonly help?: string;
  readonly range: Range;
}

export interface BBFile {
  readonly type: 'BBFile';
  readonly range: Range;
  readonly kind: FileKind;
  readonly body: readonly BBStatement[];
  readonly errors: readonly ParseError[];
}

export type BBNode = BBFile | BBStatement | BBKey | BBOverride | BBText | BBExpansion;

/** The properties of each node that hold its children, in source order. */
export const VISITOR_KEYS: Readonly<Record<BBNode['type'], readonly string[]>> = {
  BBFile: ['body'],
  BBBlank: [],
  BBComment: [],
  BBError: [],
  BBAssignment: ['key', 'value'],
  BBExport: ['key'],
  BBUnset: ['key'],
  BBInclude: ['argument'],
  BBInherit: ['argument'],
  BBAddTask: ['argument'],
  BBDelTask: ['argument'],
  BBAddHandler: ['argument'],
  BBExportFunctions: ['argument'],
  BBAddPyLib: ['argument'],
  BBAddFragments: ['argument'],
  BBFunction: ['key', 'body'],
  BBDef: [],
  BBKey: ['overrides', 'expansions'],
  BBOverride: [],
  BBText: ['expansions'],
  BBReference: ['expansions'],
  BBInlinePython: ['expansions'],
};

export function childrenOf(node: BBNode): BBNode[] {
  const fields = node as unknown as Record<string, BBNode | readonly BBNode[] | undefined>;
  return VISITOR_KEYS[node.type].flatMap((key) => fields[key] ?? []);
}
