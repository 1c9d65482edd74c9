import { countable, extendList, getEntry, hashOf, needOrder, setEntry, toSequence } from './collections';
import { expectInt, raise } from './exceptions';
import { spendOnItems, unsupported } from './run';
import { PyDict, PyObject, PyTuple, typeName, type Value } from './values';

export type Slice = readonly [lower: Value, upper: Value, step: Value];

function sequenceOf(value: Value): string | readonly Value[] {
  if (typeof value === 'string') return countable(value);
  if (Array.isArray(value)) return needOrder(value);
  if (value instanceof PyTuple) return value.items;
  if (value instanceof PyObject) return unsupported(`a subscript on a ${value.typeName}`);
  return raise('TypeError', `'${typeName(value)}' object is not subscriptable`);
}

function mutable(value: Value): Value[] {
  if (value instanceof PyObject) unsupported(`item assignment on a ${value.typeName}`);
  return Array.isArray(value)
    ? needOrder(value)
    : raise('TypeError', `'${typeName(value)}' object does not support item assignment`);
}

export function position(index: Value, length: number): number {
  const given = expectInt(index);
  return given >= -length && given < length ? (given + length) % length : raise('IndexError', 'index out of range');
}

export function missingKey(key: Value): never {
  return raise('KeyError', typeof key === 'string' ? `'${key}'` : typeName(key));
}

export function getItem(container: Value, key: Value): Value {
  if (container instanceof PyDict) {
    if (container.makeDefault && getEntry(container, key) === undefined)
      setEntry(container, key, container.makeDefault());
    const value = getEntry(container, key);
    return value === undefined ? missingKey(key) : value;
  }
  if (container instanceof PyObject && container.item) return container.item(key);
  const sequence = sequenceOf(container);
  return sequence[position(key, sequence.length)] ?? null;
}

export function setItem(container: Value, key: Value, value: Value): void {
  if (container instanceof PyDict) {
    setEntry(container, key, value);
  } else {
    const list = mutable(container);
    list[position(key, list.length)] = value;
  }
}

export function deleteItem(container: Value, key: Value): void {
  if (container instanceof PyDict) {
    if (!container.entries.delete(hashOf(key))) missingKey(key);
  } else {
    const list = mutable(container);
    spendOnItems(list.length);
    list.splice(position(key, list.length), 1);
  }
}

function resolve([lower, upper, stride]: Slice, length: number): { from: number; count: number; step: number } {
  const step = stride === null ? 1 : expectInt(stride);
  if (step === 0) raise('ValueError', 'slice step cannot be zero');
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (bound: Value, fallback: number): number => {
    if (bound === null) return fallback;
    const index = expectInt(bound);
    return Math.max(least, Math.min(most, index < 0 ? index + length : index));
  };
  const from = clamp(lower, step > 0 ? least : most);
  return { from, count: Math.max(0, Math.ceil((clamp(upper, step > 0 ? most : least) - from) / step)), step };
}

export function getSlice(container: Value, slice: Slice): Value {
  const sequence = sequenceOf(container);
  const { from, count, step } = resolve(slice, sequence.length);
  if (typeof sequence === 'string' && step === 1) return sequence.slice(from, from + count);
  spendOnItems(count);
  const items = Array.from({ length: count }, (_, index) => sequence[from + index * step] ?? null);
  if (typeof sequence === 'string') return (items as string[]).join('');
  return container instanceof PyTuple ? new PyTuple(items) : items;
}

export function setSlice(container: Value, slice: Slice, replacement: Value): void {
  const list = mutable(container);
  const { from, count, step } = resolve(slice, list.length);
  if (step !== 1) unsupported('assignment to a slice with a step');
  const items = toSequence(replacement);
  const tail = list.splice(from).slice(count);
  extendList(extendList(list, items), tail);
}
