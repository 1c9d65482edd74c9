import { raise } from './exceptions';
import { checkSize, isPython2, joinTexts, spend, spendOnItems, spendOnText, unknown, unsupported } from './run';
import { numberOf, PyDict, PyIterator, PyObject, PySet, PyTuple, typeName, type Hash, type Value } from './values';

/** Lists whose items are known and whose order is not, because it came from a set or a directory. */
const shuffled = new WeakSet<readonly Value[]>();

export function isOrdered(value: Value): boolean {
  if (Array.isArray(value)) return value.length < 2 || !shuffled.has(value);
  if (value instanceof PySet) return value.members.size < 2;
  if (value instanceof PyDict) return value.entries.size < 2 || value.ordered;
  if (value instanceof PyView) return isOrdered(value.dict);
  return value instanceof PyIterator ? value.ordered : true;
}

export function setOrdered(list: Value[], ordered: boolean): Value[] {
  if (ordered) shuffled.delete(list);
  else shuffled.add(list);
  return list;
}

export function needOrder<T extends Value>(value: T): T {
  return isOrdered(value) ? value : unknown('depends on the order of a set or another unordered collection');
}

/** Guards what counts characters: JavaScript counts UTF-16 units, Python 3 code points and Python 2 bytes. */
export function countable(text: string): string {
  spendOnText(text.length);
  return (isPython2() ? /[^\0-\x7f]/ : /[\ud800-\udfff]/).test(text)
    ? unsupported('positions in non-ASCII text')
    : text;
}

/** What `keys`, `values` and `items` of a dictionary give. */
export class PyView extends PyObject {
  readonly typeName: string;

  constructor(
    readonly dict: PyDict,
    readonly part: 'keys' | 'values' | 'items',
  ) {
    super();
    this.typeName = `dict_${part}`;
  }

  attribute(): undefined {
    return undefined;
  }

  override items(): Value[] {
    spendOnItems(this.dict.entries.size);
    return Array.from(this.dict.entries.values(), (entry) =>
      this.part === 'items' ? new PyTuple(entry) : entry[this.part === 'keys' ? 0 : 1],
    );
  }
}

function* keysOf({ entries }: PyDict): Generator<Value> {
  const { size } = entries;
  for (const [key] of entries.values()) {
    yield key;
    if (entries.size !== size) raise('RuntimeError', 'dictionary changed size during iteration');
  }
}

function sourceOf(value: Value): Iterable<Value> {
  if (Array.isArray(value)) return value;
  if (typeof value === 'string') return countable(value);
  if (value instanceof PyTuple) return value.items;
  if (value instanceof PySet) return [...value.members.values()];
  if (value instanceof PyDict) return keysOf(value);
  // With no `return` method, leaving a loop early does not close the generator.
  if (value instanceof PyIterator) return { [Symbol.iterator]: () => ({ next: () => value.source.next() }) };
  if (value instanceof PyObject) return value.items?.() ?? unsupported(`a loop over a ${value.typeName}`);
  return raise('TypeError', `'${typeName(value)}' object is not iterable`);
}

function* paying(source: Iterable<Value>): Generator<Value> {
  for (const item of source) {
    spend();
    yield item;
  }
}

/** The items one at a time, for a use that their order cannot affect. */
export function eachMember(value: Value): Generator<Value> {
  return paying(sourceOf(value));
}

/** The items one at a time, in an order that must be known. */
export function* eachItem(value: Value): Generator<Value> {
  for (const item of eachMember(needOrder(value))) {
    needOrder(value);
    yield item;
  }
}

/** A new list of the items, which remembers whether their order is known. */
export function toList(value: Value): Value[] {
  const list: Value[] = [];
  for (const item of eachMember(value)) checkSize(list.push(item));
  return isOrdered(value) ? list : setOrdered(list, false);
}

export function toSequence(value: Value): Value[] {
  return needOrder(toList(value));
}

export function extendList(list: Value[], more: Value): Value[] {
  const items = toList(more);
  checkSize(list.length + items.length);
  if (list.length < 2) setOrdered(list, true);
  for (const item of items) list.push(item);
  return isOrdered(items) ? list : setOrdered(list, false);
}

export function lengthOf(value: Value): number {
  if (typeof value === 'string') return countable(value).length;
  if (Array.isArray(value)) return value.length;
  if (value instanceof PyTuple) return value.items.length;
  if (value instanceof PyDict) return value.entries.size;
  if (value instanceof PySet) return value.members.size;
  if (value instanceof PyObject) return value.items?.().length ?? unsupported(`the length of a ${value.typeName}`);
  return raise('TypeError', `object of type '${typeName(value)}' has no len()`);
}

function describeHash(value: Value): string {
  const hash = hashOf(value);
  if (hash !== null && typeof hash === 'object') return unsupported(`a ${typeName(value)} inside a key`);
  return typeof hash === 'string' ? `${hash.length}:${hash}` : String(hash);
}

/** Tuples and frozen sets become strings that open with NUL, and a string that opens so gets a second. */
export function hashOf(value: Value): Hash {
  if (typeof value === 'string') {
    spendOnText(value.length);
    return value.startsWith('\0') ? `\0${value}` : value;
  }
  spend();
  if (value instanceof PyTuple) return `\0(${joinTexts(value.items.map(describeHash), ',')}`;
  if (value instanceof PySet && value.frozen)
    return `\0{${joinTexts([...value.members.values()].map(describeHash).sort(), ',')}`;
  if (Array.isArray(value) || value instanceof PyDict || value instanceof PySet)
    raise('TypeError', `unhashable type: '${typeName(value)}'`);
  return numberOf(value) ?? value;
}

export function addMember(set: PySet, member: Value): void {
  const hash = hashOf(member);
  if (!set.members.has(hash)) checkSize(set.members.set(hash, member).size);
}

export function makeSet(members: Iterable<Value>, frozen = false): PySet {
  const set = new PySet(frozen);
  for (const member of members) addMember(set, member);
  return set;
}

export function getEntry(dict: PyDict, key: Value): Value | undefined {
  return dict.entries.get(hashOf(key))?.[1];
}

export function setEntry({ entries }: PyDict, key: Value, value: Value): void {
  const hash = hashOf(key);
  checkSize(entries.set(hash, [entries.get(hash)?.[0] ?? key, value]).size);
}

export function makeDict(entries: Iterable<readonly [Value, Value]>): PyDict {
  const dict = new PyDict();
  for (const [key, value] of entries) setEntry(dict, key, value);
  return dict;
}

/** Takes another dictionary, or pairs. */
export function updateDict(dict: PyDict, source: Value): PyDict {
  const pairs = toList(source instanceof PyDict ? new PyView(source, 'items') : source);
  const expected = dict.entries.size + pairs.length;
  for (const pair of pairs) {
    const [key, value, extra] = toSequence(pair);
    if (key === undefined || value === undefined || extra !== undefined)
      raise('ValueError', 'a dictionary is made of pairs');
    setEntry(dict, key, value);
  }
  // Where a key came twice, the order decided which value it kept.
  if (!(source instanceof PyDict) && dict.entries.size !== expected) needOrder(pairs);
  dict.ordered &&= isOrdered(pairs);
  return dict;
}
