import { memoizeBySource, parsePython, type Python } from '@bblint/parser';
import { compileExpression, type Evaluate } from './compile/expressions';
import { checkProgram, compileStatements } from './compile/programs';
import { Scope } from './compile/scope';
import { ExpansionFailure, type PythonHost } from './host';
import { findBuiltin } from './library/builtins';
import { PyDatastore } from './library/datastore';
import { findGlobalModule, findLayerModule } from './modules';
import { raise, Raised } from './runtime/exceptions';
import { currentHost, withRun } from './runtime/run';
import { str } from './runtime/text';
import type { Value } from './runtime/values';

/** The names that every `def` of the metadata sees. */
function metadataScope(): Scope {
  const scope: Scope = new Scope((name) => {
    const host = currentHost();
    const source = name === 'bb' ? undefined : host.definition(name);
    if (source !== undefined) compileStatements(source).execute(scope);
    if (scope.bindings.has(name)) return scope.get(name);
    const value = findGlobalModule(name) ?? findBuiltin(name) ?? findLayerModule(name);
    if (value !== undefined) return value;
    // A function is a variable too, so the datastore knows whether one that was not read might define the name.
    host.d.getVar(name, false);
    return raise('NameError', `name '${name}' is not defined`);
  }, 'module');
  return scope;
}

/** The names that an inline expression sees: `d`, then those of a `def`, then the variables. */
export function inlineScope(): Scope {
  const { d } = currentHost();
  const metadata = metadataScope();
  const scope = new Scope((name): Value => {
    try {
      return metadata.get(name);
    } catch (error) {
      const value = error instanceof Raised && !d.getVarFlag(name, 'func', false) ? d.getVar(name, true) : undefined;
      if (value === undefined) throw error;
      return value;
    }
  }, 'module');
  scope.set('d', new PyDatastore(d));
  return scope;
}

export function expressionOf({ body: [statement] }: Python.Program): Python.Expression | undefined {
  return statement?.kind === 'expression' ? statement.value : undefined;
}

const compileInline = memoizeBySource((code): Evaluate => {
  const program = parsePython(code, 'expression');
  const expression = expressionOf(program);
  const evaluate = expression && compileExpression(expression);
  return (scope) => {
    checkProgram(program);
    return evaluate?.(scope) ?? null;
  };
});

/**
 * The text that BitBake puts in place of `${@code}`.
 * Throws `UnknownValue` where that cannot be known, and `ExpansionFailure` where Python would raise.
 */
export function evaluateInline(code: string, host: PythonHost): string {
  try {
    return withRun(host, () => str(compileInline(code)(inlineScope())));
  } catch (error) {
    throw error instanceof Raised ? new ExpansionFailure(error.message) : error;
  }
}
