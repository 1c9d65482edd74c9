import { findAttribute, getAttribute, setAttribute } from '../runtime/attributes';
import { countable, eachMember, makeSet, toList, toSequence } from '../runtime/collections';
import { exceptionClass, expectInt, expectString, isExceptionName, raise } from '../runtime/exceptions';
import { fixedPoint, formatValue } from '../runtime/format';
import { lazyTable, native } from '../runtime/native';
import { binary, unary } from '../runtime/operators';
import { isPython2, spend, unknown, unsupported } from '../runtime/run';
import { repr, str } from '../runtime/text';
import {
  isTruthy,
  makeFloat,
  makeInt,
  numberOf,
  PyClass,
  PyDict,
  PyFloat,
  PyFunction,
  PyInstance,
  PyTuple,
  typeName,
  type Value,
} from '../runtime/values';
import { fillDict } from './collection-methods';
import { iterationBuiltins } from './iteration';
import { strip } from './string-methods';

/** The other names that some version of Python has built in, so that using one is unknown and not a `NameError`. */
const UNINTERPRETED =
  /^(?:__\w+__|[A-Z]\w*(?:Error|Warning|Exit|Iteration|Group)|Ellipsis|NotImplemented|aiter|anext|ascii|breakpoint|bytearray|bytes|compile|complex|delattr|dir|eval|exec|exit|globals|hash|help|id|input|locals|memoryview|open|quit|slice|super|vars)$/;
const UNINTERPRETED_IN_PYTHON_2 =
  /^(?:apply|buffer|cmp|coerce|execfile|file|intern|long|raw_input|reduce|reload|unichr|unicode)$/;
const PYTHON_2_NAMES = new Map([
  ['basestring', 'str'],
  ['xrange', 'range'],
]);

function numeral(value: string): string {
  const text = strip(countable(value), null, 'both').toLowerCase();
  if (/[^\0-\x7f]/.test(text)) unsupported('non-ASCII digits');
  return isPython2() ? text : text.replace(/(?<=[\da-z])_(?=[\da-z])/g, '');
}

function parseInteger(text: string, base: number): number {
  if (base < 2 || base > 36) unsupported(`int with base ${base}`);
  const prefix = base === 16 ? '0x' : base === 8 ? '0o' : base === 2 ? '0b' : '';
  const [, sign, digits = ''] = new RegExp(`^([+-]?)(?:${prefix})?([\\da-z]+)$`).exec(numeral(text)) ?? [];
  if (digits === '' || digits.split('').some((digit) => parseInt(digit, 36) >= base))
    raise('ValueError', `invalid literal for int(): ${repr(text)}`);
  return makeInt((sign === '-' ? -1 : 1) * parseInt(digits, base));
}

function magnitude(value: Value): number {
  return numberOf(value) ?? raise('TypeError', `expected a number, not ${typeName(value)}`);
}

function toInt(value: Value = 0, base?: Value): number {
  if (base !== undefined) return parseInteger(expectString(value), expectInt(base));
  return typeof value === 'string' ? parseInteger(value, 10) : makeInt(Math.trunc(magnitude(value)));
}

function toFloat(value: Value = 0): PyFloat {
  if (typeof value !== 'string') return makeFloat(magnitude(value));
  const text = numeral(value);
  const valid = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf|infinity|nan)$/.test(text);
  return valid ? makeFloat(Number(text)) : raise('ValueError', `could not convert string to float: ${repr(value)}`);
}

function round(value: Value, places: Value = null): Value {
  const [number, digits] = [magnitude(value), expectInt(places ?? 0)];
  if (isPython2() || digits < 0) unsupported('this form of round');
  const rounded = Math.sign(number) * Number(fixedPoint(Math.abs(number), digits));
  return places !== null && value instanceof PyFloat ? makeFloat(rounded) : makeInt(rounded);
}

function typeOf(value: Value): PyClass {
  const type = value instanceof PyInstance ? value.type : builtins().get(typeName(value));
  return type instanceof PyClass ? type : unsupported(`the type of a ${typeName(value)}`);
}

function isInstance(value: Value, type: Value): boolean {
  spend();
  if (type instanceof PyTuple) return type.items.some((item) => isInstance(value, item));
  if (!(type instanceof PyClass)) return unsupported(`isinstance with a ${typeName(type)}`);
  if (type === builtins().get('object')) return true;
  if (value instanceof PyInstance) return value.type.derivesFrom(type);
  return (
    type.construct !== undefined &&
    (type.name === typeName(value) || (type.name === 'int' && typeof value === 'boolean'))
  );
}

function builtinType(name: string, { call }: PyFunction): PyClass {
  return new PyClass(name, undefined, undefined, call);
}

function binding(binds: PyFunction['binds']): PyFunction {
  return native('function', (target) =>
    target instanceof PyFunction ? new PyFunction(target.call, binds) : unsupported('such a decorator'),
  );
}

function inRadix(type: string): PyFunction {
  return native('number', (number) =>
    isPython2() && type === 'o' ? unsupported('oct') : formatValue(expectInt(number), `#${type}`),
  );
}

const builtins = lazyTable((): Record<string, Value> => ({
  ...iterationBuiltins(),
  str: builtinType(
    'str',
    native('object?', (value = '') => str(value)),
  ),
  int: builtinType('int', native('x? base?', toInt)),
  float: builtinType('float', native('x?', toFloat)),
  bool: builtinType(
    'bool',
    native('x?', (value = false) => isTruthy(value)),
  ),
  list: builtinType(
    'list',
    native('iterable?', (items = []) => toList(items)),
  ),
  tuple: builtinType(
    'tuple',
    native('iterable?', (items = []) => new PyTuple(toSequence(items))),
  ),
  set: builtinType(
    'set',
    native('iterable?', (items = []) => makeSet(eachMember(items))),
  ),
  frozenset: builtinType(
    'frozenset',
    native('iterable?', (items = []) => makeSet(eachMember(items), true)),
  ),
  dict: builtinType('dict', new PyFunction((args, keywords) => fillDict(new PyDict(), args, keywords))),
  type: builtinType(
    'type',
    native('object *', (value, ...more) => (more.length > 0 ? unsupported('type to make a class') : typeOf(value))),
  ),
  object: new PyClass('object'),
  IOError: exceptionClass('OSError'),
  EnvironmentError: exceptionClass('OSError'),
  isinstance: native('object type', isInstance),
  issubclass: native('class base', () => unsupported('issubclass')),
  callable: native('object', (value) => value instanceof PyFunction || value instanceof PyClass),
  getattr: native('object name default?', (object, name, fallback?: Value) => {
    if (fallback === undefined) return getAttribute(object, expectString(name));
    const found = findAttribute(object, expectString(name));
    return found === undefined ? fallback : found;
  }),
  hasattr: native('object name', (object, name) => findAttribute(object, expectString(name)) !== undefined),
  setattr: native('object name value', (object, name, value) => {
    setAttribute(object, expectString(name), value);
    return null;
  }),
  staticmethod: binding('nothing'),
  classmethod: binding('class'),
  property: binding('property'),
  repr: native('object', repr),
  format: native('value spec?', (value, spec = '') => formatValue(value, expectString(spec))),
  print: new PyFunction(() => null),
  abs: native('number', (number) =>
    unary(magnitude(number) < 0 || Object.is(magnitude(number), -0) ? '-' : '+', number),
  ),
  round: native('number ndigits?', round),
  divmod: native('a b', (left, right) => new PyTuple([binary('//', left, right), binary('%', left, right)])),
  pow: native('base exp mod?', (base, exponent, modulus?: Value) =>
    modulus === undefined ? binary('**', base, exponent) : unsupported('pow with a modulus'),
  ),
  hex: inRadix('x'),
  oct: inRadix('o'),
  bin: inRadix('b'),
  ord: native('character', (value) => {
    const text = countable(expectString(value));
    return text.length === 1 ? text.charCodeAt(0) : raise('TypeError', 'ord needs one character');
  }),
  chr: native('code', (value) => {
    const code = expectInt(value);
    return code >= 0 && code <= 0x10ffff
      ? countable(String.fromCodePoint(code))
      : raise('ValueError', 'no such character');
  }),
}));

export function findBuiltin(name: string): Value | undefined {
  const found = builtins().get((isPython2() && PYTHON_2_NAMES.get(name)) || name);
  if (found !== undefined) return found;
  if (isExceptionName(name)) return exceptionClass(name);
  return UNINTERPRETED.test(name) || (isPython2() && UNINTERPRETED_IN_PYTHON_2.test(name))
    ? unknown(`uses ${name}`)
    : undefined;
}
