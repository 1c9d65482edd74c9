import { dottedPythonName, parsePython, walkPython, type Python } from '@bblint/parser';
import { compileExpression, type Evaluate } from './compile/expressions';
import { expressionOf, inlineScope } from './evaluate';
import { ExpansionFailure, UnknownValue, type PythonHost } from './host';
import { wordsOf } from './library/string-methods';
import { call, getAttribute } from './runtime/attributes';
import { Raised } from './runtime/exceptions';
import { formatValue } from './runtime/format';
import { binary } from './runtime/operators';
import { currentHost, spend, withRun } from './runtime/run';
import { str } from './runtime/text';
import { isTruthy, PyTuple, type Value } from './runtime/values';

export interface Outcomes {
  readonly texts: string[];
  /** Whether no configuration can give another text. */
  readonly complete: boolean;
}

/** Stand for the values that are not known. Their truth is kept, so that `x and 'a' or 'b'` has two outcomes. */
const [SOME_TRUE, SOME_FALSE] = [Symbol('true'), Symbol('false')];
type Possible = Value | symbol;
const OPEN: readonly Possible[] = [SOME_TRUE, SOME_FALSE];

const MAX_COMBINATIONS = 256;
const MAX_CALL_DEPTH = 3;

/** The position, keyword and default of each argument that a helper may return. */
type Branch = readonly [position: number, keyword: string, fallback?: Value];
const THIRD_OR_FOURTH: readonly Branch[] = [
  [2, 'truevalue'],
  [3, 'falsevalue'],
];
const OF_FEATURES: readonly Branch[] = [
  [2, 'truevalue', '1'],
  [3, 'falsevalue', ''],
];
const CHOOSERS = new Map<string, readonly Branch[]>([
  ['contains', THIRD_OR_FOURTH],
  ['contains_any', THIRD_OR_FOURTH],
  ['conditional', THIRD_OR_FOURTH],
  ['less_or_equal', THIRD_OR_FOURTH],
  ['version_less_or_equal', THIRD_OR_FOURTH],
  ['any_distro_features', OF_FEATURES],
  ['all_distro_features', OF_FEATURES],
  [
    'ifelse',
    [
      [1, 'iftrue', true],
      [2, 'iffalse', false],
    ],
  ],
  [
    'vartrue',
    [
      [1, 'iftrue'],
      [2, 'iffalse'],
    ],
  ],
  [
    'both_contain',
    [
      [2, 'checkvalue'],
      [-1, '', ''],
    ],
  ],
]);
const PREDICATES = /^(?:bool|any|all|bb\.data\.inherits_class|oe\.utils\.inherits|oe\.types\.boolean)$/;

function isKnown(possible: Possible): possible is Value {
  return typeof possible !== 'symbol';
}

function holds(possible: Possible): boolean {
  return isKnown(possible) ? isTruthy(possible) : possible === SOME_TRUE;
}

function attempt<T>(action: () => readonly T[], fallback: readonly T[]): readonly T[] {
  try {
    return action();
  } catch (error) {
    if (error instanceof UnknownValue || error instanceof Raised || error instanceof ExpansionFailure) return fallback;
    throw error;
  }
}

/** Applies `operate` to each way of taking one known value from every factor. */
function combine(factors: readonly (readonly Possible[])[], operate: (...values: Value[]) => Value): Possible[] {
  const choices = factors.map((factor) => [...new Set(factor.filter(isKnown))]);
  if (choices.reduce((count, { length }) => count * length, 1) > MAX_COMBINATIONS) return [...OPEN];
  const rows = choices.reduce<Value[][]>(
    (heads, tails) => heads.flatMap((head) => tails.map((tail) => [...head, tail])),
    [[]],
  );
  const results = rows.flatMap((row) => attempt<Possible>(() => [operate(...row)], OPEN));
  return factors.every((factor) => factor.every(isKnown)) ? results : [...results, ...OPEN];
}

function alwaysReturns(block: Python.Block): boolean {
  const last = block.at(-1);
  if (last?.kind !== 'if') return last?.kind === 'return' || last?.kind === 'raise';
  return alwaysReturns(last.otherwise) && last.branches.every(({ body }) => alwaysReturns(body));
}

/** What a `def` of the metadata may return, whatever it is given. */
function returnedBy(name: string, depth: number): readonly Possible[] {
  const source = depth < MAX_CALL_DEPTH ? currentHost().definition(name) : undefined;
  const [definition] = source === undefined ? [] : parsePython(source, 'module').body;
  if (definition?.kind !== 'def') return OPEN;
  const results: Possible[] = alwaysReturns(definition.body) ? [] : [...OPEN];
  walkPython(definition.body, (node) => {
    if (node.kind === 'return') results.push(...(node.value ? possibleValues(node.value, depth + 1) : [null]));
    return node.kind !== 'def' && node.kind !== 'class';
  });
  return results;
}

function possibleResults({ callee, args, keywords }: Python.NodeOf<'call'>, depth: number): readonly Possible[] {
  const of = (node: Python.Expression | undefined): readonly Possible[] => (node ? possibleValues(node, depth) : OPEN);
  if (args.some(({ kind }) => kind === 'starred')) return OPEN;
  const name = dottedPythonName(callee);
  const helper = /^(?:(?:bb|oe)\.utils\.|base_)(\w+)$/.exec(name ?? '')?.[1] ?? '';
  const branches = CHOOSERS.get(helper);
  if (branches) {
    return branches.flatMap(([position, keyword, fallback]) => {
      const given = args[position] ?? keywords.find(({ name }) => name === keyword)?.value;
      return given || fallback === undefined ? of(given) : [fallback];
    });
  }
  if (helper === 'filter')
    return [
      '',
      ...of(args[1]).flatMap((words): readonly Possible[] => (typeof words === 'string' ? wordsOf(words) : OPEN)),
    ];
  if (name !== undefined && PREDICATES.test(name)) return [true, false];
  if (callee.kind === 'name') return returnedBy(callee.name, depth);
  if (callee.kind !== 'attribute' || keywords.length > 0) return OPEN;
  if (callee.object.kind === 'dict' && callee.name === 'get') {
    return [
      ...callee.object.entries.flatMap(({ key, value }) => of(key && value)),
      ...(args[1] ? of(args[1]) : [null]),
    ];
  }
  const texts = of(callee.object).map((object) => (typeof object === 'string' ? object : SOME_TRUE));
  if (!texts.some(isKnown)) return OPEN;
  return combine([texts, ...args.map(of)], (text, ...values) => call(getAttribute(text, callee.name), values));
}

function possibleItems({ object, index }: Python.NodeOf<'subscript'>, depth: number): readonly Possible[] {
  if (index.kind === 'slice' || index.kind === 'number' || index.kind === 'string') return OPEN;
  if (object.kind === 'list' || object.kind === 'tuple')
    return object.items.flatMap((item) => possibleValues(item, depth));
  if (object.kind !== 'dict') return OPEN;
  return object.entries.flatMap(({ key, value }) => (key ? possibleValues(value, depth) : OPEN));
}

function possibleByForm(node: Python.Expression, depth: number): readonly Possible[] {
  const of = (child: Python.Expression): readonly Possible[] => possibleValues(child, depth);
  switch (node.kind) {
    case 'string':
    case 'constant':
      return [node.value];
    case 'number':
      return node.float ? OPEN : [node.value];
    case 'compare':
      return [true, false];
    case 'unary':
      return node.operator === 'not' ? [true, false] : OPEN;
    case 'conditional':
      return [...of(node.then), ...of(node.otherwise)];
    case 'logical': {
      const left = of(node.left);
      const final = left.filter((value) => holds(value) === (node.operator === 'or'));
      return final.length === left.length ? final : [...final, ...of(node.right)];
    }
    case 'binary':
      return combine([of(node.left), of(node.right)], (left, right) => binary(node.operator, left, right));
    case 'tuple':
      return combine(node.items.map(of), (...items) => new PyTuple(items));
    case 'list':
      return combine(node.items.map(of), (...items) => items);
    case 'fstring': {
      const parts = node.parts.map((part) => {
        if (typeof part === 'string') return [part];
        return part.conversion === undefined && part.spec.length === 0 ? of(part.value) : OPEN;
      });
      return combine(parts, (...values) => values.map((value) => formatValue(value, '')).join(''));
    }
    case 'subscript':
      return possibleItems(node, depth);
    case 'call':
      return possibleResults(node, depth);
    default:
      return OPEN;
  }
}

const compiled = new WeakMap<Python.Expression, Evaluate>();

/** What the form of the expression allows and, where that is open and it stands in no `def`, its present value. */
function possibleValues(node: Python.Expression, depth: number): readonly Possible[] {
  spend();
  const possible = possibleByForm(node, depth);
  if (depth > 0 || (node.kind !== 'call' && node.kind !== 'subscript') || possible.every(isKnown)) return possible;
  const evaluate = compiled.get(node) ?? compileExpression(node);
  compiled.set(node, evaluate);
  // An unset variable may be set in another configuration, so its `None` is no outcome.
  return [...attempt(() => [evaluate(inlineScope())], []).filter((value) => value !== null), ...possible];
}

/**
 * Every text that `${@code}` can give, whatever the configuration and with no need of any layer.
 * The words of a `bb.utils.filter` are listed singly, not in each combination.
 * A part that is no choice between texts, such as `d.getVar('A')`, counts with its present value and leaves the list incomplete.
 */
export function inlineOutcomes(code: string, host: PythonHost): Outcomes {
  const expression = expressionOf(parsePython(code, 'expression'));
  const results = attempt(
    () => withRun(host, () => combine([expression ? possibleValues(expression, 0) : OPEN], str)),
    OPEN,
  );
  return { texts: [...new Set(results.filter((text) => typeof text === 'string'))], complete: results.every(isKnown) };
}
