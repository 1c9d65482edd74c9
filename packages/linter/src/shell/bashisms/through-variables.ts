import { expansionsIn, maskExpansions, parseShell } from '@bblint/parser';
import type { BBAssignment, BBReference, BBText, ShellSpan } from '@bblint/parser';
import type { Evaluation } from '../../evaluation/evaluation';
import type { SourceFile } from '../../workspace/sources';
import { scriptText, type Script } from '../scripts';
import { findBashisms, type Bashism, type Definitions } from '.';
import { CHECKED_COMMANDS } from './commands';
import { mentionsBashVariable } from './variables';

/** A bashism that a value becomes where shell code refers to it. The span is in the value. */
export interface ArrivingBashism {
  readonly fault: Bashism;
  readonly file: SourceFile;
  readonly script: Script;
  readonly reference: BBReference;
}

const OPERATORS = /\[\[ | == |&>|>&\D|\|&|<<<|[<>]\(|\$['"[]|\$\{[^\s{}]*[!/:^,[]|\{[^\s{},.]*(,|\.)|\w=\(|\\[ntx]/;
const NAMES = [...CHECKED_COMMANDS, 'function', 'time'].map((name) => name.replace(/[.[]/, '\\$&')).join('|');
const COMMAND = String.raw`(?:^|[;&|(\x60]|\b(?:then|else|do|if) )\s{0,40}(?:(?:${NAMES})(?![^\s;])|\w+\+=)`;
const SUSPECT = new RegExp(`${OPERATORS.source}|${COMMAND}`);

/** Few values have anything in them that may be a bashism, and only those are followed. */
export function mayBecomeBashism({ text, expansions }: BBText): boolean {
  return mentionsBashVariable(text) || (SUSPECT.test(text) && SUSPECT.test(maskExpansions(text, expansions).text));
}

/** Text with the value in it, at `span`. */
interface Carrier {
  readonly text: string;
  readonly span: ShellSpan;
}

interface Use {
  readonly file: SourceFile;
  readonly node: Script;
  readonly text: BBText;
  readonly reference: BBReference;
}

const usesByFile = new WeakMap<SourceFile, ReadonlyMap<string, readonly Use[]>>();

function indexUses(file: SourceFile): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const node of file.tree.body) {
    if (node.type !== 'BBFunction' && (node.type !== 'BBAssignment' || node.key.flag)) continue;
    const text = node.type === 'BBFunction' ? scriptText(node) : node.value;
    for (const reference of text?.expansions ?? []) {
      if (text === undefined || reference.type !== 'BBReference') continue;
      const use = { file, node, text, reference };
      if (!uses.get(reference.name)?.push(use)) uses.set(reference.name, [use]);
    }
  }
  return uses;
}

function usesOf(name: string, files: ReadonlySet<SourceFile>): Use[] {
  const found: Use[] = [];
  for (const file of files) {
    if (file.tree.kind === 'recipe' && !file.text.includes(`{${name}}`)) continue;
    let uses = usesByFile.get(file);
    if (uses === undefined) usesByFile.set(file, (uses = indexUses(file)));
    for (const use of uses.get(name) ?? []) found.push(use);
  }
  return found;
}

function inserted({ text }: BBText, reference: BBReference, { text: inner, span }: Carrier): Carrier {
  const { start, end } = reference;
  return { text: text.slice(0, start) + inner + text.slice(end), span: [start + span[0], start + span[1]] };
}

/** Puts what the variable already holds before a value that adds to it, so that an argument is not taken for a command. */
function afterEarlierValue(node: BBAssignment, { text, span }: Carrier, evaluation: Evaluation): Carrier {
  const { key, operator } = node;
  const [write] = evaluation.writesOf(node);
  const adds = operator.text === '+=' || operator.text === '.=';
  const earlier =
    key.operation === 'append' ? evaluation.datastore.content(key.base) : adds ? write?.previous : undefined;
  const before = earlier ? earlier.value + (operator.text === '+=' ? ' ' : '') : '';
  return { text: before + text, span: [before.length + span[0], before.length + span[1]] };
}

const overlaps = (a: ShellSpan, b: ShellSpan): boolean => a[0] < b[1] && b[0] < a[1];

function bashismsOf({ text: host, reference }: Use, { text, span }: Carrier, definitions: Definitions): Bashism[] {
  const code = parseShell({ text, expansions: expansionsIn(text) });
  const found = code.errors.length > 0 ? [] : findBashisms(code, definitions).filter((one) => overlaps(one.span, span));
  if (found.length === 0) return found;
  const own = findBashisms(parseShell(host), definitions).filter((one) =>
    overlaps(one.span, [reference.start, reference.end]),
  );
  const within = (offset: number): number => Math.min(Math.max(offset, span[0]), span[1]) - span[0];
  return found
    .filter(({ id }) => !own.some((one) => one.id === id))
    .map((fault) => ({ ...fault, span: [within(fault.span[0]), within(fault.span[1])], fix: undefined }));
}

const MOST_STEPS = 64;

/** Follows a value through the variables that refer to it, into the shell code that BitBake pastes it in. */
export function findArrivingBashisms(
  start: BBAssignment,
  evaluation: Evaluation,
  definitions: Definitions,
): ArrivingBashism[] {
  const files = new Set(evaluation.record.all((record) => record.readings).map(({ file }) => file));
  const { text } = start.value;
  const reached = new Map<BBAssignment, Carrier>([[start, { text, span: [0, text.length] }]]);
  const found: ArrivingBashism[] = [];
  let steps = 0;
  for (const [node, value] of reached) {
    const { base, target, operation } = node.key;
    const uses = operation === 'remove' ? [] : [...new Set([base, target])].flatMap((name) => usesOf(name, files));
    for (const use of uses) {
      if (++steps > MOST_STEPS) return found;
      const { file, node: script, reference } = use;
      const carrier = inserted(use.text, reference, afterEarlierValue(node, value, evaluation));
      if (script.type === 'BBFunction' || scriptText(script)) {
        for (const fault of bashismsOf(use, carrier, definitions)) found.push({ fault, file, script, reference });
      } else if (!reached.has(script)) reached.set(script, carrier);
    }
  }
  return found;
}
