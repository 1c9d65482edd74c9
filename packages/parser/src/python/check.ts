import type { Release } from '../language/releases';
import type { Form, Problem } from './ast';
import { memoizeBySource } from './memo';
import { parsePython } from './parse';
import { blankLiterals } from './scan';
import { looksValid } from './screen';
import { problem, PYTHON_SYNTAX_LIMITS, Refusal } from './syntax';
import { readLines } from './tokens';

/**
 * - `error`: no Python accepts it. The message is a sentence.
 * - `python2` and `python3`: only that Python, which is not the release's, accepts it. The message names the construct.
 */
export interface SyntaxProblem extends Problem {
  readonly kind: 'error' | 'python2' | 'python3';
}

/** From Python 3.12 an f-string may hold its own quotes and line ends, so its end cannot be found by scanning. */
function hasOpenField(source: string): boolean {
  return /\b(?:fr?|rf)(["'])(?:(?!\1)[^\n{]|\{\{|\{(?!\{)(?:(?!\1)[^\n}])*\})*\{(?!\{)(?:(?!\1)[^\n}])*(?:\1|\n)/i.test(
    source,
  );
}

/** The grammar refuses many valid patterns. */
function hasMatchStatement(source: string): boolean {
  return /^[ \t]+case\b.*:/m.test(source) && /^[ \t]*match\b/m.test(source);
}

function check(source: string, form: Form, python: 2 | 3): readonly SyntaxProblem[] {
  try {
    const lines = readLines(source, form, python === 3);
    if (looksValid({ source, form, python }, lines)) return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return hasOpenField(source) ? [] : [{ ...problem(error.message, error.span), kind: 'error' }];
  }
  const { error, python2Only, python3Only } = parsePython(source, form);
  if (error) return hasOpenField(source) || hasMatchStatement(source) ? [] : [{ ...error, kind: 'error' }];
  return (python === 3 ? python2Only : python3Only).map((found) => ({
    ...found,
    kind: python === 3 ? 'python2' : 'python3',
  }));
}

function standsInForCode(source: string): boolean {
  return source.includes('${') && (source.includes('${@') || blankLiterals(source).includes('${'));
}

const checkers = new Map<string, (source: string) => readonly SyntaxProblem[]>();

/**
 * Why the release's Python would refuse the code: its first error, or each construct of the other Python.
 * Nothing is claimed where a `${...}` that BitBake expands first stands in for code.
 */
export function checkPythonSyntax(source: string, form: Form, { has }: Release): readonly SyntaxProblem[] {
  if (source.length > PYTHON_SYNTAX_LIMITS.sourceLength) return [];
  const python = has.python3 ? 3 : 2;
  const key = `${form}${python}`;
  const checker = checkers.get(key) ?? memoizeBySource((text) => check(text, form, python));
  checkers.set(key, checker);
  // Nothing is parsed where a reference stands in for code, so the many expressions like that cost nothing.
  if (form === 'expression' && standsInForCode(source)) return [];
  const problems = checker(source);
  if (problems.length === 0 || form === 'module' || (form === 'body' && !has.pythonFunctionsAreExpanded))
    return problems;
  return standsInForCode(source) ? [] : problems;
}
