import { taskName, type BBAddTask, type Token } from '@bblint/parser';
import { nearNames } from '../engine/near';
import { defineRule } from '../engine/rule';
import { isReadInFull } from '../evaluation/absence';
import { KNOWN_TASKS, isKnownTask } from '../knowledge/known-tasks';
import { slipFor } from '../knowledge/slips';
import { isAddedSomewhere } from '../workspace/shared-code';

/** Old releases take a trailing comment for more tasks, which does no harm. */
function beforeComment(node: BBAddTask, words: readonly Token[]): Token[] {
  const comment = node.words.find(({ text }) => text.startsWith('#'))?.range[0] ?? Infinity;
  return words.filter(({ range }) => range[0] < comment);
}

export const unknownTask = defineRule({
  name: 'unknown-task',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow ordering a task against one that does not exist' },
    messages: {
      unknown: 'there is no task {{name}}, so BitBake does not run {{task}} {{side}} it',
      prefix: '{{release}} adds no do_ to {{name}} here, so BitBake does not run {{task}} {{side}} it',
    },
    fixable: 'code',
  },
  create(context) {
    const { semantics, workspace, release } = context;
    const isAdded = (name: string): boolean =>
      semantics.evaluations.some(({ datastore }) => datastore.rawFlag(name, 'task') !== undefined);

    function check(word: Token, task: string, side: 'after' | 'before'): void {
      if (word.text.includes('${')) return;
      const name = taskName(word.text);
      const data = { name: word.text, task, side, release: release.name };
      if (isKnownTask(name) || isAdded(name)) {
        if (name === word.text || release.has.severalAddtasks || workspace.parts.detected.guessed) return;
        const unsafeFix = { range: word.range, text: name };
        context.report({ node: word, messageId: 'prefix', data, help: `write ${name}`, unsafeFix });
        return;
      }
      const isMalformed = /[,;"']/.test(name);
      const isLikely = semantics.evaluations.every(isReadInFull) || slipFor(name, KNOWN_TASKS, true) !== undefined;
      if (!isMalformed && (!isLikely || isAddedSomewhere(workspace, name))) return;
      const [near] = nearNames(
        name,
        [...semantics.evaluation.tasks.keys(), ...KNOWN_TASKS].filter((one) => one !== task),
      );
      const guess = near ? `did you mean ${near}?` : 'name a task that the recipe has';
      const help = isMalformed ? 'separate tasks with spaces alone' : guess;
      context.report({ node: word, messageId: 'unknown', data, help });
    }

    return {
      BBAddTask(node) {
        const task = taskName(node.tasks[0]?.text ?? '');
        for (const side of ['after', 'before'] as const) {
          for (const word of beforeComment(node, node[side])) check(word, task, side);
        }
      },
    };
  },
});
