import { taskName, wordsOf, type BBAssignment, type Token } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { nearNames } from '../engine/near';
import { defineRule, type Report } from '../engine/rule';
import { functionsIn, lacksFunction } from '../evaluation/absence';
import { KNOWN_TASKS, isKnownTask } from '../knowledge/known-tasks';
import { slipFor } from '../knowledge/slips';
import { TASK_FLAG_FORMS, type TaskFlagForm } from '../knowledge/task-flags';
import { isAddedSomewhere } from '../workspace/shared-code';
import type { Workspace } from '../workspace/workspace';

const MESSAGES = {
  form: '"{{entry}}" is not of the form {{form}}, so BitBake stops before it builds anything',
  task: 'no task is called {{name}}, so {{consequence}}',
  notTask: '{{flag}} takes task names alone, so BitBake passes over "{{entry}}"',
  function: 'there is no function {{entry}}, so BitBake warns and goes on without it',
  presence: 'any value switches {{flag}} on, "{{entry}}" too',
  octal: '"{{entry}}" is not an octal number, so the task cannot start',
};

type Fault = Omit<Report<keyof typeof MESSAGES>, 'node' | 'range'>;

const SAYS_NO = /^(?:0|n|no|false|off|)$/i;
const WELL_FORMED = /^[^:@]+:(do_\w+)$/;

/** An empty part comes from a variable that the configuration is meant to set, or from a branch that is not taken. */
function isUnfinished(entry: string): boolean {
  return hasHole(entry) || /\$\{|^:|:$/.test(entry);
}

/** `name` is the task that `word` names, or expands to. */
function taskFault(name: string, consequence: string, word: Token, workspace: Workspace): Fault | undefined {
  if (name === '*' || isKnownTask(name)) return undefined;
  const full = taskName(name);
  const slip = isKnownTask(full) ? undefined : slipFor(full, KNOWN_TASKS, true);
  // The task belongs to another recipe, which may call it anything that starts with do_.
  if (name === full && (slip === undefined || isAddedSomewhere(workspace, name))) return undefined;
  const start = word.range[1] - name.length;
  const isSpeltOut = word.text.endsWith(name) && word.range[1] - word.range[0] === word.text.length;
  return {
    messageId: 'task',
    data: { name, consequence },
    help: `write ${slip ?? full}`,
    fix: isKnownTask(full) && isSpeltOut ? { range: [start, start], text: 'do_' } : undefined,
  };
}

function dependencyFault(entry: string, word: Token, isMulticonfig: boolean, workspace: Workspace): Fault | undefined {
  const parts = entry.split(':');
  const [recipe, task] = parts.slice(-2);
  if (parts.length === (isMulticonfig ? 5 : 2) && recipe && task) {
    return taskFault(task, 'BitBake stops before it builds anything', word, workspace);
  }
  const form = isMulticonfig ? 'mc:from:to:recipe:do_task' : 'recipe:do_task';
  const isBareRecipe = parts.length === 1 && !isMulticonfig && !entry.startsWith('do_');
  const ordering = parts.length === 1 && !isMulticonfig ? "order a recipe's own tasks with addtask" : undefined;
  const help = isBareRecipe ? `name the task too, as in ${entry}:do_populate_sysroot` : ordering;
  return { messageId: 'form', data: { entry, form }, help };
}

export const taskFlag = defineRule({
  name: 'task-flag',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow task flags whose value BitBake refuses or misreads', severity: 'error' },
    messages: MESSAGES,
    fixable: 'code',
  },
  keySieve: (key) => key.flag !== undefined && key.text.startsWith('do_') && !key.operation,
  create(context) {
    const { semantics, workspace, sourceCode } = context;

    function functionFault(entry: string): Fault | undefined {
      const functions = functionsIn(sourceCode.tree);
      if (functions.has(entry)) return undefined;
      const isMalformed = /[;,()]/.test(entry);
      const isMissing = (): boolean =>
        sourceCode.tree.kind !== 'class' &&
        semantics.evaluations.every((evaluation) => evaluation.complete && lacksFunction(evaluation, entry));
      if (!isMalformed && !isMissing()) return undefined;
      const [near] = nearNames(entry, functions.keys());
      const help = isMalformed ? 'list bare names, separated by spaces' : near && `did you mean ${near}?`;
      return { messageId: 'function', data: { entry }, help };
    }

    function entryFault(form: TaskFlagForm, flag: string, entry: string, word: Token): Fault | undefined {
      if (form === 'functions') return functionFault(entry);
      if (form !== 'tasks') return dependencyFault(entry, word, form === 'multiconfig-tasks', workspace);
      if (!/[:,;]/.test(entry)) return taskFault(entry, 'BitBake passes over it', word, workspace);
      const help = entry.includes(':') ? 'a recipe:do_task pair belongs in [depends]' : 'separate tasks with spaces';
      return { messageId: 'notTask', data: { flag, entry }, help };
    }

    function checkList({ value, operator }: BBAssignment, form: TaskFlagForm, flag: string): void {
      for (const word of wordsOf(value)) {
        // A word at the edge of `.=` or `=.` may be part of a longer one.
        if (operator.text === '.=' && word.start === 0) continue;
        if (operator.text === '=.' && word.start + word.text.length === value.text.length) continue;
        if (word.text.startsWith('#')) return;
        if (form === 'recipe-tasks' && isKnownTask(WELL_FORMED.exec(word.text)?.[1] ?? '')) continue;
        const isComputed = word.text.includes('${');
        // What a class or an include computes rests on defaults that a recipe may replace.
        const evaluations = isComputed ? semantics.evaluations.filter(({ kind }) => kind === 'recipe') : [];
        const entries = isComputed ? evaluations.flatMap(({ datastore }) => datastore.wordsIn(word.text)) : [word.text];
        for (const entry of new Set(entries)) {
          if (isComputed && isUnfinished(entry)) continue;
          const fault = entryFault(form, flag, entry, word);
          if (fault) context.report({ node: word, ...fault });
        }
      }
    }

    function checkPresence(node: BBAssignment, flag: string): void {
      const { key, value } = node;
      const outcomes =
        value.expansions.length === 0 ? [value.text] : semantics.evaluation.datastore.outcomes(value.text);
      const entry = outcomes.find((text) => SAYS_NO.test(text.trim()));
      if (entry === undefined) return;
      const unset = `unset ${key.text}[${flag}]`;
      const canUnset = value.expansions.length === 0 && workspace.parts.detected.oldest.has.unset;
      context.report({
        range: [value.range[0] - 1, value.range[1] + 1],
        messageId: 'presence',
        data: { flag, entry },
        help: canUnset ? `write ${unset}` : 'set or delete the flag in anonymous Python',
        unsafeFix: canUnset ? { range: node.range, text: unset } : undefined,
      });
    }

    return {
      BBAssignment(node) {
        const { key, value } = node;
        const flag = key.flag?.text ?? '';
        const form = TASK_FLAG_FORMS.get(flag) ?? 'other';
        if (form === 'presence') checkPresence(node, flag);
        else if (form === 'octal') {
          if (value.expansions.length > 0 || /^\s*(?:(?:0o)?[0-7]+)?\s*$/i.test(value.text)) return;
          context.report({ node: value, messageId: 'octal', data: { entry: value.text }, help: 'write one like 022' });
        } else if (form !== 'other') checkList(node, form, flag);
      },
    };
  },
});
