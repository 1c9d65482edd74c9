import type { Python } from '@bblint/parser';
import { call, getAttribute } from '../runtime/attributes';
import {
  eachMember,
  extendList,
  isOrdered,
  makeSet,
  needOrder,
  setEntry,
  toList,
  toSequence,
  updateDict,
} from '../runtime/collections';
import { comparison } from '../runtime/comparisons';
import { expectString, raise } from '../runtime/exceptions';
import { formatValue } from '../runtime/format';
import { getItem, getSlice } from '../runtime/items';
import { Uninterpreted } from '../runtime/native';
import { binary, unary } from '../runtime/operators';
import { isPython2, joinTexts, spend, unknown, unsupported } from '../runtime/run';
import { convert } from '../runtime/text';
import {
  isTruthy,
  makeFloat,
  makeInt,
  PyDict,
  PyIterator,
  PyTuple,
  type Keywords,
  type Value,
} from '../runtime/values';
import { compileFunction } from './functions';
import { Scope } from './scope';
import { compileSlice, compileTarget } from './targets';

export type Evaluate = (scope: Scope) => Value;

function compileItems(nodes: readonly Python.Expression[]): (scope: Scope) => Value[] {
  const items = nodes.map((node) => compileExpression(node.kind === 'starred' ? node.value : node));
  if (nodes.every((node) => node.kind !== 'starred')) return (scope) => items.map((item) => item(scope));
  return (scope) =>
    items.reduce<Value[]>(
      (list, item, index) => extendList(list, nodes[index]?.kind === 'starred' ? item(scope) : [item(scope)]),
      [],
    );
}

function expectDict(value: Value): PyDict {
  return value instanceof PyDict ? value : unsupported('** on something other than a dict');
}

function compileKeywords(nodes: readonly Python.Keyword[]): (scope: Scope) => Keywords {
  if (nodes.length === 0) return () => undefined;
  const compiled = nodes.map(({ name, value }) => ({ name, value: compileExpression(value) }));
  return (scope) => {
    const keywords = new Map<string, Value>();
    for (const { name, value } of compiled) {
      const entries = name === undefined ? expectDict(value(scope)).entries.values() : [[name, value(scope)] as const];
      for (const [key, item] of entries) {
        spend();
        if (keywords.has(expectString(key))) raise('TypeError', 'several values for one keyword argument');
        keywords.set(expectString(key), item);
      }
    }
    return keywords;
  };
}

function compileCall(node: Python.NodeOf<'call'>): Evaluate {
  const [callee, args, keywords] = [
    compileExpression(node.callee),
    compileItems(node.args),
    compileKeywords(node.keywords),
  ];
  const spreads = node.args.some(({ kind }) => kind === 'starred');
  const name = 'name' in node.callee ? node.callee.name : '';
  return (scope) => {
    let target;
    try {
      target = callee(scope);
    } catch (error) {
      if (error instanceof Uninterpreted && error.dottedName.endsWith(`.${name}`)) unknown(`calls ${error.dottedName}`);
      throw error;
    }
    return call(target, spreads ? needOrder(args(scope)) : args(scope), keywords(scope));
  };
}

function compileFormat(parts: readonly Python.FormatPart[]): (scope: Scope) => string {
  const compiled = parts.map((part): ((scope: Scope) => string) => {
    if (typeof part === 'string') return () => part;
    const [value, spec] = [compileExpression(part.value), compileFormat(part.spec)];
    return (scope) => formatValue(part.conversion ? convert(value(scope), part.conversion) : value(scope), spec(scope));
  });
  return (scope) => joinTexts(compiled.map((part) => part(scope)));
}

function compileComprehension({ form, element, loops }: Python.NodeOf<'comprehension'>): Evaluate {
  const produce = compileExpression(element);
  const compiled = loops.map(({ target, source, conditions }) => ({
    assign: compileTarget(target),
    source: compileExpression(source),
    conditions: conditions.map(compileExpression),
  }));
  return (outer) => {
    // A list comprehension of Python 2 has no scope of its own.
    const scope = form === 'list' && isPython2() ? outer : new Scope(outer.beyond('class'), 'comprehension');

    function* loop(level: number, source: Value, members: Iterable<Value>): Generator<Value> {
      const [current, inner] = [compiled[level], compiled[level + 1]];
      for (const member of members) {
        iterator.ordered &&= isOrdered(source);
        current?.assign(scope, member);
        if (!current?.conditions.every((condition) => isTruthy(condition(scope)))) continue;
        if (inner) {
          const next = inner.source(scope);
          yield* loop(level + 1, next, eachMember(next));
        } else {
          yield produce(scope);
        }
      }
    }

    const first = compiled[0]?.source(outer) ?? null;
    const iterator = new PyIterator(loop(0, first, eachMember(first)), isOrdered(first));
    if (form === 'generator') return iterator;
    if (form === 'list') return toList(iterator);
    return form === 'set' ? makeSet(eachMember(iterator)) : updateDict(new PyDict(), iterator);
  };
}

function compileDict({ entries }: Python.NodeOf<'dict'>): Evaluate {
  const compiled = entries.map(({ key, value }) => ({
    key: key && compileExpression(key),
    value: compileExpression(value),
  }));
  return (scope) => {
    const dict = new PyDict();
    for (const { key, value } of compiled) {
      if (key) setEntry(dict, key(scope), value(scope));
      else updateDict(dict, expectDict(value(scope)));
    }
    return dict;
  };
}

function compileComparison({ left, links }: Python.NodeOf<'compare'>): Evaluate {
  const first = compileExpression(left);
  const compiled = links.map(({ operator, right }) => ({
    holds: comparison(operator),
    right: compileExpression(right),
  }));
  return (scope) => {
    let previous = first(scope);
    return compiled.every(({ holds, right }) => holds(previous, (previous = right(scope))));
  };
}

function compileYield({ value, delegates }: Python.NodeOf<'yield'>): Evaluate {
  const produce = value && compileExpression(value);
  return (scope) => {
    const item = produce?.(scope) ?? null;
    extendList(
      scope.yielded ?? raise('SyntaxError', 'yield outside a function'),
      delegates ? toSequence(item) : [item],
    );
    return null;
  };
}

function compileNode(node: Python.Expression): Evaluate {
  switch (node.kind) {
    case 'name':
      return (scope) => scope.get(node.name);
    case 'constant':
      return () => node.value;
    case 'string':
      return node.bytes ? () => (isPython2() ? node.value : unsupported('bytes')) : () => node.value;
    case 'number':
      return () => (node.float ? makeFloat(node.value) : makeInt(node.value));
    case 'fstring':
      return compileFormat(node.parts);
    case 'list':
      return compileItems(node.items);
    case 'tuple':
    case 'set': {
      const items = compileItems(node.items);
      return node.kind === 'set' ? (scope) => makeSet(items(scope)) : (scope) => new PyTuple(needOrder(items(scope)));
    }
    case 'dict':
      return compileDict(node);
    case 'comprehension':
      return compileComprehension(node);
    case 'attribute': {
      const object = compileExpression(node.object);
      return (scope) => getAttribute(object(scope), node.name);
    }
    case 'subscript': {
      const object = compileExpression(node.object);
      if (node.index.kind === 'slice') {
        const slice = compileSlice(node.index);
        return (scope) => getSlice(object(scope), slice(scope));
      }
      const index = compileExpression(node.index);
      return (scope) => getItem(object(scope), index(scope));
    }
    case 'call':
      return compileCall(node);
    case 'unary': {
      const operand = compileExpression(node.operand);
      return (scope) => unary(node.operator, operand(scope));
    }
    case 'binary': {
      const [left, right] = [compileExpression(node.left), compileExpression(node.right)];
      return (scope) => binary(node.operator, left(scope), right(scope));
    }
    case 'logical': {
      const [left, right] = [compileExpression(node.left), compileExpression(node.right)];
      const stopsOn = node.operator === 'or';
      return (scope) => {
        const value = left(scope);
        return isTruthy(value) === stopsOn ? value : right(scope);
      };
    }
    case 'compare':
      return compileComparison(node);
    case 'conditional': {
      const [test, then, otherwise] = [
        compileExpression(node.test),
        compileExpression(node.then),
        compileExpression(node.otherwise),
      ];
      return (scope) => (isTruthy(test(scope)) ? then(scope) : otherwise(scope));
    }
    case 'lambda':
      return compileFunction('<lambda>', node.parameters, [
        { kind: 'return', value: node.result, start: node.start, end: node.end },
      ]);
    case 'named': {
      const produce = compileExpression(node.value);
      return (scope) => {
        const value = produce(scope);
        scope.beyond('comprehension').set(node.name, value);
        return value;
      };
    }
    case 'yield':
      return compileYield(node);
    case 'starred':
      return () => raise('SyntaxError', 'a starred expression cannot stand here');
    case 'slice':
      return () => unsupported('a slice inside a tuple');
    case 'opaque':
      return () => unsupported(node.what);
  }
}

export function compileExpression(node: Python.Expression): Evaluate {
  const evaluate = compileNode(node);
  return (scope) => {
    spend();
    return evaluate(scope);
  };
}
