import { skipSpaces, sourceRange } from '../value/logical-text';
import type { Lines } from './lines';
import type { BBFunction, ErrorCause, LogicalText, ParseError, Range } from './nodes';
import { ASSIGNMENT_HEAD, isQuoted } from './statements';

/** Why a line is no statement, and how to go on after it. */
export interface Diagnosis {
  readonly error: ParseError;
  /** The part of the logical line that is a statement on its own. */
  readonly salvage?: readonly [start: number, end: number];
  /** What follows and belongs to the same mistake. */
  readonly swallow?: 'function' | 'value';
}

const FLAG_OVERRIDE = /^[^\s[=]+\[[\w.+-]+(?::[\w:${}-]+\]|\][:_][\w${}-][\w:${}-]*)(?=\s*[?:+.]*=)/;
const FUNCTION_START = /^(?:(?:python|fakeroot|function)\s+){0,2}[^\s()="']*\s?\(\s*\)/;

function fault(line: LogicalText, cause: ErrorCause, at: [number, number], message: string, help?: string): ParseError {
  return { cause, message, help, range: sourceRange(line, at[0], at[1]) };
}

/** Where a comment starts after a complete value, or -1. */
function trailingComment(text: string, valueStart: number): number {
  const quote = text[valueStart] ?? '';
  for (let at = text.indexOf(quote, valueStart + 1); at > 0; at = text.indexOf(quote, at + 1)) {
    const next = skipSpaces(text, at + 1);
    if (text[next] === '#') return isQuoted(text.slice(0, at + 1), valueStart) ? next : -1;
  }
  return -1;
}

export function trailingCommentError(range: Range): ParseError {
  const message = 'a comment cannot follow a statement on its line';
  return { cause: 'trailing-comment', message, help: 'move it to a line of its own', range };
}

function commentDiagnosis(line: LogicalText, comment: number): Diagnosis {
  return {
    error: trailingCommentError(sourceRange(line, comment, line.text.length)),
    salvage: [0, line.text.slice(0, comment).trimEnd().length],
  };
}

function diagnoseValue(line: LogicalText, start: number): Diagnosis {
  const { text } = line;
  const quote = text[start] ?? '';
  const quotes = (at: [number, number], message: string, help?: string): ParseError =>
    fault(line, 'quotes', at, message, help);
  if (/[\u2018-\u201f]/.test(quote)) {
    return { error: quotes([start, start + 1], 'the value is in curly quotes', 'write straight ones: "') };
  }
  if (quote !== '"' && quote !== "'") {
    const at: [number, number] = [Math.min(start, text.length - 1), text.length];
    return { error: quotes(at, 'a value must stand in quotes'), swallow: 'value' };
  }
  const second = text.indexOf(quote, start + 1);
  if (second < 0) {
    if (/[\u2018-\u201f]$/.test(text)) {
      return { error: quotes([text.length - 1, text.length], 'the value ends in a curly quote', `write ${quote}`) };
    }
    const help = 'close it, or end each line of a long value with a backslash';
    return { error: quotes([start, start + 1], 'this quote is never closed', help), swallow: 'value' };
  }
  const comment = trailingComment(text, start);
  if (comment >= 0) return commentDiagnosis(line, comment);
  if (text.endsWith(quote)) {
    const help = 'put the other kind of quote round the value';
    return { error: quotes([second, second + 1], `the value holds a lone ${quote}`, help) };
  }
  const after = text.lastIndexOf(quote) + 1;
  const message =
    skipSpaces(text, after) === text.length
      ? 'a backslash after the closing quote joins the next line to this one'
      : 'text follows the closing quote';
  return { error: quotes([after, text.length], message), swallow: 'value' };
}

function diagnoseHeader(line: LogicalText, headerEnd: number): Diagnosis {
  const { text } = line;
  const rest = text.slice(headerEnd).trim();
  const header = (message: string): ParseError => fault(line, 'function-header', [0, text.length], message);
  if (rest.endsWith('}')) {
    return { error: header('a function cannot stand on one line: "{" ends the first line and "}" has its own') };
  }
  let message = "nothing may follow a function's opening brace on its line";
  if (rest === '') message = "a function's opening brace must stand on the line of its name";
  if (rest === '{') message = 'a function\'s header is its name, "()" and "{", with only python or fakeroot before it';
  return { error: header(message), swallow: 'function' };
}

/** Explains a logical line that no statement matches. */
export function diagnose(line: LogicalText): Diagnosis {
  const { text } = line;
  const whole: [number, number] = [0, text.length];
  if (/^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/.test(text)) {
    return { error: fault(line, 'conflict-marker', whole, 'a merge-conflict marker is left in the file') };
  }
  const indent = skipSpaces(text, 0);
  if (indent > 0) {
    const message = `a ${text[indent] === '#' ? 'comment' : 'statement'} must start in the first column`;
    const help = 'remove the indent, or end the line above with a backslash if this continues it';
    return { error: fault(line, 'indented', [0, indent], message, help), salvage: [indent, text.length] };
  }
  const head = ASSIGNMENT_HEAD.exec(text);
  if (head) return diagnoseValue(line, head[0].length);
  const header = FUNCTION_START.exec(text);
  if (header) return diagnoseHeader(line, header[0].length);
  if (/^(?:export|unset)\s+\S+\s+#/.test(text)) return commentDiagnosis(line, text.indexOf('#'));

  const flagOverride = FLAG_OVERRIDE.exec(text);
  if (flagOverride) {
    const message = 'a flag takes no override or operation, so BitBake cannot parse this line';
    const help = 'add to a flag with += or =+, and make it conditional with inline Python';
    return { error: fault(line, 'unrecognised', [0, flagOverride[0].length], message, help) };
  }

  let message = 'this line is not an assignment, a directive or a function';
  if (text === '}') message = 'this "}" closes no function';
  else if (/^(?:export|unset)\s/.test(text)) message = 'export and unset take one variable name';
  else if (/^[^="']+=\s*["']/.test(text)) message = 'what stands before the "=" is not a valid name and operator';
  return { error: fault(line, 'unrecognised', whole, message) };
}

/** The word that would end a here-document which is still open at the end of a function's body. */
function openHereDocument(body: string): string | undefined {
  let open: string | undefined;
  for (const line of body.split('\n')) {
    if (open === undefined) open = /(?<!<)<<-?\s*['"\\]?([A-Za-z_]\w*)/.exec(line)?.[1];
    else if (line.trim() === open) open = undefined;
  }
  return open;
}

/** Finds out whether stray lines are the rest of a function that a `}` in a here-document cut short. */
export function diagnoseHereDocument(
  lines: Lines,
  before: BBFunction,
  from: number,
): { error: ParseError; endsAt: number } | undefined {
  const word = before.python ? undefined : openHereDocument(before.body.text);
  if (word === undefined) return undefined;
  let endsAt = from;
  while (endsAt < lines.count && lines.text(endsAt).trim() !== word) endsAt++;
  if (endsAt === lines.count) return undefined;
  const brace = before.body.range[1];
  const message = 'a "}" in the first column ends the function, even inside a here-document';
  return { error: { cause: 'here-document', message, help: 'indent the brace', range: [brace, brace + 1] }, endsAt };
}
