import type { Block, Form, Program } from './ast';
import { memoizeBySource } from './memo';
import { readPlainExpression } from './plain';
import { maskQuirks } from './quirks';
import { readBlock } from './statements';
import { problem, PYTHON_SYNTAX_LIMITS, readSyntax, Refusal, TooDeep, type Reading, type Syntax } from './syntax';

/** BitBake puts a body under a `def` line of its own. */
const BODY_HEADER = 'def f():\n';

function readTree(source: string, form: Form): Syntax {
  const header = form === 'body' ? BODY_HEADER : '';
  const origin = form === 'expression' ? source.trimStart().length - source.length : header.length;
  const code = form === 'expression' ? source.trim() : source;
  // The grammar knows no CRLF after a backslash, and needs a final newline to close nested blocks.
  const text = `${header}${code.replaceAll('\\\r\n', ' \\\n').replaceAll('\r\n', ' \n')}\n`;
  let tree = readSyntax(text, origin);
  if (typeof tree === 'number') {
    const masked = maskQuirks(text);
    if (masked !== text) tree = readSyntax(masked, origin);
  }
  if (typeof tree !== 'number') return tree;
  const start = Math.max(0, Math.min(tree, source.trimEnd().length - 1));
  throw new Refusal('invalid syntax', { start, end: Math.min(start + 1, source.length) });
}

function readProgram(form: Form, reading: Reading): Block {
  const { source } = reading;
  if (form !== 'expression' && !/^[ \t]*[^\s#]/m.test(source)) return [];
  const value = form === 'expression' ? readPlainExpression(source) : undefined;
  if (value) return [{ kind: 'expression', value, start: value.start, end: value.end }];
  const body = readBlock(readTree(source, form), reading);
  const [first, ...rest] = body;
  if (form === 'body' && first?.kind === 'def') return [...first.body, ...rest];
  if (
    form === 'expression' &&
    (first?.kind !== 'expression' || rest.length > 0 || /^\s*;/.test(source.slice(first.end)))
  ) {
    throw new Refusal('not an expression', { start: 0, end: source.length });
  }
  return body;
}

function parse(source: string, form: Form): Program {
  const reading: Reading = { source, python2Only: [], python3Only: [] };
  const empty: Program = { body: [], error: undefined, python2Only: [], python3Only: [], overLimit: false };
  if (source.length > PYTHON_SYNTAX_LIMITS.sourceLength) return { ...empty, overLimit: true };
  try {
    return {
      ...empty,
      body: readProgram(form, reading),
      python2Only: reading.python2Only,
      python3Only: reading.python3Only,
    };
  } catch (error) {
    if (error instanceof Refusal) return { ...empty, error: problem(error.message, error.span) };
    if (error instanceof TooDeep) return { ...empty, overLimit: true };
    throw error;
  }
}

const PARSERS: Record<Form, (source: string) => Program> = {
  expression: memoizeBySource((source) => parse(source, 'expression')),
  body: memoizeBySource((source) => parse(source, 'body')),
  module: memoizeBySource((source) => parse(source, 'module')),
};

/** Never throws. Results are cached by source, and shared. */
export function parsePython(source: string, form: Form): Program {
  return PARSERS[form](source);
}
