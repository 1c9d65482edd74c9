import { expansionsIn, parsePython, parseShell, sourceRange } from '@bblint/parser';
import type { BBFunction, BBKey, ShellCode } from '@bblint/parser';
import { defineRule, type RuleContext } from '../engine/rule';
import { extendedLanguage, isPackageScript } from '../shell/language';
import { isShell, messagesOf, reportFaults, suspectCode, toReport } from '../shell/scripts';
import { findRefusals, findSyntaxFault, SYNTAX_FAULTS } from '../shell/syntax-faults';

const messages = {
  ...messagesOf(SYNTAX_FAULTS),
  python: 'this is Python, and {{name}} is a shell function',
  noCommand: '{{name}} holds no command, which is a syntax error to the shell',
  taskName: 'BitBake writes no shell function whose name holds "{{character}}", so {{name}} is not found when it runs',
  tooDeep: 'the shell code nests too deeply to be checked',
};

type Context = RuleContext<keyof typeof messages>;

const hasNoCommand = (text: string): boolean => text !== '' && !/^[ \t]*[^\s#]/m.test(text);

/** A variable or another part of the function may supply what a body lacks. */
function isCompletedElsewhere({ body }: BBFunction, key: BBKey, { semantics }: Context): boolean {
  const overrides = key.overrides.flatMap(({ text, isOperation }) => (isOperation ? [] : text));
  return semantics.evaluations.some((evaluation) => {
    const datastore = evaluation.datastore.withOverrides(overrides.map((name) => evaluation.datastore.expand(name)));
    const whole = datastore.raw(key.base);
    const text = datastore.expand(whole?.includes(body.text) ? whole : body.text);
    return findSyntaxFault(parseShell({ text, expansions: expansionsIn(text) })) === undefined;
  });
}

function checkCode(node: BBFunction, key: BBKey, code: ShellCode, context: Context): void {
  if (code.tooDeep) {
    context.report({ node: key, messageId: 'tooDeep', help: 'split it into several functions' });
    return;
  }
  const fault = findSyntaxFault(code);
  if (fault === undefined) {
    // Key expansion and overrides drop the flag that marks a function, and BitBake parses only what has it.
    const isParsed = key.expansions.length === 0 && !isPackageScript(key);
    if (isParsed) reportFaults(context, node, findRefusals(code), SYNTAX_FAULTS);
    return;
  }
  if (!isShell(node, context) || isCompletedElsewhere(node, key, context)) return;
  if (/^[()]$/.test(fault.data?.token ?? '') && parsePython(node.body.text, 'body').error === undefined) {
    const help = key.operation
      ? 'call a Python function through [prefuncs] or [postfuncs]'
      : `write python ${key.text}`;
    context.report({
      range: sourceRange(node.body, ...fault.span),
      messageId: 'python',
      data: { name: key.base },
      help,
    });
  } else context.report(toReport(node.body, fault, SYNTAX_FAULTS));
}

/** The keyword on an append changes nothing: the text joins the shell function. */
function checkPythonAppend(key: BBKey, context: Context): void {
  const { evaluations } = context.semantics;
  if (!evaluations.every(({ complete, datastore }) => complete && extendedLanguage(key, datastore) === 'shell')) return;
  const help = `make it a function of its own, and name that in ${key.base}[prefuncs] or [postfuncs]`;
  context.report({ node: key, messageId: 'python', data: { name: key.base }, help });
}

/** Faults that only show when BitBake runs the function as a task. */
function checkTask({ body }: BBFunction, key: BBKey, context: Context): void {
  const name = key.text;
  const character = /[-.+]/.exec(name)?.[0];
  if (character === undefined && !hasNoCommand(body.text)) return;
  const { datastore, tasks, complete } = context.semantics.evaluation;
  if (!tasks.has(name) || datastore.rawFlag(name, 'noexec') !== undefined) return;
  if (character !== undefined) {
    context.report({ node: key, messageId: 'taskName', data: { name, character }, help: 'write _ for it' });
  } else if (complete && hasNoCommand(datastore.raw(name) ?? '') && datastore.operations(name).length === 0) {
    context.report({
      node: key,
      messageId: 'noCommand',
      data: { name },
      help: `add a line with :, or set ${name}[noexec]`,
    });
  }
}

export const shellSyntax = defineRule({
  name: 'shell-syntax',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow shell code that the shell or BitBake cannot parse', severity: 'error' },
    messages,
  },
  create: (context) => ({
    BBFunction(node) {
      const { key } = node;
      if (key === undefined) return;
      if (node.python) {
        if (key.operation) checkPythonAppend(key, context);
        return;
      }
      // Where BitBake ends the function too early or too late, that is the fault.
      const { errors } = context.sourceCode.tree;
      if (errors.some(({ cause }) => cause === 'here-document' || cause === 'unclosed-function')) return;
      if (key.overrides.length === 0) checkTask(node, key, context);
      const code = suspectCode(node);
      if (code) checkCode(node, key, code, context);
    },
  }),
});
