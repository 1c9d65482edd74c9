import { taskName, type Token } from '@bblint/parser';
import { defineRule } from '../engine/rule';
import { functionsIn, lacksFunction } from '../evaluation/absence';
import type { Evaluation } from '../evaluation/evaluation';
import { isKnownTask } from '../knowledge/known-tasks';
import { slipFor } from '../knowledge/slips';

function runsNothing(evaluation: Evaluation, task: string): boolean {
  return (
    evaluation.tasks.has(task) &&
    evaluation.datastore.rawFlag(task, 'noexec') === undefined &&
    lacksFunction(evaluation, task) &&
    evaluation.pythonWritesTo(task, 'noexec').length === 0
  );
}

const hasGaps = ({ record }: Evaluation): boolean => record.gaps.length > 0;

export const taskWithoutFunction = defineRule({
  name: 'task-without-function',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an addtask whose task has no function' },
    messages: { missing: 'there is no function {{task}}, so the task does nothing' },
  },
  create(context) {
    const { semantics, workspace, sourceCode } = context;

    /** A function of this file that is no task, and has nearly the task's name. */
    function meantFor(task: string, { datastore }: Evaluation): string | undefined {
      const spare = [...functionsIn(sourceCode.tree).keys()].filter((name) => !datastore.rawFlag(name, 'task'));
      return spare.find((name) => taskName(name) === task) ?? slipFor(task, spare, true);
    }

    function isCertain(task: string): boolean {
      return (
        semantics.seesEveryReader &&
        semantics.evaluations.every(
          ({ complete, path }) => complete && runsNothing(workspace.evaluateWithAppends(path), task),
        )
      );
    }

    function check(word: Token): void {
      const task = taskName(word.text);
      if (task.includes('${') || functionsIn(sourceCode.tree).has(task)) return;
      const { evaluations } = semantics;
      if (!evaluations.every((evaluation) => runsNothing(evaluation, task))) return;
      const near = meantFor(task, evaluations[0]);
      if (near === undefined ? isKnownTask(task) || !isCertain(task) : evaluations.some(hasGaps)) return;
      const help = near ? `rename ${near} to ${task}` : `define it, or set ${task}[noexec] = "1"`;
      context.report({ node: word, messageId: 'missing', data: { task }, help });
    }

    return {
      BBAddTask(node) {
        node.tasks.forEach(check);
      },
    };
  },
});
