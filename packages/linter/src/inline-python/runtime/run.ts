import { UnknownValue, type PythonHost } from '../host';
import type { PyModule } from './values';

/** Past any of these, a value is unknown. */
export const PYTHON_LIMITS = {
  steps: 1_000_000,
  /** Once a datastore's expressions have taken this many steps together, each further one gets `stepsWhenSpent`. */
  totalSteps: 50_000_000,
  stepsWhenSpent: 5_000,
  callDepth: 100,
  stringLength: 4_000_000,
  collectionSize: 200_000,
} as const;

const PAST_LIMIT = {
  steps: `takes more than ${PYTHON_LIMITS.steps} steps`,
  totalSteps: `takes more than ${PYTHON_LIMITS.totalSteps} steps in all`,
  callDepth: `nests more than ${PYTHON_LIMITS.callDepth} calls`,
  stringLength: `builds a string of more than ${PYTHON_LIMITS.stringLength} characters`,
  collectionSize: `builds a collection of more than ${PYTHON_LIMITS.collectionSize} items`,
  stack: 'nests too deeply',
};

/** Whether a value is unknown for this reason because a limit was passed. */
export function isPastLimit(reason: string): boolean {
  return Object.values(PAST_LIMIT).includes(reason);
}

const CHARACTERS_PER_STEP = 32;
const COMPARISONS_PER_STEP = 256;

/** The evaluation of one expression. */
interface Run {
  readonly host: PythonHost;
  readonly budget: number;
  steps: number;
  depth: number;
  /** Modules are made afresh for each run, so that no state passes from one value to another. */
  modules: Map<string, PyModule | undefined> | undefined;
}

let current: Run | undefined;
const totals = new WeakMap<PythonHost, number>();

export function currentRun(): Run {
  if (!current) throw new Error('Python values are used outside an evaluation');
  return current;
}

export function currentHost(): PythonHost {
  return currentRun().host;
}

export function isPython2(): boolean {
  return !currentHost().release.has.python3;
}

export function unknown(reason: string): never {
  throw new UnknownValue(reason);
}

export function unsupported(what: string): never {
  return unknown(`uses ${what}, which is not interpreted`);
}

/** Runs nest when Python reads a variable. Each has the full budget, and its cost is added to the run round it. */
export function withRun<T>(host: PythonHost, action: () => T): T {
  const outer = current;
  const total = totals.get(host.real ?? host) ?? 0;
  const budget = total > PYTHON_LIMITS.totalSteps ? PYTHON_LIMITS.stepsWhenSpent : PYTHON_LIMITS.steps;
  const run: Run = { host, budget, steps: 0, depth: outer?.depth ?? 0, modules: undefined };
  current = run;
  try {
    return nested(action);
  } catch (error) {
    // The limits on calls and on syntax multiply, so together they can still fill the stack.
    if ((error as Partial<Error> | undefined)?.name === 'RangeError') unknown(PAST_LIMIT.stack);
    throw error;
  } finally {
    current = outer;
    if (outer) outer.steps += run.steps;
    else if (run.steps > PYTHON_LIMITS.stepsWhenSpent)
      totals.set(host.real ?? host, total + Math.min(run.steps, budget));
  }
}

export function nested<T>(action: () => T): T {
  const run = currentRun();
  if (run.depth >= PYTHON_LIMITS.callDepth) unknown(PAST_LIMIT.callDepth);
  run.depth++;
  try {
    return action();
  } finally {
    run.depth--;
  }
}

export function spend(steps = 1): void {
  const run = currentRun();
  run.steps += steps;
  if (run.steps > run.budget) unknown(run.budget === PYTHON_LIMITS.steps ? PAST_LIMIT.steps : PAST_LIMIT.totalSteps);
}

/** Pays for making or scanning a string, before the work is done. */
export function spendOnText(length: number): void {
  if (length > PYTHON_LIMITS.stringLength) unknown(PAST_LIMIT.stringLength);
  spend(Math.max(0, length) / CHARACTERS_PER_STEP);
}

/** Pays for the worst case of looking for one string in another, which is rare but cannot be interrupted. */
export function spendOnSearch(text: string, wanted: string): void {
  spend((Math.max(0, text.length - wanted.length) * wanted.length) / COMPARISONS_PER_STEP);
}

export function checkSize(size: number): void {
  if (size > PYTHON_LIMITS.collectionSize) unknown(PAST_LIMIT.collectionSize);
}

/** Pays for making or scanning a collection, before the work is done. */
export function spendOnItems(size: number): void {
  checkSize(size);
  spend(Math.max(0, size) / 4);
}

export function joinTexts(texts: readonly string[], separator = ''): string {
  spendOnText(texts.reduce((length, text) => length + text.length + separator.length, 0));
  return texts.join(separator);
}
