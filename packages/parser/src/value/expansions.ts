import type { BBExpansion, LogicalText } from '../cst/nodes';
import { NONE, sourceRange } from './logical-text';

/** How deep `${` may nest. Real layers reach four. */
export const MAX_NESTING = 64;

const NEWLINE = 10;
const DOLLAR = 36;
const AT = 64;
const OPEN = 123;
const CLOSE = 125;

const NAME_CHARACTERS = new Uint8Array(128).map((_, code) => Number(/[\w\-+./~:]/.test(String.fromCharCode(code))));

/** Whether a character may stand in the name of a `${reference}`. */
function isNameCharacter(code: number): boolean {
  return NAME_CHARACTERS[code] === 1;
}

interface Opening {
  readonly start: number;
  readonly python: boolean;
  readonly inner: BBExpansion[];
  /** Braces that the Python code has opened and not closed. */
  depth: number;
  /** The first `}` in Python code, where the expression ends if its braces never balance. */
  firstClose: number;
}

function close(text: LogicalText, { start, python }: Opening, end: number, inner: BBExpansion[]): BBExpansion {
  const range = sourceRange(text, start, end);
  const expansions = inner.length === 0 ? NONE : inner;
  return python
    ? { type: 'BBInlinePython', range, start, end, code: text.text.slice(start + 3, end - 1), expansions }
    : { type: 'BBReference', range, start, end, name: text.text.slice(start + 2, end - 1), expansions };
}

/** What is left of an opening that never closes properly. */
function abandon(text: LogicalText, opening: Opening): BBExpansion[] {
  const { inner, firstClose } = opening;
  if (firstClose < 0) return inner;
  const before = inner.filter((node) => node.end <= firstClose);
  return [close(text, opening, firstClose + 1, before), ...inner.slice(before.length)];
}

/** Where a reference that opens at `at` has its closing brace, or -1 if it is not a plain name. */
export function referenceEnd(text: string, at: number): number {
  let end = at + 2;
  while (end < text.length && NAME_CHARACTERS[text.charCodeAt(end)] === 1) end++;
  return end > at + 2 && text[end] === '}' ? end : -1;
}

/** The outermost `${...}` of a text, in order, or `undefined` if they nest deeper than `MAX_NESTING`. */
export function scanExpansions(logical: LogicalText): readonly BBExpansion[] | undefined {
  const { text } = logical;
  let at = text.indexOf('${');
  if (at < 0) return NONE;
  const found: BBExpansion[] = [];
  const stack: Opening[] = [];
  while (at >= 0) {
    const end = stack.length === 0 ? referenceEnd(text, at) + 1 : 0;
    if (end > 0) {
      const name = text.slice(at + 2, end - 1);
      found.push({ type: 'BBReference', range: sourceRange(logical, at, end), start: at, end, name, expansions: NONE });
      at = text.indexOf('${', end);
      continue;
    }
    const code = at < text.length ? text.charCodeAt(at) : NEWLINE;
    const top = stack.at(-1);
    if (top === undefined || (code === DOLLAR && text.charCodeAt(at + 1) === OPEN)) {
      if (stack.length === MAX_NESTING) return undefined;
      const python = text.charCodeAt(at + 2) === AT;
      stack.push({ start: at, python, inner: [], depth: 0, firstClose: -1 });
      at += python ? 3 : 2;
      continue;
    }
    const outer = stack.length > 1 ? stack.at(-2) : undefined;
    if (code === CLOSE && top.depth === 0 && at > top.start + (top.python ? 3 : 2)) {
      stack.pop();
      (outer?.inner ?? found).push(close(logical, top, ++at, top.inner));
    } else if (top.python ? code === NEWLINE : !isNameCharacter(code)) {
      stack.pop();
      for (const node of abandon(logical, top)) (outer?.inner ?? found).push(node);
      if (outer?.python) outer.depth++;
    } else {
      if (code === OPEN) top.depth++;
      if (code === CLOSE && top.depth > 0) {
        top.depth--;
        if (top.firstClose < 0) top.firstClose = at;
      }
      at++;
    }
    if (stack.length === 0) at = text.indexOf('${', at);
  }
  // An array that was pushed to has room to spare, and trees live long.
  return found.slice();
}

/** The outermost `${...}` of a string that has no place in a file, such as a variable's value. */
export function expansionsIn(text: string): readonly BBExpansion[] {
  return scanExpansions({ text, range: [0, text.length], anchors: NONE }) ?? NONE;
}

/** Every expansion, nested ones included, each before those inside it. */
export function allExpansions(expansions: readonly BBExpansion[]): readonly BBExpansion[] {
  for (const { expansions: inner } of expansions) {
    if (inner.length > 0) return expansions.flatMap((node) => [node, ...allExpansions(node.expansions)]);
  }
  return expansions;
}
