import { basename } from 'node:path';
import { keyWithFlag, type BBAssignment, type Range } from '@bblint/parser';
import { defineRule, type Edit, type Related, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { hasWeakDefaultInCore } from '../knowledge/core-defaults';
import {
  areSame,
  isAdding,
  isBlank,
  mayHaveWeakDefault,
  operatorOf,
  weakDefaultUnder,
  winnerOver,
  wordsLost,
  writesBy,
  type Written,
} from '../knowledge/defaults';
import { Semantics } from '../workspace/semantics';

type Context = RuleContext<'late' | 'replaced' | 'renamed' | 'discarded' | 'discardedInCore'>;

const SHOWN_WORDS = 6;

function headOf({ key, operator }: BBAssignment): Range {
  return [key.range[0], operator.range[1]];
}

function pointAt({ node, reading }: Written, label: string): Related {
  return { file: reading.file, range: node.type === 'BBAssignment' ? headOf(node) : node.range, label };
}

function placeOf({ node, reading: { file } }: Written, { sourceCode }: Context): string {
  return file.path === sourceCode.path ? `line ${file.lines.position(node.range[0]).line}` : basename(file.path);
}

/** Whether an operator that throws a weak default away is reported where it stands. */
function isReportedAtOperator(winner: Written, own: Written, evaluation: Evaluation, { workspace }: Context): boolean {
  if (own.kind !== 'weak' || !isAdding(winner) || winner.previous?.kind === 'set') return false;
  if (winner.reading === own.reading) return winner.order > own.order;
  const { path } = winner.reading.file;
  if (!path.startsWith(`${workspace.parts.own.root}/`) || evaluation.path === path) return false;
  return new Semantics(workspace, path).evaluations.some((other) => other.path === evaluation.path);
}

function checkDefault(node: BBAssignment, context: Context): void {
  if (isBlank(node.value.text)) return;
  let found: { own: Written; winner: Written } | undefined;
  for (const evaluation of context.semantics.evaluations) {
    for (const own of writesBy(node, evaluation)) {
      const winner = winnerOver(own, evaluation);
      if (winner === undefined || isReportedAtOperator(winner, own, evaluation, context)) return;
      // Repeating what another file says does no harm.
      if (winner.reading !== own.reading && areSame(node.value.text, winner.value, evaluation)) return;
      found ??= { own, winner };
    }
  }
  if (found === undefined) return;
  const { own, winner } = found;
  const isLate = winner.order < own.order;
  const key = winner.renamedFrom?.name ?? '';
  context.report({
    range: headOf(node),
    messageId: winner.renamedFrom ? 'renamed' : isLate ? 'late' : 'replaced',
    data: { name: keyWithFlag(node.key), place: placeOf(winner, context), key },
    related: pointAt(winner, `this ${operatorOf(winner) ?? 'definition'} wins`),
    help:
      winner.reading === own.reading
        ? 'keep one of the two'
        : isLate
          ? 'assign it with = if this value is meant, or remove the line'
          : 'assign it with = after that file is read, or remove the line',
  });
}

/** `A += "b"` as `A:append = " b"`, which keeps the default. */
function asOperation(node: BBAssignment, { semantics }: Context): { help: string; unsafeFix?: Edit[] } {
  const { key, operator, value } = node;
  const isAppend = operator.text.endsWith('=');
  const suffix = semantics.evaluation.datastore.separator + (isAppend ? 'append' : 'prepend');
  if (key.flag) return { help: 'give the default with ?=, or state the whole value here' };
  const help = `use ${key.text}${suffix} to add to the default, or = to replace it`;
  if (node.exported) return { help };
  const at = value.range[isAppend ? 0 : 1];
  const needsSpace = operator.text.includes('+') && !(isAppend ? /^\s/ : /\s$/).test(value.text);
  const edits: Edit[] = [
    { range: [key.range[1], key.range[1]], text: suffix },
    { range: operator.range, text: '=' },
    { range: [at, at], text: needsSpace ? ' ' : '' },
  ];
  return { help, unsafeFix: edits };
}

function checkOperator(node: BBAssignment, context: Context): void {
  for (const evaluation of context.semantics.evaluations) {
    if (!mayHaveWeakDefault(node, evaluation)) continue;
    for (const own of writesBy(node, evaluation)) {
      const weak = weakDefaultUnder(own, evaluation);
      const lost = weak ? wordsLost(weak.value, own.value, evaluation) : [];
      if (weak === undefined || lost.length === 0) continue;
      const words = [...lost.slice(0, SHOWN_WORDS), ...(lost.length > SHOWN_WORDS ? ['…'] : [])].join(' ');
      context.report({
        range: headOf(node),
        messageId: 'discarded',
        data: { name: keyWithFlag(node.key), operator: node.operator.text, words },
        related: pointAt(weak, 'a ??= counts only while nothing else sets the variable'),
        ...asOperation(node, context),
      });
      return;
    }
  }
}

/** An append whose recipe is in OE-Core, when that is not at hand. */
function checkWithoutRecipe(node: BBAssignment, context: Context): void {
  const { evaluation } = context.semantics;
  if (evaluation.kind !== 'alone' || context.workspace.complete || node.key.flag) return;
  const recipe = evaluation.datastore.known('PN') ?? '';
  if (!hasWeakDefaultInCore(recipe, node.key.text, context.release)) return;
  if (writesBy(node, evaluation).some(({ previous }) => previous)) return;
  context.report({
    range: headOf(node),
    messageId: 'discardedInCore',
    data: { name: keyWithFlag(node.key), operator: node.operator.text, recipe },
    ...asOperation(node, context),
  });
}

export const deadDefault = defineRule({
  name: 'dead-default',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a default that can never supply the value' },
    fixable: 'code',
    messages: {
      late: 'this default never applies: {{place}} has already set {{name}}',
      replaced: 'this default never applies: {{place}} always replaces {{name}}',
      renamed: 'this default never applies: {{key}} from {{place}} expands to {{name}} and replaces it',
      discarded: '{{operator}} throws away the weak default of {{name}}, which loses "{{words}}"',
      discardedInCore: "{{operator}} throws away the weak default that OE-Core's {{recipe}} gives {{name}}",
    },
  },
  create: (context) => ({
    BBAssignment(node) {
      const operator = node.operator.text;
      if (node.key.operation || operator === '=' || operator === ':=') return;
      if (operator.includes('?')) checkDefault(node, context);
      else checkOperator(node, context);
      if (!operator.includes('?') && context.sourceCode.tree.kind === 'append') checkWithoutRecipe(node, context);
    },
  }),
});
