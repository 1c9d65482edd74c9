import type { Python } from '@bblint/parser';
import { getAttribute, setAttribute } from '../runtime/attributes';
import { toSequence } from '../runtime/collections';
import { raise } from '../runtime/exceptions';
import { deleteItem, getItem, setItem, setSlice, type Slice } from '../runtime/items';
import { inPlace } from '../runtime/operators';
import { unsupported } from '../runtime/run';
import type { Value } from '../runtime/values';
import { compileExpression, type Evaluate } from './expressions';
import type { Scope } from './scope';

export type Assign = (scope: Scope, value: Value) => void;

export function compileSlice({ lower, upper, step }: Python.NodeOf<'slice'>): (scope: Scope) => Slice {
  const [from, to, by] = [lower, upper, step].map((bound) => bound && compileExpression(bound));
  return (scope) => [from?.(scope) ?? null, to?.(scope) ?? null, by?.(scope) ?? null];
}

function compileUnpacking(targets: readonly Python.Expression[]): Assign {
  const star = targets.findIndex((target) => target.kind === 'starred');
  const assigns = targets.map((target) => compileTarget(target.kind === 'starred' ? target.value : target));
  return (scope, value) => {
    const items = toSequence(value);
    const spare = items.length - assigns.length;
    if (star < 0 ? spare !== 0 : spare < -1)
      raise('ValueError', `cannot unpack ${items.length} values into ${assigns.length}`);
    if (star >= 0) items.splice(star, 0, items.splice(star, spare + 1));
    for (const [index, assign] of assigns.entries()) assign(scope, items[index] ?? null);
  };
}

export function compileTarget(target: Python.Expression): Assign {
  if (target.kind === 'name') {
    return (scope, value) => {
      scope.set(target.name, value);
    };
  }
  if (target.kind === 'tuple' || target.kind === 'list') return compileUnpacking(target.items);
  if (target.kind !== 'attribute' && target.kind !== 'subscript')
    return () => raise('SyntaxError', 'cannot assign to this');
  const object = compileExpression(target.object);
  if (target.kind === 'attribute') {
    return (scope, value) => {
      setAttribute(object(scope), target.name, value);
    };
  }
  if (target.index.kind === 'slice') {
    const slice = compileSlice(target.index);
    return (scope, value) => {
      setSlice(object(scope), slice(scope), value);
    };
  }
  const index = compileExpression(target.index);
  return (scope, value) => {
    setItem(object(scope), index(scope), value);
  };
}

/** `target += operand`, which evaluates the parts of the target once. */
export function compileUpdate(target: Python.Expression, operator: string, operand: Evaluate): (scope: Scope) => void {
  if (target.kind === 'name') {
    return (scope) => {
      scope.set(target.name, inPlace(operator, scope.get(target.name), operand(scope)));
    };
  }
  if (target.kind !== 'attribute' && target.kind !== 'subscript')
    return () => raise('SyntaxError', 'cannot assign to this');
  const object = compileExpression(target.object);
  if (target.kind === 'attribute') {
    return (scope) => {
      const owner = object(scope);
      setAttribute(owner, target.name, inPlace(operator, getAttribute(owner, target.name), operand(scope)));
    };
  }
  const index = compileExpression(target.index);
  return (scope) => {
    const [owner, key] = [object(scope), index(scope)];
    setItem(owner, key, inPlace(operator, getItem(owner, key), operand(scope)));
  };
}

export function compileDeletion(target: Python.Expression): (scope: Scope) => void {
  if (target.kind === 'name')
    return (scope) => scope.bindings.delete(target.name) || raise('NameError', `name '${target.name}' is not defined`);
  if (target.kind !== 'subscript') return () => unsupported(`del on a ${target.kind}`);
  const object = compileExpression(target.object);
  if (target.index.kind === 'slice') {
    const assign = compileTarget(target);
    return (scope) => {
      assign(scope, []);
    };
  }
  const index = compileExpression(target.index);
  return (scope) => {
    deleteItem(object(scope), index(scope));
  };
}
