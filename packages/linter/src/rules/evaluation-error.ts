import type { BBAssignment, Range } from '@bblint/parser';
import { LIMITS } from '../datastore/limits';
import { referencesFor } from '../datastore/reach';
import { reasonIn } from '../datastore/unknown';
import { defineRule, type Related, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import type { EvaluationError } from '../evaluation/record';
import { isPastLimit, mayRunAway } from '../inline-python';
import { isInside } from '../workspace/file-system';

const EXPLAINED_BY = [
  [/holds a dash/, 'export-functions'],
  [/\bSyntaxError/, 'python-syntax'],
  [/\bNameError/, 'undefined-python-name'],
] as const;

/** Why bblint gives up on an assignment's value, if it does. Values are expanded only where their text suggests it. */
function limitOf(node: BBAssignment, evaluation: Evaluation): string | undefined {
  const { datastore } = evaluation;
  const { text, expansions } = node.value;
  const { size, depth } = referencesFor(node.key.base, datastore).reachOf(node.value);
  if (size > LIMITS.valueSize || depth > LIMITS.referenceDepth) {
    const { key } = node;
    const name = datastore.finalName(key.target);
    const value = key.flag ? datastore.flagValue(name, key.flag.text) : datastore.value(name);
    if (value && 'error' in value && value.limit) return value.error;
    if (value && 'unknown' in value && isPastLimit(value.unknown)) return `its Python ${value.unknown}`;
  }
  for (const expansion of expansions) {
    if (expansion.type !== 'BBInlinePython' || !mayRunAway(expansion.code, (name) => datastore.content(name)?.value))
      continue;
    const reason = reasonIn(datastore.expand(text.slice(expansion.start, expansion.end)));
    if (reason !== undefined && isPastLimit(reason)) return `its Python ${reason}`;
  }
  return undefined;
}

/** Whether another rule says the same, and more plainly. */
function isExplained(
  { message, file, range }: EvaluationError,
  { datastore }: Evaluation,
  context: RuleContext,
): boolean {
  if (file.tree.errors.some((error) => error.range[0] <= range[1] && range[0] <= error.range[1])) return true;
  const circular = /(\S+) refers to itself/.exec(message)?.[1];
  if (circular !== undefined)
    return context.isEnabled('self-reference') && 'error' in (datastore.value(circular) ?? {});
  return EXPLAINED_BY.some(([pattern, ruleId]) => pattern.test(message) && context.isEnabled(ruleId));
}

export const evaluationError = defineRule({
  name: 'evaluation-error',
  meta: {
    type: 'problem',
    docs: { description: 'Report a statement at which BitBake fails, or bblint gives up', severity: 'error' },
    messages: {
      failure: 'BitBake stops parsing here: {{cause}}',
      limit: 'bblint gives up on this, so the file is not checked in full: {{cause}}',
    },
  },
  create(context) {
    const { filename, semantics, workspace } = context;
    let gaveUp = false;

    function giveUp(range: Range, cause: string, related?: Related): void {
      if (gaveUp) return;
      gaveUp = true;
      const help = 'the limits lie far above what real layers need: look for something that grows without end';
      context.report({ range, messageId: 'limit', data: { cause }, related, help });
    }

    /** The statement of this file that fails, or that reads the file which does. */
    function placeOf({ file, range, reading }: EvaluationError): Range | undefined {
      if (file.path === filename) return range;
      for (let open = reading; open?.parent; open = open.parent) {
        if (open.parent.file.path === filename) return open.via?.range;
      }
      return undefined;
    }

    function checkError(error: EvaluationError, evaluation: Evaluation): void {
      const { cause, message, file } = error;
      const range = placeOf(error);
      if (range === undefined || cause === 'syntax' || cause === 'missing' || cause === 'cycle') return;
      const isHere = file.path === filename;
      if (!isHere && evaluation.path !== filename) return;
      const related = isHere ? undefined : { file, range: error.range, label: 'here' };
      if (cause === 'limit' || cause === 'unreadable') giveUp(range, message, related);
      else if (error.reading?.always !== false && !isExplained(error, evaluation, context)) {
        // A file of this layer gets the finding itself.
        if (!isHere && isInside(file.path, workspace.parts.own.root)) return;
        context.report({ range, messageId: 'failure', data: { cause: message }, related });
      }
    }

    return {
      BBFile({ body }) {
        const mayFail = body.some((node) =>
          node.type === 'BBAssignment'
            ? node.raw.includes('${')
            : 'keyword' in node || ('key' in node && node.key?.expansions.length),
        );
        if (!mayFail) return;
        for (const evaluation of semantics.evaluations) {
          for (const error of evaluation.record.all(({ errors }) => errors)) checkError(error, evaluation);
        }
      },
      BBAssignment(node) {
        if (gaveUp || node.value.expansions.length === 0) return;
        const cause = limitOf(node, semantics.evaluation);
        if (cause !== undefined) giveUp(node.key.range, cause);
      },
    };
  },
});
