import { intern, MAX_NESTING, memoizeBySource, referenceEnd, type Release } from '@bblint/parser';
import { LimitExceeded, LIMITS } from './limits';

/** What expansion needs from a datastore. */
export interface Expander {
  readonly release: Release;
  /** The expanded value; `undefined` leaves the reference in the text. */
  reference(name: string): string | undefined;
  python(code: string): string;
}

function checkSize(length: number): void {
  if (length > LIMITS.valueSize) throw new LimitExceeded(`a value grows past ${LIMITS.valueSize} characters`);
}

/** A reference or a piece of inline Python: where it stands, and its name or code. */
interface Part {
  readonly start: number;
  readonly end: number;
  readonly inner: string;
}

/** The innermost references. */
function referencesIn(text: string): Part[] {
  const parts: Part[] = [];
  for (let at = text.indexOf('${'); at >= 0; at = text.indexOf('${', at + 2)) {
    const end = referenceEnd(text, at);
    if (end >= 0) parts.push({ start: at, end: end + 1, inner: intern(text.slice(at + 2, end)) });
  }
  return parts;
}

function substitute(text: string, parts: readonly Part[], expander: Expander, isPython: boolean): string {
  let result = '';
  let copied = 0;
  for (const { start, end, inner } of parts) {
    const value = isPython ? expander.python(inner) : expander.reference(inner);
    if (value === undefined) continue;
    result += text.slice(copied, start) + value;
    copied = end;
    checkSize(result.length);
  }
  return copied === 0 ? text : result + text.slice(copied);
}

export function replaceReferences(text: string, expander: Expander): string {
  return substitute(text, referencesIn(text), expander, false);
}

function holdsReference(code: string): boolean {
  for (let at = code.indexOf('${'); at >= 0; at = code.indexOf('${', at + 2)) {
    if (referenceEnd(code, at) >= 0) return true;
  }
  return false;
}

/** The closing brace of inline Python whose code starts at `start`, or -1. The code cannot span lines. */
function pythonEnd(text: string, start: number, allowsBraces: boolean): number {
  let lastClose = -1;
  let inBraces = false;
  for (let at = start; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === '{') inBraces = allowsBraces;
    if (text[at] !== '}' || at === start) continue;
    if (!inBraces) return at;
    inBraces = false;
    lastClose = at;
  }
  return lastClose;
}

function pythonIn(text: string, { has }: Release): Part[] {
  const parts: Part[] = [];
  for (let at = text.indexOf('${@'); at >= 0; at = text.indexOf('${@', at + 1)) {
    const end = pythonEnd(text, at + 3, has.bracesInInlinePython);
    if (end < 0) {
      at = text.indexOf('\n', at);
      if (at < 0) break;
      continue;
    }
    if (!has.inlinePythonWaitsForReferences || !holdsReference(text.slice(at + 3, end + 1))) {
      parts.push({ start: at, end: end + 1, inner: text.slice(at + 3, end) });
    }
    at = end;
  }
  return parts;
}

/** The same short values are expanded for every recipe, so their parts are kept. */
const LONGEST_KEPT = 250;
const partsOf = memoizeBySource((text): { references: Part[]; python?: Part[]; release?: Release } => ({
  references: referencesIn(text),
}));

function firstRound(text: string, expander: Expander): string {
  const parts = partsOf(text);
  if (parts.references.length > 0) return nextRound(text, expander, parts.references);
  if (parts.python === undefined || parts.release !== expander.release) {
    parts.python = pythonIn(text, expander.release);
    parts.release = expander.release;
  }
  return substitute(text, parts.python, expander, true);
}

function nextRound(text: string, expander: Expander, references = referencesIn(text)): string {
  const replaced = substitute(text, references, expander, false);
  return replaced.includes('${@')
    ? substitute(replaced, pythonIn(replaced, expander.release), expander, true)
    : replaced;
}

/** Expands references, then inline Python, until the text no longer changes. Throws `ExpansionFailure`. */
export function expandText(source: string, expander: Expander): string {
  let text = source;
  for (let round = 0; text.includes('${'); round++) {
    if (round > MAX_NESTING * 2) throw new LimitExceeded(`a value still changes after ${round - 1} expansions`);
    const next = round === 0 && text.length <= LONGEST_KEPT ? firstRound(text, expander) : nextRound(text, expander);
    if (next === text) break;
    text = next;
  }
  return text;
}
