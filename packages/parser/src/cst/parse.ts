import type { Release } from '../language/releases';
import { isSpace, joinPieces, NONE, skipSpaces, sliceAnchors, sourceRange } from '../value/logical-text';
import { checkAcceptance } from './acceptance';
import { diagnose, diagnoseHereDocument } from './diagnose';
import { lazyAssignmentAt } from './lazy-assignment';
import { Lines } from './lines';
import type { BBFile, BBFunction, BBStatement, FileKind, LogicalText, ParseError, Range } from './nodes';
import {
  readFunctionHeader,
  readSimpleStatement,
  readText,
  type Extent,
  type FunctionHeader,
  type Reader,
} from './statements';

export interface ParseOptions {
  /** Its ending tells the kind of file; the default is a recipe. The file is not read. */
  readonly path?: string;
  /** Without one, whatever some release accepts is accepted. */
  readonly release?: Release;
}

const KINDS: ReadonlyMap<string, FileKind> = new Map([
  ['.bb', 'recipe'],
  ['.bbappend', 'append'],
  ['.bbclass', 'class'],
  ['.inc', 'include'],
  ['.conf', 'conf'],
]);

/** The kind that a file's ending suggests. A `.conf` or `.inc` file may still be payload. */
export function fileKindOf(path: string): FileKind | undefined {
  return KINDS.get(path.slice(path.lastIndexOf('.')));
}

const HASH = 35;
const BACKSLASH = 92;

/** One pass over a file's lines. Each `read` method takes its first line and returns the line after its last. */
class Parser implements Reader {
  readonly errors: ParseError[] = [];
  readonly body: BBStatement[] = [];
  private readonly lines: Lines;
  /** A function that a stray line may be the rest of. */
  private lastFunction: BBFunction | undefined;
  /** No line from this one on is a lone `}`. */
  private noBraceFrom = Infinity;

  constructor(
    private readonly source: string,
    readonly isConf: boolean,
    readonly release: Release | undefined,
    isLazy: boolean,
  ) {
    const marked = source.startsWith('\ufeff');
    this.lines = new Lines(source, marked ? 1 : 0);
    if (marked) {
      const message = 'the file starts with a byte-order mark, which BitBake takes for part of the first line';
      this.errors.push({ cause: 'byte-order-mark', message, help: 'save it as UTF-8 without one', range: [0, 1] });
      this.body.push({ type: 'BBError', range: [0, 1], raw: '\ufeff', eol: '' });
    }
    for (let line = 0; line < this.lines.count;) {
      const start = this.lines.start(line);
      const lazy = isLazy ? lazyAssignmentAt(source, start, this) : undefined;
      if (lazy) {
        this.body.push(lazy);
        line++;
        continue;
      }
      const end = source.charCodeAt(start) === HASH ? start : this.lines.trimmedEnd(line);
      line = end === start ? this.readTrivia(line, false) : this.readStatement(line, start, end);
    }
  }

  private extent(first: number, last: number): Extent {
    const { lines, source } = this;
    const start = lines.start(first);
    const end = lines.end(last);
    const eol = source[end] === '\n' ? '\n' : source.slice(end, lines.start(last + 1));
    return { range: [start, end], raw: source.slice(start, end), eol };
  }

  private add(node: BBStatement): void {
    this.body.push(node);
    const error = checkAcceptance(node, this);
    if (error) this.errors.push(error);
  }

  private reject(first: number, last: number, error: ParseError | undefined): number {
    if (error) this.errors.push(error);
    this.body.push({ type: 'BBError', ...this.extent(first, last) });
    return last + 1;
  }

  private isComment(line: number): boolean {
    return this.source.charCodeAt(this.lines.start(line)) === HASH;
  }

  private isTrivia(line: number): boolean {
    return this.isComment(line) || this.lines.trimmedEnd(line) === this.lines.start(line);
  }

  private isIndented(line: number): boolean {
    return isSpace(this.source.charCodeAt(this.lines.start(line)));
  }

  private isContinued(line: number): boolean {
    const end = this.lines.trimmedEnd(line);
    return end > this.lines.start(line) && this.source.charCodeAt(end - 1) === BACKSLASH;
  }

  private backslashOf(line: number): Range {
    const end = this.lines.trimmedEnd(line);
    return [end - 1, end];
  }

  private readTrivia(line: number, ownedByDef: boolean): number {
    const { range, raw, eol } = this.extent(line, line);
    const isComment = raw.startsWith('#');
    this.body.push({ type: isComment ? 'BBComment' : 'BBBlank', range, raw, eol, ownedByDef });
    if (isComment && !ownedByDef && this.isContinued(line) && !this.isComment(line + 1)) {
      const message = 'this comment ends in a backslash, and the next line is no comment';
      const help = 'remove the backslash, or comment out the whole statement';
      this.errors.push({ cause: 'continued-comment', message, help, range: this.backslashOf(line) });
    }
    return line + 1;
  }

  /** Joins a line with those that its backslashes add. */
  private joinedLine(first: number): { line: LogicalText; last: number } {
    const { lines } = this;
    const pieces: Range[] = [];
    let last = first;
    for (; ; last++) {
      const range = lines.trimmedRange(last);
      const isLastLine = last === lines.count - 1;
      const continued = range[1] > range[0] && this.source.charCodeAt(range[1] - 1) === BACKSLASH;
      if (!this.isConf && this.source.charCodeAt(range[0]) === HASH) {
        const message = 'a comment cannot stand inside a continued statement';
        this.errors.push({ cause: 'comment-in-continuation', message, help: 'move it above the statement', range });
        if (isLastLine || !(continued || this.isIndented(last + 1) || lines.trimmed(last + 1).length === 1)) break;
        continue;
      }
      const isStripped = last > first && this.isConf && this.release?.has.confContinuationsAreStripped;
      const start = isStripped ? range[0] + skipSpaces(lines.trimmed(last), 0) : range[0];
      pieces.push([start, continued ? range[1] - 1 : range[1]]);
      if (!continued || isLastLine) break;
    }
    return { line: joinPieces(this.source, pieces, '', [lines.start(first), lines.trimmedEnd(last)]), last };
  }

  /** `start` and `end` are those of the first line, without its trailing blanks. */
  private readStatement(first: number, start: number, end: number): number {
    const known = this.errors.length;
    const joined = this.source.charCodeAt(end - 1) === BACKSLASH ? this.joinedLine(first) : undefined;
    const line = joined?.line ?? { text: this.source.slice(start, end), range: [start, end], anchors: NONE };
    const last = joined?.last ?? first;
    if (joined && last === this.lines.count - 1 && this.isContinued(last)) {
      const message = 'the last line ends in a backslash';
      const error: ParseError = { cause: 'unclosed-continuation', message, range: this.backslashOf(last) };
      return this.reject(first, last, this.isConf || this.isStrictAtEnd() ? error : undefined);
    }
    const header = readFunctionHeader(line, this);
    if (header) return this.readFunction(first, last, header);
    const def = line.text.startsWith('def') ? /^def\s+(\w+)/.exec(line.text) : null;
    if (def) return this.readDef(first, last, sourceRange(line, def[0].length - (def[1] ?? '').length, def[0].length));
    const node = readSimpleStatement(line, this.extent(first, last), this);
    if (node === undefined) {
      return this.errors.length > known ? this.reject(first, last, undefined) : this.recover(first, last, line);
    }
    this.add(node);
    return last + 1;
  }

  private isStrictAtEnd(): boolean {
    return this.release?.has.strictEndOfFile ?? true;
  }

  /** The first line from `from` on that is just `}`, or -1. */
  private closingBrace(from: number): number {
    const line = this.lines.findLone('}', from, Math.min(this.lines.count, this.noBraceFrom));
    if (line < 0) this.noBraceFrom = Math.min(from, this.noBraceFrom);
    return line;
  }

  /** The last line of code in the indented block that follows a line. */
  private blockEnd(after: number): number {
    let last = after;
    for (let line = after + 1; line < this.lines.count; line++) {
      if (this.isTrivia(line)) continue;
      if (!this.isIndented(line)) break;
      last = line;
    }
    return last;
  }

  private functionInConf(range: Range): ParseError {
    const message = 'a function cannot be defined in a .conf file';
    return { cause: 'not-in-conf', message, help: 'move it to a class and add that to INHERIT', range };
  }

  private readFunction(first: number, headerEnd: number, header: FunctionHeader): number {
    const last = this.closingBrace(headerEnd + 1);
    if (this.isConf) return this.reject(first, last < 0 ? headerEnd : last, this.functionInConf(header.header));
    if (last < 0) {
      if (!this.isStrictAtEnd()) return this.reject(first, this.lines.count - 1, undefined);
      const help = 'end it with a line that is just "}", with no indent';
      const message = 'this function is never closed';
      return this.reject(first, this.blockEnd(headerEnd), {
        cause: 'unclosed-function',
        message,
        help,
        range: header.header,
      });
    }
    const body = readText(this.lines.block(headerEnd + 1, last), this);
    const { range, raw, eol } = this.extent(first, last);
    const { key, python, fakeroot, anonymous } = header;
    this.lastFunction = {
      type: 'BBFunction',
      range,
      raw,
      eol,
      key,
      python,
      fakeroot,
      anonymous,
      header: header.header,
      body,
    };
    this.add(this.lastFunction);
    return last + 1;
  }

  private readDef(first: number, headerEnd: number, nameRange: Range): number {
    const last = this.blockEnd(headerEnd);
    if (this.isConf) return this.reject(first, last, this.functionInConf(nameRange));
    let next = last + 1;
    while (next < this.lines.count && this.isTrivia(next)) next++;
    this.add({
      type: 'BBDef',
      ...this.extent(first, last),
      name: { text: this.source.slice(...nameRange), range: nameRange },
      code: this.lines.block(first, last + 1),
      value: this.lines.block(first, next).text.slice(0, -1),
    });
    for (let line = last + 1; line < next; line++) this.readTrivia(line, true);
    return next;
  }

  /** The last of the lines that were meant to continue a broken value. */
  private valueEnd(last: number): number {
    const end = this.blockEnd(last);
    return /^["']$/.test(this.lines.trimmed(end + 1)) ? end + 1 : end;
  }

  private recover(first: number, last: number, line: LogicalText): number {
    const cutShort = this.lastFunction && diagnoseHereDocument(this.lines, this.lastFunction, first);
    this.lastFunction = undefined;
    if (cutShort) {
      return this.reject(first, Math.max(last, cutShort.endsAt, this.closingBrace(cutShort.endsAt)), cutShort.error);
    }
    const { error, salvage, swallow } = diagnose(line);
    if (swallow === 'function') return this.reject(first, Math.max(last, this.closingBrace(last + 1)), error);
    if (swallow === 'value') return this.reject(first, this.valueEnd(last), error);
    if (salvage === undefined) return this.reject(first, last, error);

    const [start, end] = salvage;
    const part = {
      text: line.text.slice(start, end),
      range: sourceRange(line, start, end),
      anchors: sliceAnchors(line, start, end),
    };
    if (readFunctionHeader(part, this)) return this.reject(first, Math.max(last, this.closingBrace(last + 1)), error);
    const node = readSimpleStatement(part, this.extent(first, last), this);
    if (node === undefined) return this.reject(first, part.text.startsWith('#') ? last : this.valueEnd(last), error);
    this.errors.push(error);
    this.add(node);
    return last + 1;
  }
}

function treeOf(source: string, options: ParseOptions, isLazy: boolean): BBFile {
  const kind = fileKindOf(options.path ?? '') ?? 'recipe';
  const { body, errors } = new Parser(source, kind === 'conf', options.release, isLazy);
  return { type: 'BBFile', range: [0, source.length], kind, body, errors };
}

/** Parses BitBake metadata. It never throws, and the tree holds all of the text. */
export function parse(source: string, options: ParseOptions = {}): BBFile {
  return treeOf(source, options, false);
}

/** The same, for a file of which little will be looked at. The parts of most assignments are getters. */
export function parseLazily(source: string, options: ParseOptions): BBFile {
  return treeOf(source, options, true);
}

/** The text that a tree was parsed from. */
export function sourceOf(file: BBFile): string {
  return file.body.map(({ raw, eol }) => raw + eol).join('');
}
