import { toList } from '../runtime/collections';
import { exceptionClass, expectString, raise } from '../runtime/exceptions';
import { lazyTable, native } from '../runtime/native';
import { str } from '../runtime/text';
import { isTruthy, PyFunction, PyTuple, type Value } from '../runtime/values';
import { PyDatastore, readVariable, storeOf } from './datastore';
import { wordsOf } from './string-methods';

function silent(): PyFunction {
  return new PyFunction(() => null);
}

export const bbMembers = lazyTable(() => ({
  plain: silent(),
  debug: silent(),
  note: silent(),
  verbnote: silent(),
  warn: silent(),
  warnonce: silent(),
  error: silent(),
  erroronce: silent(),
  fatal: new PyFunction((args) => raise('bb.BBHandledException', args.map(str).join(''))),
  BBHandledException: exceptionClass('bb.BBHandledException'),
}));

/** Whether each wanted word is in the variable, or nothing if the variable is unset or empty. */
function lookFor(variable: Value, wanted: Value, d: Value): { word: Value; present: boolean }[] | undefined {
  const value = readVariable(storeOf(d), variable, true);
  if (!isTruthy(value)) return undefined;
  const words: readonly Value[] = wordsOf(expectString(value));
  return toList(typeof wanted === 'string' ? wordsOf(wanted) : wanted).map((word) => ({
    word,
    present: words.includes(word),
  }));
}

export const bbUtilsMembers = lazyTable(() => ({
  contains: native('variable checkvalues truevalue falsevalue d', (variable, wanted, yes, no, d) =>
    lookFor(variable, wanted, d)?.every(({ present }) => present) ? yes : no,
  ),
  contains_any: native('variable checkvalues truevalue falsevalue d', (variable, wanted, yes, no, d) =>
    lookFor(variable, wanted, d)?.some(({ present }) => present) ? yes : no,
  ),
  filter: native('variable checkvalues d', (variable, wanted, d) => {
    const found = lookFor(variable, wanted, d)?.filter(({ present }) => present) ?? [];
    return [...new Set(found.map(({ word }) => expectString(word)))].sort().join(' ');
  }),
}));

function varsFromFile(path: Value): Value {
  const stem = isTruthy(path)
    ? /([^/]*)\.bb(?:append)?$/.exec(expectString(path).split('/').at(-1) ?? '')?.[1]
    : undefined;
  if (stem === undefined) return new PyTuple([null, null, null]);
  const [name = null, version = null, revision = null, extra] = stem.split('_');
  return extra === undefined
    ? [name, version, revision]
    : raise('bb.parse.ParseError', `too many underscores in the file name ${stem}`);
}

export const bbParseMembers = lazyTable(() => ({
  vars_from_file: native('mypkg d', varsFromFile),
  vardeps: native('*', () => native('function', (target) => target)),
  vardepsexclude: native('*', () => native('function', (target) => target)),
  mark_dependency: silent(),
  SkipRecipe: exceptionClass('bb.parse.SkipRecipe'),
  SkipPackage: exceptionClass('bb.parse.SkipRecipe'),
  ParseError: exceptionClass('bb.parse.ParseError'),
}));

export const bbDataMembers = lazyTable(() => ({
  inherits_class: native('klass d', (name, d) =>
    storeOf(d)
      .inheritedClasses()
      .some((path) => path.endsWith(`/${str(name)}.bbclass`)),
  ),
  createCopy: native('source', (d) => new PyDatastore(storeOf(d).createCopy())),
}));
