import type { BBAssignment, BBDirective, BBStatement, BBText, Range } from '@bblint/parser';
import { LIMITS } from '../datastore/limits';
import { referencesFor } from '../datastore/reach';
import { reasonIn } from '../datastore/unknown';
import { defineRule, type Related, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import type { EvaluationError } from '../evaluation/record';
import { isPastLimit, mayRunAway } from '../inline-python';
import { isInside } from '../workspace/file-system';
import type { Semantics } from '../workspace/semantics';

const EXPLAINED_BY = [
  [/holds a dash/, 'export-functions'],
  [/\bSyntaxError/, 'python-syntax'],
  [/\bNameError/, 'undefined-python-name'],
  [/\bTypeError: missing the argument/, 'datastore-call'],
] as const;

function pythonLimit(reason: string | undefined): string | undefined {
  return reason !== undefined && isPastLimit(reason) ? `its Python ${reason}` : undefined;
}

/** Why bblint gives up on the inline Python of a text, if it does. Only code that looks able to run away is run. */
function limitOfPython({ text, expansions }: BBText, semantics: Semantics): string | undefined {
  for (const node of expansions) {
    if (node.type !== 'BBInlinePython') continue;
    const { datastore } = semantics.evaluation;
    if (!mayRunAway(node.code, (name) => datastore.content(name)?.value)) continue;
    const cause = pythonLimit(reasonIn(datastore.expand(text.slice(node.start, node.end))));
    if (cause !== undefined) return cause;
  }
  return undefined;
}

/** The same for an assignment's references. It is expanded only if they look large or deep enough. */
function limitOfValue({ key, value }: BBAssignment, { semantics, sourceCode }: RuleContext): string | undefined {
  const { datastore } = semantics.evaluation;
  const { size, depth } = referencesFor(key.base, datastore, sourceCode).reachOf(value);
  if (size <= LIMITS.valueSize && depth <= LIMITS.referenceDepth) return undefined;
  const name = datastore.finalName(key.target);
  const result = key.flag ? datastore.flagValue(name, key.flag.text) : datastore.value(name);
  if (result === undefined || 'value' in result) return undefined;
  return 'unknown' in result ? pythonLimit(result.unknown) : result.limit && result.error;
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

function mayFail(node: BBStatement): boolean {
  if (node.type === 'BBBlank' || node.type === 'BBComment') return false;
  if (node.type === 'BBAssignment') return node.raw.includes('${');
  return 'keyword' in node || ('key' in node && Boolean(node.key?.expansions.length));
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

    function giveUp(range: Range, cause: string | undefined, related?: Related): void {
      if (gaveUp || cause === undefined) return;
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

    function checkDirective({ argument }: BBDirective): void {
      if (!gaveUp) giveUp(argument.range, limitOfPython(argument, semantics));
    }

    return {
      BBFile({ body }) {
        if (!body.some(mayFail)) return;
        for (const evaluation of semantics.evaluations) {
          for (const error of evaluation.record.all(({ errors }) => errors)) checkError(error, evaluation);
        }
      },
      BBAssignment(node) {
        if (gaveUp || node.value.expansions.length === 0) return;
        giveUp(node.key.range, limitOfValue(node, context) ?? limitOfPython(node.value, semantics));
      },
      BBFunction({ python, header, body }) {
        if (!gaveUp && !python) giveUp(header, limitOfPython(body, semantics));
      },
      BBInclude: checkDirective,
      BBInherit: checkDirective,
    };
  },
});
