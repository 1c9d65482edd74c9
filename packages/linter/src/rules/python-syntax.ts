import { blankPythonLiterals, checkPythonSyntax, firstReleaseWith, parseShell } from '@bblint/parser';
import type { BBFunction, BBInlinePython, Python, PythonSyntaxProblem, Release } from '@bblint/parser';
import { defineRule, type RuleContext } from '../engine/rule';
import { faultsOfRelease, onPython, type PythonCode } from '../inline-python/checks/code';
import { extendedLanguage } from '../shell/language';

const messages = {
  invalid: 'Python refuses this: {{cause}}',
  python3: '{{release}} runs Python 2, which does not have {{construct}}',
  shell: 'this is shell code, and {{name}} is a Python function',
  joined: 'this is indented unlike the rest of {{name}}, and Python refuses the two together',
  empty: 'this anonymous function holds no statement, so BitBake stops parsing',
  name: 'Python cannot define a function called {{name}}, so it fails when it is run',
  brace: 'inline Python ends at this brace in {{release}}, which cuts the expression short',
};

type Context = RuleContext<keyof typeof messages>;

/** Stands in for one of OE-Core's functions when OE-Core is not at hand. */
const CORE_BODY = '    pass\n';
const FIRST_STATEMENT = /^([ \t]*)[^\s#].*/m;

function problemsOf(text: string, form: Python.Form, context: Context): readonly PythonSyntaxProblem[] {
  return faultsOfRelease(context, (release) =>
    checkPythonSyntax(text, form, release).filter(({ kind }) => kind !== 'python2'),
  );
}

function reportProblem(code: PythonCode, problem: PythonSyntaxProblem, context: Context): void {
  const { node } = code;
  const range = code.rangeOf(problem);
  if (problem.kind === 'python3') {
    context.report({
      range,
      messageId: 'python3',
      data: { release: context.release.name, construct: problem.message },
    });
  } else if (node.type === 'BBFunction' && node.key && isShellCode(node)) {
    const help = node.key.operation
      ? `make it a function of its own, and name that in ${node.key.base}[${node.key.operation === 'append' ? 'post' : 'pre'}funcs]`
      : node.python
        ? 'remove the word python'
        : undefined;
    context.report({ range, messageId: 'shell', data: { name: node.key.base }, help });
  } else context.report({ range, messageId: 'invalid', data: { cause: problem.message } });
}

function isShellCode({ body }: BBFunction): boolean {
  return (
    !/ = |:\s*$|^\s*(?:import|print) /m.test(blankPythonLiterals(body.text)) && parseShell(body).errors.length === 0
  );
}

/** The body that an append or a prepend is joined to. */
function extendedBody({ key }: BBFunction, { semantics }: Context): string | undefined {
  const { datastore } = semantics.evaluation;
  if (key === undefined || extendedLanguage(key, datastore) !== 'python') return undefined;
  const body = datastore.content(key.target)?.value ?? datastore.content(key.base)?.value ?? CORE_BODY;
  return FIRST_STATEMENT.test(body) ? body : undefined;
}

/** An append or a prepend need not be valid by itself, and may be valid only by itself. */
function checkFragment(code: PythonCode, node: BBFunction, context: Context): void {
  const first = FIRST_STATEMENT.exec(code.text);
  if (!first) return;
  const [problem] = problemsOf(code.text, 'body', context);
  const other = extendedBody(node, context);
  if (other === undefined) {
    const dependsOnOther =
      problem?.message.includes('indent') === true || /^\s*(?:else|elif|except|finally)\b/.test(first[0]);
    if (problem && !dependsOnOther) reportProblem(code, problem, context);
    return;
  }
  if (!problem && first[1] === FIRST_STATEMENT.exec(other)?.[1]) return;
  const joined = node.key?.operation === 'append' ? other + code.text : code.text + other;
  if (problemsOf(joined, 'body', context).length === 0) return;
  if (problem) reportProblem(code, problem, context);
  else if (problemsOf(other, 'body', context).length === 0) {
    const range = code.rangeOf({ start: first.index, end: first.index + first[0].length });
    context.report({
      range,
      messageId: 'joined',
      data: { name: node.key?.base ?? '' },
      help: 'indent both with four spaces',
    });
  }
}

/** The first closing brace that belongs to no reference, in a release where that ends the expression. */
function earlyBrace({ code, expansions, start }: BBInlinePython, { has }: Release): Python.Span[] {
  if (has.bracesInInlinePython) return [];
  const origin = start + '${@'.length;
  for (let at = code.indexOf('}'); at >= 0; at = code.indexOf('}', at + 1)) {
    if (!expansions.some((inner) => inner.start <= origin + at && origin + at < inner.end))
      return [{ start: at, end: at + 1 }];
  }
  return [];
}

function check(code: PythonCode, context: Context): void {
  const { node, text, form } = code;
  if (node.type === 'BBFunction' && node.python && node.key && /^do_\w*-/.test(node.key.base)) {
    context.report({
      node: node.key,
      messageId: 'name',
      data: { name: node.key.base },
      help: 'write _ for the hyphen',
    });
  }
  const [brace] =
    node.type === 'BBInlinePython' ? faultsOfRelease(context, (release) => earlyBrace(node, release)) : [];
  if (brace) {
    const help = `move it into a def; braces are allowed from ${firstReleaseWith('bracesInInlinePython')}`;
    context.report({ range: code.rangeOf(brace), messageId: 'brace', data: { release: context.release.name }, help });
  } else if (node.type === 'BBFunction' && node.anonymous && !FIRST_STATEMENT.test(text)) {
    context.report({ range: node.header, messageId: 'empty', help: 'remove the function, or add a line with pass' });
  } else if (node.type === 'BBFunction' && node.key?.operation && !node.anonymous) {
    checkFragment(code, node, context);
  } else {
    for (const problem of problemsOf(text, form, context)) reportProblem(code, problem, context);
  }
}

export const pythonSyntax = defineRule({
  name: 'python-syntax',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow Python code that Python cannot parse', severity: 'error' },
    messages,
  },
  create(context) {
    // Where BitBake ends a function too early or too late, that is the fault.
    const { errors } = context.sourceCode.tree;
    if (errors.some(({ cause }) => cause === 'here-document' || cause === 'unclosed-function')) return {};
    return onPython(context, (code) => {
      check(code, context);
    });
  },
});
