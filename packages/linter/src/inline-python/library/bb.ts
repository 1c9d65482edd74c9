import { basename } from 'node:path/posix';
import { call, getAttribute } from '../runtime/attributes';
import { toList } from '../runtime/collections';
import { exceptionClass, expectString, raise } from '../runtime/exceptions';
import { lazyTable, native } from '../runtime/native';
import { spendOnItems, spendOnText, unsupported } from '../runtime/run';
import { str } from '../runtime/text';
import { isTruthy, PyFunction, PyTuple, typeName, type Value } from '../runtime/values';
import { copyOf, readVariable, storeOf } from './datastore';
import { joinPaths, kindOf } from './os';
import { wordsOf } from './string-methods';
import { versionHelpers } from './versions';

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
  const words = new Set<Value>(wordsOf(expectString(value)));
  return toList(typeof wanted === 'string' ? wordsOf(wanted) : wanted).map((word) => ({
    word,
    present: words.has(word),
  }));
}

function toBoolean(value: Value, fallback: Value = null): Value {
  if (!isTruthy(value)) return fallback;
  if (typeof value !== 'string') return unsupported(`to_boolean on a ${typeName(value)}`);
  if (/^(?:y|yes|1|true)$/i.test(value)) return true;
  return /^(?:n|no|0|false)$/i.test(value) ? false : raise('ValueError', `'${value}' is not a boolean`);
}

/** The first place in a colon-separated path that holds `item`. */
function which(
  path: Value,
  item: Value,
  backwards: Value = 0,
  history: Value = false,
  executable: Value = false,
): Value {
  if (isTruthy(history) || isTruthy(executable)) unsupported('options of bb.utils.which');
  const folders = expectString(path ?? '').split(':');
  spendOnItems(folders.length);
  for (const folder of isTruthy(backwards) ? folders.reverse() : folders) {
    const candidate = joinPaths(folder, expectString(item));
    if (kindOf(candidate)) return candidate;
  }
  return '';
}

export const bbUtilsMembers = lazyTable(() => ({
  ...versionHelpers(),
  to_boolean: native('string default?', toBoolean),
  which: native('path item direction? history? executable?', which),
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
  if (typeof path === 'string') spendOnText(path.length);
  const stem = isTruthy(path) ? /^(.*)\.bb(?:append)?$/.exec(basename(expectString(path)))?.[1] : undefined;
  if (stem === undefined) return new PyTuple([null, null, null]);
  const [name = null, version = null, revision = null, extra] = stem.split('_');
  return extra === undefined
    ? [name, version, revision]
    : raise('bb.parse.ParseError', `too many underscores in the file name ${stem}`);
}

export const bbMsgMembers = lazyTable(() => ({
  fatal: native('msgdomain msg', (_, message) => raise('SystemExit', str(message))),
}));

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
  getVar: native('var d exp?', (name, d, expand = false) => readVariable(storeOf(d), name, isTruthy(expand))),
  expand: native('s d varname?', (text, d) => call(getAttribute(d, 'expand'), [text])),
  createCopy: native('source', (d) => copyOf(storeOf(d))),
}));
