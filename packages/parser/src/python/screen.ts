import type { Form } from './ast';
import type { Line, Token } from './tokens';

const HEADERS = new Set(['if', 'elif', 'else', 'for', 'while', 'try', 'except', 'finally', 'with', 'def', 'class']);
const OPENING_KEYWORDS = new Set(['return', 'raise', 'assert', 'del', 'global', 'nonlocal', 'import', 'from', 'yield']);
const BARE_KEYWORDS = new Set(['return', 'raise', 'pass', 'break', 'continue', 'yield']);
const BINARY = new Set('- + * / % & | ^ < > . ** // << >> == != <= >= and or in is'.split(' '));
const ASSIGNMENT = new Set('= -= += *= /= %= &= |= ^= **= //= <<= >>='.split(' '));
const ORDINARY_NUMBER = /^(?:0|[1-9]\d*|\d+\.\d+|0x[\da-fA-F]+|0o[0-7]+)$/;
const ORDINARY_PREFIX = { 2: /^[rub]?['"]/, 3: /^(?:[ru]|[bf]r?|r[bf])?['"]/ };

/** The clauses that each kind of clause may follow. */
const PREDECESSORS = new Map([
  ['elif', ['if', 'elif']],
  ['else', ['if', 'elif', 'for', 'while', 'except']],
  ['except', ['try', 'except']],
  ['finally', ['try', 'except', 'else']],
]);

interface Code {
  readonly source: string;
  readonly form: Form;
  readonly python: 2 | 3;
}

/** What is pending between a pair of brackets, or outside all. */
interface Frame {
  /** The bracket, or `call` or `index` after an operand. */
  readonly kind: string;
  elses: number;
  ins: number;
  lambdas: number;
  loops: boolean;
  commas: boolean;
  /** A `:` has been seen in this item of a display, and in any item. */
  colon: boolean;
  colons: boolean;
  readonly keywords: string[];
}

function frameOf(kind: string): Frame {
  return { kind, elses: 0, ins: 0, lambdas: 0, loops: false, commas: false, colon: false, colons: false, keywords: [] };
}

function isSettled({ elses, ins, lambdas }: Frame): boolean {
  return elses + ins + lambdas === 0;
}

/** Whether the tokens from `from` to `to` are a list of expressions, with the assignments and `as` that `head` allows. */
function looksLikeExpressions(code: Code, tokens: readonly Token[], from: number, to: number, head: string): boolean {
  const outer: Frame[] = [];
  let frame = frameOf('');
  if (head === 'for') frame.ins++;
  let afterOperand = false;
  let assignable = true;
  let previous = '';
  for (let index = from; index < to; previous = tokens[index++]?.kind ?? '') {
    const token = tokens[index];
    if (!token) return false;
    const { kind } = token;
    const next = tokens[index + 1]?.kind;
    const opensItem = previous === '' || previous === ',' || previous === '(' || previous === '[' || previous === '{';
    if (opensItem && frame.kind === 'call' && frame.lambdas + frame.ins === 0 && kind !== ')') {
      const keyword = kind === 'name' && next === '=' ? code.source.slice(token.start, token.end) : undefined;
      if (keyword ? frame.keywords.includes(keyword) : frame.keywords.length > 0 && kind !== '*' && kind !== '**')
        return false;
      if (keyword) {
        frame.keywords.push(keyword);
        index++;
        continue;
      }
    }
    if (previous === '.' && kind !== 'name') return false;
    if (kind === 'not' && previous === '') assignable = false;
    if (kind === 'name' || kind === 'number' || kind === 'string') {
      if (!isOrdinaryToken(code, token)) return false;
      if (afterOperand && (kind !== 'string' || previous !== 'string')) return false;
      if (kind !== 'name' && frame.kind === '') assignable &&= next === '.';
      afterOperand = true;
    } else if (kind === '(' || kind === '[' || kind === '{') {
      if (afterOperand && kind === '{') return false;
      outer.push(frame);
      frame = frameOf(afterOperand ? (kind === '(' ? 'call' : 'index') : kind);
      afterOperand = false;
    } else if (kind === ')' || kind === ']' || kind === '}') {
      if (!afterOperand && !(frame.kind === 'index' ? previous === ':' : opensItem)) return false;
      if (!isSettled(frame) || (afterOperand && frame.colons && !frame.colon)) return false;
      if (
        outer.length === 1 &&
        frame.kind !== 'index' &&
        ASSIGNMENT.has(next ?? '') &&
        (frame.kind !== '(' || !frame.commas)
      )
        return false;
      frame = outer.pop() ?? frame;
      afterOperand = true;
    } else if (afterOperand) {
      afterOperand = false;
      if (kind === 'not' && next === 'in') index++;
      else if (kind === 'in' && frame.ins > 0) frame.ins--;
      else if (
        ASSIGNMENT.has(kind) ? !assignable || frame.kind !== '' || head !== '' : !acceptsAfterOperand(frame, kind, head)
      )
        return false;
      if (frame.kind === '' && kind !== '.' && kind !== ',' && kind !== '=') assignable = false;
    } else if (kind === '*' && opensItem && (frame.kind === '[' || (frame.kind === '(' && frame.commas))) {
      if (code.python === 2) return false;
    } else if (kind === 'lambda') {
      frame.lambdas++;
    } else if (!acceptsBeforeOperand(frame, kind, previous, opensItem)) {
      return false;
    }
  }
  return isSettled(frame) && (afterOperand || (previous === ',' && head === ''));
}

function acceptsAfterOperand(frame: Frame, kind: string, head: string): boolean {
  switch (kind) {
    case ',':
      if (frame.lambdas + frame.ins > 0) return true;
      if (frame.loops || frame.elses > 0 || frame.colons !== frame.colon) return false;
      frame.commas = true;
      frame.colon = false;
      return frame.kind !== '' || !['except', 'raise', 'if', 'elif', 'while'].includes(head);
    case ':':
      if (frame.lambdas > 0) return frame.lambdas-- > 0;
      if (frame.kind !== '{') return frame.kind === 'index';
      if (frame.colon || frame.commas !== (frame.commas && frame.colons)) return false;
      return (frame.colon = frame.colons = true);
    case 'if':
      if (!frame.loops) frame.elses++;
      return true;
    case 'else':
      return frame.elses-- > 0;
    case 'for':
      frame.ins++;
      frame.loops = true;
      return frame.kind !== '' && frame.kind !== 'index' && !frame.commas && frame.elses === 0;
    case 'as':
      return frame.kind === '' && (head === 'with' || head === 'except' || head === 'import' || head === 'from');
    case 'import':
      return head === 'from';
    default:
      return BINARY.has(kind);
  }
}

function acceptsBeforeOperand(frame: Frame, kind: string, previous: string, opensItem: boolean): boolean {
  if (kind === '-' || kind === '+' || kind === '~') return true;
  if (kind === 'not') return !BINARY.has(previous) || previous === 'and' || previous === 'or' || previous === 'is';
  if (kind === '*' || kind === '**') return opensItem && frame.kind === 'call';
  if (kind !== ':') return false;
  return previous === 'lambda' ? frame.lambdas-- > 0 : frame.kind === 'index' && (previous === '[' || previous === ':');
}

/** The index of the first token of a kind that stands outside brackets, or the number of tokens. */
function findOutside(tokens: readonly Token[], from: number, wanted: string): number {
  let depth = 0;
  for (let index = from; index < tokens.length; index++) {
    const kind = tokens[index]?.kind;
    if (kind === wanted && depth === 0) return index;
    if (kind === '(' || kind === '[' || kind === '{') depth++;
    else if (kind === ')' || kind === ']' || kind === '}') depth--;
  }
  return tokens.length;
}

function looksLikeSimpleStatements(code: Code, tokens: readonly Token[], from: number): boolean {
  for (let start = from; start < tokens.length;) {
    const end = findOutside(tokens, start, ';');
    const first = tokens[start]?.kind ?? '';
    const head = OPENING_KEYWORDS.has(first) ? first : '';
    const bare = end === start + 1 && BARE_KEYWORDS.has(first);
    if (head === 'from' && findOutside(tokens, start, 'import') >= end) return false;
    if (!bare && !looksLikeExpressions(code, tokens, head === '' ? start : start + 1, end, head)) return false;
    start = end + 1;
  }
  return true;
}

function looksLikeClause(code: Code, tokens: readonly Token[], head: string): boolean {
  const colon = findOutside(tokens, 1, ':');
  if (colon === tokens.length || !looksLikeSimpleStatements(code, tokens, colon + 1)) return false;
  if (head === 'else' || head === 'try' || head === 'finally' || (head === 'except' && colon === 1)) return colon === 1;
  if (head === 'def' && (tokens[1]?.kind !== 'name' || tokens[2]?.kind !== '(' || tokens[colon - 1]?.kind !== ')'))
    return false;
  return looksLikeExpressions(code, tokens, 1, colon, head);
}

function isOrdinaryToken({ source, python }: Code, { kind, start, end }: Token): boolean {
  if (kind === 'number') return ORDINARY_NUMBER.test(source.slice(start, end));
  if (kind === 'string')
    return source.charCodeAt(start) < 0x40 || ORDINARY_PREFIX[python].test(source.slice(start, start + 3));
  return kind !== 'name' || source.charCodeAt(start) < 0x80;
}

/**
 * A quick test that passes ordinary valid code and stops the usual slips, so that the grammar,
 * which is ten times slower, need only judge the rest. It proves nothing about code that fails it.
 */
export function looksValid(code: Code, lines: readonly Line[]): boolean {
  if (code.form === 'expression') {
    const tokens = lines[0]?.tokens ?? [];
    return lines.length === 1 && looksLikeExpressions(code, tokens, 0, tokens.length, 'return');
  }
  const heads: string[] = [];
  for (const { level, tokens } of lines) {
    const head = tokens[0]?.kind ?? '';
    const [before = '', ...inner] = heads.splice(level);
    if (inner.includes('try') || !(PREDECESSORS.get(head)?.includes(before) ?? before !== 'try')) return false;
    heads[level] = head;
    if ((head === 'break' || head === 'continue') && !heads.includes('for') && !heads.includes('while')) return false;
    if (!(HEADERS.has(head) ? looksLikeClause(code, tokens, head) : looksLikeSimpleStatements(code, tokens, 0)))
      return false;
  }
  return !heads.includes('try');
}
