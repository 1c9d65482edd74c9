import type { Python } from '@bblint/parser';
import { makeDict } from '../runtime/collections';
import { caughtException, raise } from '../runtime/exceptions';
import { nested, spend, unsupported } from '../runtime/run';
import { PyClass, PyFunction, PyIterator, PyTuple, type Keywords, type Value } from '../runtime/values';
import { compileExpression, type Evaluate } from './expressions';
import { Scope, surveyBlock } from './scope';
import { compileBlock, type Execute } from './statements';

interface Signature {
  readonly name: string;
  readonly parameters: readonly Python.Parameter[];
  readonly defaults: readonly (Value | undefined)[];
}

function bindArguments(
  scope: Scope,
  { name, parameters, defaults }: Signature,
  args: readonly Value[],
  keywords: Keywords,
): void {
  const spare = new Map(keywords);
  let taken = 0;
  spend(parameters.length);
  for (const [index, { name: parameter, role }] of parameters.entries()) {
    let value: Value | undefined;
    if (role === 'rest') {
      value = new PyTuple(args.slice(taken));
      taken = args.length;
    } else if (role === 'keywords') {
      value = makeDict(spare);
      spare.clear();
    } else if (role === 'positional' && taken < args.length) {
      if (spare.has(parameter)) raise('TypeError', `${name}() got several values for '${parameter}'`);
      value = args[taken++];
    } else {
      value = spare.has(parameter) ? spare.get(parameter) : defaults[index];
      spare.delete(parameter);
    }
    if (value === undefined) raise('TypeError', `${name}() is missing the argument '${parameter}'`);
    scope.set(parameter, value);
  }
  if (taken < args.length)
    raise('TypeError', `${name}() takes at most ${taken} positional arguments, not ${args.length}`);
  for (const keyword of spare.keys()) raise('TypeError', `${name}() has no parameter '${keyword}'`);
}

/** The body runs to its end when the first item is asked for. An exception waits for its turn after the items. */
function* generate(body: Execute, scope: Scope): Generator<Value> {
  const items: Value[] = (scope.yielded = []);
  try {
    nested(() => body(scope));
  } catch (error) {
    if (caughtException(error)) yield* items;
    throw error;
  }
  yield* items;
}

/** Gives what makes the function object. The body is compiled when it is first called. */
export function compileFunction(name: string, parameters: readonly Python.Parameter[], block: Python.Block): Evaluate {
  const fallbacks = parameters.map(({ fallback }) => fallback && compileExpression(fallback));
  let compiled: (ReturnType<typeof surveyBlock> & { body: Execute }) | undefined;

  function compile(): NonNullable<typeof compiled> {
    const survey = surveyBlock(block);
    for (const parameter of parameters) survey.locals.add(parameter.name);
    return { ...survey, body: compileBlock(block) };
  }

  return (outer) => {
    const signature = { name, parameters, defaults: fallbacks.map((fallback) => fallback?.(outer)) };
    return new PyFunction((args, keywords) => {
      const { body, locals, shared, yields } = (compiled ??= compile());
      const scope = new Scope(outer.beyond('class'), 'function', locals, shared);
      bindArguments(scope, signature, args, keywords);
      if (yields) return new PyIterator(generate(body, scope));
      return nested(() => body(scope)) === 'return' ? scope.result : null;
    }, 'instance');
  };
}

/** Plain classes only: one base at most, and no special method that would change how an operator works. */
export function compileClass({ name, bases, body }: Python.NodeOf<'class'>): Evaluate {
  const [parents, execute] = [bases.map(compileExpression), compileBlock(body)];
  return (outer) => {
    const [base, second] = parents.map((parent) => parent(outer));
    if (second !== undefined || (base !== undefined && (!(base instanceof PyClass) || base.construct)))
      unsupported(`the bases of the class ${name}`);
    const scope = new Scope(outer, 'class');
    execute(scope);
    const members = new Map<string, Value>();
    for (const member of scope.bindings.keys()) {
      if (/^__(?!(?:init|str|repr|doc)__$)/.test(member)) unsupported(`${member} of the class ${name}`);
      members.set(member, scope.get(member));
    }
    return new PyClass(name, base, members);
  };
}
