import { expansionsIn, maskExpansions, parseShell } from '@bblint/parser';
import type { BBAssignment, BBReference, BBStatement, BBText, ShellSpan } from '@bblint/parser';
import type { Evaluation } from '../../evaluation/evaluation';
import type { SourceFile } from '../../workspace/sources';
import { scriptText, type Script } from '../scripts';
import { findBashisms, type Bashism, type Definitions } from '.';
import { mentionsBashVariable } from './variables';

/** A bashism that a value becomes where shell code refers to it. The span is in the value. */
export interface ArrivingBashism {
  readonly fault: Bashism;
  readonly file: SourceFile;
  readonly script: Script;
  readonly reference: BBReference;
}

const SIGNS =
  /\[\[ | ==? |[&|]>|[>|]&|<<<|[<>]\(|\$['"[]|\$\{\S*[^\w}-]|\{\S*(,|\.\.)\S*\}|\w\+?=\(|^\s*\w+\+=|\\[ntx]|\b(source|pushd|popd|shopt|declare|typeset|let|function|echo|read|set|trap|type|mapfile|printf|local|export|time)(\s|$)/;

/** Few values have anything in them that may be a bashism, and only those are followed. */
export function mayBecomeBashism({ text, expansions }: BBText): boolean {
  if (mentionsBashVariable(text)) return true;
  return SIGNS.test(expansions.length === 0 ? text : maskExpansions(text, expansions).text);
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

function usesIn(file: SourceFile, node: BBStatement, name: string): Use[] {
  if (node.type !== 'BBFunction' && (node.type !== 'BBAssignment' || node.key.flag)) return [];
  const text = node.type === 'BBFunction' ? scriptText(node) : node.value;
  if (text === undefined) return [];
  return text.expansions.flatMap((reference) =>
    reference.type === 'BBReference' && reference.name === name ? { file, node, text, reference } : [],
  );
}

function usesOf(name: string, files: ReadonlySet<SourceFile>): Use[] {
  const written = `\${${name}}`;
  return [...files].flatMap((file) =>
    file.text.includes(written) ? file.tree.body.flatMap((node) => usesIn(file, node, name)) : [],
  );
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
