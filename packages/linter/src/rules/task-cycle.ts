import { taskName } from '@bblint/parser';
import { defineRule } from '../engine/rule';
import type { TaskStep } from '../evaluation/record';
import { taskCycles } from '../evaluation/task-cycles';

/** A recipe's own statement is likelier to be wrong than a class's, and a later one than an earlier. */
function culprit(steps: readonly TaskStep[]): TaskStep | undefined {
  return steps.findLast(({ reading }) => reading.file.tree.kind !== 'class') ?? steps.at(-1);
}

export const taskCycle = defineRule({
  name: 'task-cycle',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow tasks that wait for one another', severity: 'error' },
    messages: {
      cycle: 'BitBake stops at a dependency loop: {{cycle}}',
      itself: '{{task}} is ordered against itself, which orders nothing',
    },
  },
  create: (context) => ({
    BBAddTask({ tasks: [first, ...others], after, before }) {
      if (first === undefined || others.length > 0) return;
      const task = taskName(first.text);
      const word = [...after, ...before].find(({ text }) => taskName(text) === task);
      if (word) context.report({ node: word, messageId: 'itself', data: { task }, help: 'name the other task' });
    },
    BBFile({ body }) {
      if (!body.some((node) => node.type === 'BBAddTask' && node.after.length + node.before.length > 0)) return;
      for (const { tasks, steps } of context.semantics.evaluations.flatMap(taskCycles)) {
        const step = culprit(steps);
        if (step?.reading.file.path !== context.filename || steps.some(({ reading }) => !reading.always)) continue;
        const start = tasks.findIndex((task) => step.tasks.includes(task));
        const cycle = [...tasks.slice(start, -1), ...tasks.slice(0, start + 1)].join(' after ');
        const help = 'drop one of these orderings';
        context.report({ node: step.node.argument, messageId: 'cycle', data: { cycle }, help });
      }
    },
  }),
});
