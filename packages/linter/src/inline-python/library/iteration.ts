import { call } from '../runtime/attributes';
import { eachItem, eachMember, isOrdered, lengthOf, needOrder, toList, toSequence } from '../runtime/collections';
import { order } from '../runtime/comparisons';
import { expectInt, raise } from '../runtime/exceptions';
import { getItem } from '../runtime/items';
import { native } from '../runtime/native';
import { binary } from '../runtime/operators';
import { isPython2, spendOnItems, unsupported } from '../runtime/run';
import { isTruthy, PyFunction, PyIterator, PyObject, PySet, PyTuple, type Value } from '../runtime/values';
import { sortValues } from './collection-methods';

class PyRange extends PyObject {
  readonly typeName = 'range';

  constructor(readonly numbers: Value[]) {
    super();
  }

  attribute(): undefined {
    return undefined;
  }

  override items(): Value[] {
    return this.numbers;
  }

  override item(index: Value): Value {
    return getItem(this.numbers, index);
  }
}

function range(first: Value, second?: Value, stride: Value = 1): Value {
  const [start, stop] = second === undefined ? [0, expectInt(first)] : [expectInt(first), expectInt(second)];
  const step = expectInt(stride) || raise('ValueError', 'the step of a range must not be zero');
  const length = Math.max(0, Math.ceil((stop - start) / step));
  spendOnItems(length);
  const numbers = Array.from({ length }, (_, index) => start + index * step);
  return isPython2() ? numbers : new PyRange(numbers);
}

/** An iterator over what `produce` makes of each member, whose order is known as far as that of `source` is. */
function derive(source: Value, produce: (member: Value) => Value | undefined): PyIterator {
  const members = eachMember(source);
  function* items(): Generator<Value> {
    for (const member of members) {
      iterator.ordered &&= isOrdered(source);
      const item = produce(member);
      if (item !== undefined) yield item;
    }
  }
  const iterator = new PyIterator(items(), isOrdered(source));
  return iterator;
}

function listInPython2(iterator: PyIterator): Value {
  return isPython2() ? toList(iterator) : iterator;
}

function zip(sources: readonly Value[]): PyIterator {
  const iterators = sources.map((source) => (eachMember(source), eachItem(source)));
  function* rows(): Generator<Value> {
    while (iterators.length > 0) {
      const row: Value[] = [];
      for (const iterator of iterators) {
        const next = iterator.next();
        if (next.done) return;
        row.push(next.value);
      }
      yield new PyTuple(row);
    }
  }
  return new PyIterator(rows());
}

function extreme(sign: number): PyFunction {
  return new PyFunction((args, keywords) => {
    const key = keywords?.get('key') ?? null;
    const items = args.length > 1 ? [...args] : toList(args[0] ?? null);
    const keys = key === null ? items : needOrder(items).map((item) => call(key, [item]));
    const best = keys.reduce<number>(
      (found, item, index) => (index > 0 && sign * order(item, keys[found] ?? null) > 0 ? index : found),
      0,
    );
    const result = items.length > 0 ? items[best] : keywords?.get('default');
    return result === undefined ? raise('ValueError', 'the sequence is empty') : result;
  });
}

function includesTruth(source: Value, truth: boolean): boolean {
  for (const member of eachMember(source)) if (isTruthy(member) === truth) return true;
  return false;
}

/** The built-in functions that make or consume iterables. */
export function iterationBuiltins(): Record<string, Value> {
  return {
    len: native('object', lengthOf),
    range: native('start stop? step?', range),
    sorted: native('iterable key? reverse?', (items, key = null, reverse = false) =>
      sortValues(toList(items), key, reverse),
    ),
    reversed: native('sequence', (items) => {
      if (items instanceof PyIterator || items instanceof PySet) raise('TypeError', 'only a sequence can be reversed');
      return new PyIterator(toSequence(items).reverse().values());
    }),
    enumerate: native('iterable start?', (items, start = 0) => {
      let index = expectInt(start);
      return derive(needOrder(items), (item) => new PyTuple([index++, (needOrder(items), item)]));
    }),
    zip: native('*', (...sources) => listInPython2(zip(sources))),
    map: native('function iterable *', (mapper, source, ...more) => {
      if (more.length === 0) return listInPython2(derive(source, (item) => call(mapper, [item])));
      return isPython2()
        ? unsupported('map over several sequences')
        : derive(zip([source, ...more]), (row) => call(mapper, toList(row)));
    }),
    filter: native('function iterable', (test, source) => {
      if (isPython2() && (typeof source === 'string' || source instanceof PyTuple))
        unsupported('filter on a str or tuple');
      return listInPython2(
        derive(source, (item) => (isTruthy(test === null ? item : call(test, [item])) ? item : undefined)),
      );
    }),
    iter: native('iterable', (source) => (source instanceof PyIterator ? source : derive(source, (item) => item))),
    next: native('iterator default?', (iterator, fallback?: Value) => {
      if (!(iterator instanceof PyIterator)) return raise('TypeError', 'next needs an iterator');
      const next = eachItem(iterator).next();
      if (!next.done) return next.value;
      return fallback === undefined ? raise('StopIteration', '') : fallback;
    }),
    any: native('iterable', (items) => includesTruth(items, true)),
    all: native('iterable', (items) => !includesTruth(items, false)),
    min: extreme(-1),
    max: extreme(1),
    sum: native('iterable start?', (source, start = 0) => {
      if (typeof start === 'string') raise('TypeError', 'sum cannot join strings');
      const items = toList(source);
      return (items.every((item) => typeof item === 'number') ? items : needOrder(items)).reduce<Value>(
        (total, item) => binary('+', total, item),
        start,
      );
    }),
  };
}
