import { separatorOf, splitWords, type BBKey, type Separator } from '@bblint/parser';
import type { Settings } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { receiverOf, usesOf, type Use } from './uses';

/** What is known of a variable that holds several items. */
export interface List {
  readonly separator: ' ' | ':';
  /**
   * `declared`: by the catalogue or the settings. `split`: the metadata takes it apart.
   * `likely`: it is passed on as whole items, or is added to as a list is.
   */
  readonly evidence: 'declared' | 'split' | 'likely';
}

/** Commands and their arguments: spaces part the words, but the formatter must not treat them as lists. */
const COMMAND_LINE =
  /^(?:(?:BUILD_|KERNEL_)?(?:CC|CXX|CPP|CCLD|LD)|APPEND|EXTRA_IMAGECMD|QB_(?:OPT|KERNEL_CMDLINE)_APPEND|PARALLEL_MAKE(?:INST)?)$/;

/** Lists of functions, in which a semicolon does as well as a space. */
const HOOKS = /_(?:PRE|POST)\w*_COMMANDS?$/;

const PLURAL = /_(?:FEATURES|PACKAGES|FLAGS|OPTS|OPTIONS|DEPS|MODULES|LIBS)(?:_(?:EXTRA|ENABLE|DISABLE))?$/;

const SPLITTERS = new Set(['contains', 'contains_any', 'filter']);
const SPLIT_CALL = /^(?:\s*or\s*(?:''|""))?\s*\)?(?:\.strip\(\))?\.split\(\s*(?:(['"])(.)\1\s*)?\)/;
const MOST_HOPS = 3;

export function isCommandLine(base: string): boolean {
  return COMMAND_LINE.test(base);
}

/** What the settings or the catalogue say stands between the items of a variable or flag. */
export function declaredSeparator({ base, target, flag }: BBKey, { lists }: Settings): Separator | undefined {
  if (flag) return separatorOf(base, flag.text);
  return lists.get(target) ?? lists.get(base) ?? separatorOf(base) ?? (isCommandLine(base) ? ' ' : undefined);
}

function splitsAt({ kind, method, before, after }: Use): string | undefined {
  if (kind === 'shell')
    return /\bfor\s+\w+\s+in\s(?:[^;"']*\s)?$/.test(before) && /^(?:[\s;]|$)/.test(after) ? ' ' : undefined;
  if (kind !== 'python') return undefined;
  const call = SPLIT_CALL.exec(after);
  return SPLITTERS.has(method ?? '') ? ' ' : call ? (call[2] ?? ' ') : undefined;
}

function isPartOfWord({ kind, before, after }: Use): boolean {
  return kind !== 'python' && (/[\w/=.,-]$/.test(before) || /^[\w/=.,-]/.test(after));
}

function standsAlone({ before, after }: Use, separator: ' ' | ':'): boolean {
  const isBoundary = (character = separator as string): boolean =>
    separator === ' ' ? /\s/.test(character) : character === ':';
  return isBoundary(before.at(-1)) && isBoundary(after[0]);
}

function infer(name: string, evaluation: Evaluation, settings: Settings, hops: number): List | undefined {
  const uses = usesOf(name, evaluation);
  const marks = uses.flatMap((use) => splitsAt(use) ?? []);
  const [mark] = marks;
  if (mark !== undefined) {
    const agree = marks.every((other) => other === mark);
    return agree && (mark === ' ' || mark === ':') ? { separator: mark, evidence: 'split' } : undefined;
  }
  if (uses.some(isPartOfWord)) return undefined;
  const writes = evaluation.datastore.history(name).filter(({ flag }) => flag === undefined);
  for (const use of uses) {
    const key = receiverOf(use)?.key;
    if (key === undefined || key.base === name) continue;
    const separator =
      declaredSeparator(key, settings) ??
      (hops < MOST_HOPS && !key.flag ? infer(key.base, evaluation, settings, hops + 1)?.separator : undefined);
    if (separator === undefined || separator === 'none' || !standsAlone(use, separator)) continue;
    // One folder or one override is passed to a colon list just as several are.
    if (separator === ' ' || writes.some(({ value }) => value.includes(':'))) return { separator, evidence: 'likely' };
  }
  const isAddedTo = writes.some(({ node, operation, value }) => {
    if (node?.type !== 'BBAssignment' || splitWords(value).length === 0) return false;
    const isSpaced = operation === 'append' ? /^\s/.test(value) : operation === 'prepend' && /\s$/.test(value);
    return isSpaced || node.operator.text === '+=' || node.operator.text === '=+';
  });
  return isAddedTo || HOOKS.test(name) || PLURAL.test(name) ? { separator: ' ', evidence: 'likely' } : undefined;
}

/** Works out from its uses whether a variable that nothing declares is a list. */
export function inferList(base: string, evaluation: Evaluation, settings: Settings): List | undefined {
  return infer(base, evaluation, settings, 0);
}
