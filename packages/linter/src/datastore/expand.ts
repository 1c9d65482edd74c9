import { intern, isNameCharacter, MAX_NESTING, type Release } from '@bblint/parser';
import { LimitExceeded, LIMITS } from './limits';

/** What expansion needs from a datastore. */
export interface Expander {
  readonly release: Release;
  /** The expanded value; `undefined` leaves the reference in the text. */
  reference(name: string): string | undefined;
  python(code: string): string;
}

const CLOSE = 125;

function checkSize(length: number): void {
  if (length > LIMITS.valueSize) throw new LimitExceeded(`a value grows past ${LIMITS.valueSize} characters`);
}

/** Where the name of a reference that opens at `at` ends, or -1 if there is no plain reference. */
function referenceEnd(text: string, at: number): number {
  let end = at + 2;
  while (isNameCharacter(text.charCodeAt(end))) end++;
  return end > at + 2 && text.charCodeAt(end) === CLOSE ? end : -1;
}

/** Replaces the innermost references. */
export function replaceReferences(text: string, expander: Expander): string {
  let result = '';
  let copied = 0;
  for (let at = text.indexOf('${'); at >= 0; at = text.indexOf('${', at + 2)) {
    const end = referenceEnd(text, at);
    const value = end < 0 ? undefined : expander.reference(intern(text.slice(at + 2, end)));
    if (value === undefined) continue;
    result += text.slice(copied, at) + value;
    copied = end + 1;
    checkSize(result.length);
  }
  return copied === 0 ? text : result + text.slice(copied);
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

function replacePython(text: string, expander: Expander): string {
  const { has } = expander.release;
  let result = '';
  let copied = 0;
  for (let at = text.indexOf('${@'); at >= 0; at = text.indexOf('${@', at + 1)) {
    const end = pythonEnd(text, at + 3, has.bracesInInlinePython);
    if (end < 0) {
      at = text.indexOf('\n', at);
      if (at < 0) break;
      continue;
    }
    if (!has.inlinePythonWaitsForReferences || !holdsReference(text.slice(at + 3, end + 1))) {
      result += text.slice(copied, at) + expander.python(text.slice(at + 3, end));
      copied = end + 1;
      checkSize(result.length);
    }
    at = end;
  }
  return copied === 0 ? text : result + text.slice(copied);
}

/** Expands references, then inline Python, until the text no longer changes. Throws `ExpansionFailure`. */
export function expandText(source: string, expander: Expander): string {
  let text = source;
  for (let round = 0; text.includes('${'); round++) {
    if (round > MAX_NESTING * 2) throw new LimitExceeded(`a value still changes after ${round - 1} expansions`);
    const next = replacePython(replaceReferences(text, expander), expander);
    if (next === text) break;
    text = next;
  }
  return text;
}
