import type { Form, Span } from './ast';
import { endOfLiteral } from './scan';
import { Refusal } from './syntax';

/** `kind` is `name`, `number`, `string`, or the text of a keyword or an operator. */
export interface Token extends Span {
  readonly kind: string;
}

/** A logical line, and how many blocks are open round it. */
export interface Line {
  readonly level: number;
  readonly tokens: readonly Token[];
}

export const KEYWORDS = new Map(
  `and as assert async await break class continue def del elif else except finally for from global if import in is
   lambda nonlocal not or pass raise return try while with yield`
    .split(/\s+/)
    .map((word) => [word, word]),
);
const NUMBER = /\.?\d(?:[eE][+-]|[\w.])*/y;
const OPERATOR = /(?:\*\*|\/\/|<<|>>|[-+*/%&|^<>=!:@])=?|[^]/y;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isWordCharacter(code: number): boolean {
  return (code >= 97 && code <= 122) || code === 95 || (code >= 65 && code <= 90) || isDigit(code) || code > 127;
}

function endOfMatch(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(source);
  return pattern.lastIndex;
}

/** The width of an indentation, with a tab reaching the next multiple of eight, and with a tab as one column. */
interface Indent {
  readonly wide: number;
  readonly narrow: number;
}

function measure(source: string, margin: number): Indent {
  let wide = 0;
  let at = margin;
  for (; source[at] === ' ' || source[at] === '\t'; at++) wide += source[at] === '\t' ? 8 - (wide % 8) : 1;
  return { wide, narrow: at - margin };
}

/** Updates the stack of open indentations for a new line. */
function indentTo(stack: Indent[], indent: Indent, opensBlock: boolean, python3: boolean, first: Span): void {
  const deeper = indent.wide > (stack.at(-1)?.wide ?? 0);
  while (indent.wide < (stack.at(-1)?.wide ?? 0)) stack.pop();
  const top = stack.at(-1) ?? { wide: 0, narrow: 0 };
  if (!deeper && indent.wide !== top.wide) throw new Refusal('the indentation matches no outer level', first);
  if (python3 && (deeper ? indent.narrow <= top.narrow : indent.narrow !== top.narrow)) {
    throw new Refusal('tabs and spaces are mixed in the indentation', first);
  }
  if (deeper !== opensBlock) throw new Refusal(deeper ? 'unexpected indentation' : 'expected an indented block', first);
  if (deeper) stack.push(indent);
}

function checkBracket(open: Token[], token: Token): void {
  const { kind } = token;
  if (kind === '(' || kind === '[' || kind === '{') {
    open.push(token);
  } else if (kind === ')' || kind === ']' || kind === '}') {
    const opener = open.pop();
    if (!opener) throw new Refusal(`"${kind}" closes nothing`, token);
    if (opener.kind !== (kind === ')' ? '(' : kind === ']' ? '[' : '{'))
      throw new Refusal(`"${kind}" does not close "${opener.kind}"`, token);
  }
}

function readToken(source: string, start: number): Token {
  const first = source.charAt(start);
  if (first === '(' || first === ')' || first === ',') return { kind: first, start, end: start + 1 };
  if (isDigit(source.charCodeAt(first === '.' ? start + 1 : start)))
    return { kind: 'number', start, end: endOfMatch(NUMBER, source, start) };
  let end = start;
  while (end < source.length && isWordCharacter(source.charCodeAt(end))) end++;
  const keyword = end - start > 1 && end - start < 9 ? KEYWORDS.get(source.slice(start, end)) : undefined;
  if (keyword) return { kind: keyword, start, end };
  const next = source.charAt(end);
  if ((next === '"' || next === "'") && end - start < 3) {
    const literal = endOfLiteral(source, end);
    if (!literal.closed) throw new Refusal('the string is not closed', { start, end: end + 1 });
    return { kind: 'string', start, end: literal.end };
  }
  if (end > start) return { kind: 'name', start, end };
  end = first === '.' ? start + 1 : endOfMatch(OPERATOR, source, start);
  return { kind: source.slice(start, end), start, end };
}

/** Refuses what Python's own tokenizer refuses: bad indentation, unbalanced brackets and unclosed strings. */
export function readLines(source: string, form: Form, python3: boolean): Line[] {
  const lines: Line[] = [];
  const indents: Indent[] = [];
  const open: Token[] = [];
  let tokens: Token[] | undefined;
  let last: Token | undefined;
  for (let at = 0, margin = 0; at < source.length;) {
    const character = source.charAt(at);
    if (character === ' ' || character === '\t' || character === '\r') {
      at++;
    } else if (character === '\n' || character === '\f') {
      if (open.length === 0 && character === '\n') tokens = undefined;
      margin = ++at;
    } else if (character === '#') {
      at = endOfLiteral(source, at).end;
    } else if (character === '\\' && /^\r?\n/.test(source.slice(at + 1, at + 3))) {
      at = source.indexOf('\n', at) + 1;
    } else {
      const token = readToken(source, at);
      if (!tokens) {
        const opensBlock = last ? last.kind === ':' : form === 'body';
        if (form !== 'expression') indentTo(indents, measure(source, margin), opensBlock, python3, token);
        lines.push({ level: indents.length, tokens: (tokens = []) });
      }
      checkBracket(open, token);
      tokens.push((last = token));
      at = token.end;
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) throw new Refusal(`"${unclosed.kind}" is never closed`, unclosed);
  if (last?.kind === ':' && form !== 'expression') throw new Refusal('expected an indented block', last);
  return lines;
}
