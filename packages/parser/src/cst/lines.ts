import { countWhile } from '../sorted';
import { isSpace, joinPieces, NONE } from '../value/logical-text';
import type { LogicalText, Range } from './nodes';

/** Both are 1-based; the column counts UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const NEWLINE = 10;

/** The lines of a text, numbered from 0. A line ends in LF, CRLF or a lone CR, as it does for BitBake. */
export class Lines {
  private readonly starts: number[];
  /** A line end at the end of the text starts no further line. */
  readonly count: number;

  constructor(
    readonly source: string,
    firstOffset = 0,
  ) {
    const starts = [firstOffset];
    if (source.includes('\r')) {
      for (const { index, 0: eol } of source.matchAll(/\r\n?|\n/g)) starts.push(index + eol.length);
    } else {
      for (let at = source.indexOf('\n'); at >= 0; at = source.indexOf('\n', at + 1)) starts.push(at + 1);
    }
    this.starts = starts;
    this.count = starts[starts.length - 1] === source.length ? starts.length - 1 : starts.length;
  }

  start(line: number): number {
    return this.starts[line] ?? this.source.length;
  }

  /** Where the line's text ends and its line end begins. */
  end(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.source.length;
    return this.source.charCodeAt(next - 1) === NEWLINE && this.source[next - 2] === '\r' ? next - 2 : next - 1;
  }

  /** Where the line ends without its trailing blanks. */
  trimmedEnd(line: number): number {
    const { source, starts } = this;
    const start = starts[line] ?? source.length;
    let end = starts[line + 1] ?? source.length;
    for (; end > start; end--) {
      const code = source.charCodeAt(end - 1);
      if (code !== NEWLINE && ((code > 32 && code < 128) || !isSpace(code))) break;
    }
    return end;
  }

  text(line: number): string {
    return this.source.slice(this.start(line), this.end(line));
  }

  trimmed(line: number): string {
    return this.source.slice(this.start(line), this.trimmedEnd(line));
  }

  trimmedRange(line: number): Range {
    return [this.start(line), this.trimmedEnd(line)];
  }

  /** The lines from `first` up to but not including `end`, each without trailing blanks and ending in LF. */
  block(first: number, end: number): LogicalText {
    const range: Range = [this.start(first), this.start(end)];
    if (this.endInBareNewlines(first, end))
      return { text: this.source.slice(range[0], range[1]), range, anchors: NONE };
    const pieces = Array.from({ length: end - first }, (_, index) => this.trimmedRange(first + index));
    return joinPieces(this.source, pieces, '\n', range);
  }

  private endInBareNewlines(first: number, end: number): boolean {
    for (let line = first; line < end; line++) {
      const at = this.trimmedEnd(line);
      if (at + 1 !== this.starts[line + 1] || this.source.charCodeAt(at) !== NEWLINE) return false;
    }
    return true;
  }

  /** The first of the lines from `first` up to but not including `end` that holds this one character, or -1. */
  findLone(character: string, first: number, end: number): number {
    const { source, starts } = this;
    for (let line = first; line < end; line++) {
      const start = starts[line] ?? source.length;
      if (source[start] === character && this.trimmedEnd(line) === start + 1) return line;
    }
    return -1;
  }

  lineAt(offset: number): number {
    return Math.max(0, countWhile(this.starts, (start) => start <= offset) - 1);
  }

  position(offset: number): Position {
    const line = this.lineAt(offset);
    return { line: line + 1, column: offset - this.start(line) + 1 };
  }

  offset({ line, column }: Position): number {
    return Math.min(this.start(line - 1) + column - 1, this.source.length);
  }
}
