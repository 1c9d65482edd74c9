import { call } from '../runtime/attributes';
import {
  addMember,
  eachMember,
  extendList,
  getEntry,
  hashOf,
  isOrdered,
  makeDict,
  makeSet,
  needOrder,
  PyView,
  setEntry,
  setOrdered,
  toList,
  updateDict,
} from '../runtime/collections';
import { equals, order } from '../runtime/comparisons';
import { expectInt, raise } from '../runtime/exceptions';
import { deleteItem, getItem, missingKey, setSlice } from '../runtime/items';
import { lazyTable, native } from '../runtime/native';
import { combineSets, replaceMembers } from '../runtime/operators';
import { isPython2, spendOnItems, unsupported } from '../runtime/run';
import { isTruthy, PyDict, PyFunction, PyIterator, PySet, PyTuple, typeName, type Value } from '../runtime/values';

type Maker<Self> = (signature: string, run: (self: Self, ...args: Value[]) => Value) => PyFunction;

/** Makes methods that refuse an object of another type, which `list.append(1, 2)` would give them. */
function methodsOf<Self extends Value>(
  accepts: (value: Value) => value is Self,
  error: 'TypeError' | 'AttributeError' = 'TypeError',
): Maker<Self> {
  return (signature, run) =>
    native(`self ${signature}`.trimEnd(), (self, ...args) =>
      accepts(self) ? run(self, ...args) : raise(error, `a ${typeName(self)} has no such method`),
    );
}

/** For a method that changes its object and returns `None`. */
function changing<Self>(
  method: Maker<Self>,
  signature: string,
  run: (self: Self, ...args: Value[]) => unknown,
): PyFunction {
  return method(signature, (self, ...args) => {
    run(self, ...args);
    return null;
  });
}

/** A sorted copy. Its order is known even if that of `items` is not, unless two keys tie. */
export function sortValues(items: Value[], key: Value, reverse: Value): Value[] {
  const direction = isTruthy(reverse) ? -1 : 1;
  const keyed = items.map((item) => ({ item, key: key === null ? item : call(key, [item]) }));
  if (keyed.some(({ key }) => key instanceof PySet)) unsupported('sorting by sets');
  keyed.sort((left, right) => direction * order(left.key, right.key));
  const ties =
    key !== null &&
    !isOrdered(items) &&
    keyed.some((entry, index) => index > 0 && equals(entry.key, keyed[index - 1]?.key ?? null));
  return setOrdered(
    keyed.map(({ item }) => item),
    !ties,
  );
}

function indexOf(sequence: Value, item: Value): number {
  const index = needOrder(toList(sequence)).findIndex((member) => equals(member, item));
  return index < 0 ? raise('ValueError', 'the item is not in the sequence') : index;
}

function sequenceMethods(): Record<string, PyFunction> {
  const method = methodsOf((value) => Array.isArray(value) || value instanceof PyTuple);
  return {
    index: method('value *', (self, item, ...bounds) =>
      bounds.length > 0 ? unsupported('index with bounds') : indexOf(self, item),
    ),
    count: method('value', (self, item) => toList(self).filter((member) => equals(member, item)).length),
  };
}

export const tupleMethods = lazyTable(sequenceMethods);

export const listMethods = lazyTable<PyFunction>(() => {
  const method = methodsOf((value) => Array.isArray(value));
  return {
    ...sequenceMethods(),
    append: changing(method, 'item', (self, item) => extendList(self, [item])),
    extend: changing(method, 'items', extendList),
    insert: changing(method, 'index item', (self, index, item) => {
      setSlice(self, [expectInt(index), index, null], [item]);
    }),
    remove: changing(method, 'item', (self, item) => {
      deleteItem(self, indexOf(self, item));
    }),
    pop: method('index?', (self, index = -1) => {
      const item = getItem(self, index);
      if (index === -1) self.pop();
      else deleteItem(self, index);
      return item;
    }),
    clear: changing(method, '', (self) => (self.length = 0)),
    copy: method('', toList),
    reverse: changing(method, '', (self) => {
      spendOnItems(self.length);
      self.reverse();
    }),
    sort: changing(method, 'key? reverse?', (self, key = null, reverse = false) => {
      const sorted = sortValues(self, key, reverse);
      self.length = 0;
      extendList(self, sorted);
    }),
  };
});

/** `dict(source, **keywords)` and `update`. */
export function fillDict(
  dict: PyDict,
  [source, extra]: readonly Value[],
  keywords: Iterable<readonly [string, Value]> = [],
): PyDict {
  if (extra !== undefined) raise('TypeError', 'expected at most one argument');
  return updateDict(source === undefined ? dict : updateDict(dict, source), makeDict(keywords));
}

export function dictFromKeys(): PyFunction {
  return native('iterable value?', (source, value = null) => {
    const keys = toList(source);
    const dict = makeDict(keys.map((key) => [key, value]));
    dict.ordered &&= isOrdered(keys);
    return dict;
  });
}

export const dictMethods = lazyTable<PyFunction>(() => {
  const method = methodsOf((value) => value instanceof PyDict);
  const view = (part: PyView['part']): PyFunction =>
    method('', (self) => (isPython2() ? toList(new PyView(self, part)) : new PyView(self, part)));
  const iterator = (part: PyView['part']): PyFunction =>
    method('', (self) => new PyIterator(eachMember(new PyView(self, part)), isOrdered(self)));
  return {
    get: method('key default?', (self, key, fallback = null) => {
      const value = getEntry(self, key);
      return value === undefined ? fallback : value;
    }),
    setdefault: method('key default?', (self, key, fallback = null) => {
      if (getEntry(self, key) === undefined) setEntry(self, key, fallback);
      return getItem(self, key);
    }),
    pop: method('key default?', (self, key, fallback?: Value) => {
      const value = getEntry(self, key);
      self.entries.delete(hashOf(key));
      if (value !== undefined) return value;
      return fallback === undefined ? missingKey(key) : fallback;
    }),
    update: new PyFunction(([self, ...args], keywords) => {
      fillDict(self instanceof PyDict ? self : raise('TypeError', 'update needs a dict'), args, keywords);
      return null;
    }),
    keys: view('keys'),
    values: view('values'),
    items: view('items'),
    copy: method('', (self) => (self.subclass ? unsupported(`${self.subclass}.copy`) : updateDict(new PyDict(), self))),
    clear: changing(method, '', (self) => {
      self.entries.clear();
    }),
    has_key: method('key', (self, key) => getEntry(self, key) !== undefined),
    iterkeys: iterator('keys'),
    itervalues: iterator('values'),
    iteritems: iterator('items'),
  };
});

function combine(operator: string, set: PySet, others: readonly Value[]): PySet {
  const copy = makeSet(eachMember(set), set.frozen);
  return others.reduce<PySet>(
    (result, other) => combineSets(operator, result, makeSet(eachMember(other))) ?? result,
    copy,
  );
}

export const setMethods = lazyTable<PyFunction>(() => {
  const method = methodsOf((value) => value instanceof PySet);
  const mutator = methodsOf((value): value is PySet => value instanceof PySet && !value.frozen, 'AttributeError');
  const combiner = (operator: string): PyFunction => method('*', (self, ...others) => combine(operator, self, others));
  const updater = (operator: string): PyFunction =>
    changing(mutator, '*', (self, ...others) => replaceMembers(self, combine(operator, self, others)));
  return {
    union: combiner('|'),
    intersection: combiner('&'),
    difference: combiner('-'),
    symmetric_difference: combiner('^'),
    copy: combiner('|'),
    update: updater('|'),
    intersection_update: updater('&'),
    difference_update: updater('-'),
    symmetric_difference_update: updater('^'),
    issubset: method('other', (self, other) => !isTruthy(combine('-', self, [other]))),
    issuperset: method('other', (self, other) => !isTruthy(combine('-', makeSet(eachMember(other)), [self]))),
    isdisjoint: method('other', (self, other) => !isTruthy(combine('&', self, [other]))),
    add: changing(mutator, 'item', addMember),
    discard: changing(mutator, 'item', (self, item) => self.members.delete(hashOf(item))),
    remove: changing(mutator, 'item', (self, item) => self.members.delete(hashOf(item)) || missingKey(item)),
    clear: changing(mutator, '', (self) => replaceMembers(self, new PySet())),
    pop: mutator('', (self) => {
      const [member] = needOrder(self).members.values();
      self.members.clear();
      return member === undefined ? raise('KeyError', 'pop from an empty set') : member;
    }),
  };
});
