import { call } from '../runtime/attributes';
import { eachItem, extendList, isOrdered, toList, toSequence } from '../runtime/collections';
import { expectString, raise } from '../runtime/exceptions';
import { lazyTable, native } from '../runtime/native';
import { isPython2, joinTexts, spend, spendOnItems, spendOnText, unsupported } from '../runtime/run';
import { PyDict, PyFunction, PyIterator, PyObject, PyTuple, type Value } from '../runtime/values';
import { fillDict } from './collection-methods';

const LOWER_CASE = 'abcdefghijklmnopqrstuvwxyz';

export const stringMembers = lazyTable(() => ({
  ascii_lowercase: LOWER_CASE,
  ascii_uppercase: LOWER_CASE.toUpperCase(),
  ascii_letters: LOWER_CASE + LOWER_CASE.toUpperCase(),
  digits: '0123456789',
  hexdigits: '0123456789abcdefABCDEF',
}));

function shellQuote(value: Value): string {
  const text = expectString(value ?? '');
  spendOnText(text.length * 5);
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'"'"'`)}'`;
}

function shellSplit(value: Value): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (const found of `${expectString(value)} `.matchAll(
    /([ \t\r\n]+)|([^ \t\r\n'"\\]+)|\\([^])(?!$)|'([^']*)'|"((?:[^"\\]|\\[^])*)"|[^]/g,
  )) {
    spend();
    spendOnText(found[0].length);
    const [, blank, bare, escaped, single, double] = found;
    const piece = bare ?? escaped ?? single ?? double?.replace(/\\(["\\])/g, '$1');
    if (!blank && piece === undefined) raise('ValueError', 'a quotation or an escape is not finished');
    if (blank && word !== undefined) words.push(word);
    word = piece === undefined ? undefined : (word ?? '') + piece;
  }
  return words;
}

export const shlexMembers = lazyTable(() => ({
  quote: native('s', shellQuote),
  join: native('split_command', (words) => joinTexts(toSequence(words).map(shellQuote), ' ')),
  split: native('s *', (text, ...options) =>
    options.length > 0 ? unsupported('options of shlex.split') : shellSplit(text),
  ),
}));

function percentEncode(value: Value, safe: Value = '/'): string {
  const [text, kept] = [expectString(value), new Set(expectString(safe))];
  spendOnText(text.length * 16);
  return text.replace(/[^\w.~-]/gu, (character) =>
    character < '\x80' && kept.has(character)
      ? character
      : Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

export const urlParseMembers = lazyTable(() => ({ quote: native('string safe?', percentEncode) }));

function orderedDict(args: readonly Value[], keywords: Parameters<typeof fillDict>[2]): PyDict {
  if (isPython2()) unsupported('OrderedDict in Python 2');
  const dict = fillDict(new PyDict(), args, keywords);
  dict.subclass = 'OrderedDict';
  return dict;
}

function defaultDict([factory = null, ...args]: readonly Value[], keywords: Parameters<typeof fillDict>[2]): PyDict {
  const dict = fillDict(new PyDict(), args, keywords);
  dict.subclass = 'defaultdict';
  if (factory !== null) dict.makeDefault = () => call(factory, []);
  return dict;
}

function namedTuple(_name: Value, names: Value): PyFunction {
  const fields =
    typeof names === 'string' ? (names.match(/[^\s,]+/g) ?? []) : toSequence(names).map((name) => expectString(name));
  spendOnItems(fields.length);
  if (!fields.every((field) => /^[a-z]\w*$/i.test(field))) unsupported('such fields of a named tuple');
  return native(fields.join(' '), (...items) => new PyTuple(items, fields));
}

export const collectionsMembers = lazyTable(() => ({
  OrderedDict: new PyFunction(orderedDict),
  defaultdict: new PyFunction(defaultDict),
  namedtuple: native('typename field_names', namedTuple),
}));

function chain(sources: Value): PyIterator {
  const items = toSequence(sources).reduce<Value[]>((list, source) => extendList(list, source), []);
  return new PyIterator(items.values(), isOrdered(items));
}

class Chain extends PyObject {
  readonly typeName = 'type';

  attribute(name: string): Value | undefined {
    return name === 'from_iterable' ? native('iterable', chain) : undefined;
  }

  override call(args: readonly Value[]): Value {
    return chain([...args]);
  }
}

function product(...sources: Value[]): PyIterator {
  const rows = sources.map(toSequence).reduce<Value[][]>(
    (heads, tails) => {
      spendOnItems(heads.length * tails.length * sources.length);
      return heads.flatMap((head) => tails.map((tail) => [...head, tail]));
    },
    [[]],
  );
  return new PyIterator(rows.map((row) => new PyTuple(row)).values());
}

export const itertoolsMembers = lazyTable(() => ({ chain: new Chain(), product: native('*', product) }));

function reduce(combine: Value, source: Value, initial?: Value): Value {
  let result = initial;
  for (const item of eachItem(source)) result = result === undefined ? item : call(combine, [result, item]);
  return result === undefined ? raise('TypeError', 'reduce of an empty sequence with no initial value') : result;
}

export const functoolsMembers = lazyTable(() => ({
  reduce: native('function iterable initial?', reduce),
  partial: new PyFunction(
    ([target = null, ...first], fixed) =>
      new PyFunction((args, keywords) =>
        call(target, toList([...first, ...args]), new Map([...(fixed ?? []), ...(keywords ?? [])])),
      ),
  ),
  wraps: native('wrapped', () => native('wrapper', (wrapper) => wrapper)),
}));
