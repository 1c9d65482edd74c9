import { dictFromKeys, dictMethods, listMethods, setMethods, tupleMethods } from '../library/collection-methods';
import { stringMethods } from '../library/string-methods';
import { isException, raise } from './exceptions';
import { bind, type Table } from './native';
import { isPython2, spend, unsupported } from './run';
import {
  PyClass,
  PyDict,
  PyFunction,
  PyInstance,
  PyModule,
  PyObject,
  PySet,
  PyTuple,
  typeName,
  type Keywords,
  type Value,
} from './values';

const METHODS = new Map<string, () => Table<PyFunction>>([
  ['str', () => stringMethods()],
  ['list', () => listMethods()],
  ['tuple', () => tupleMethods()],
  ['dict', () => dictMethods()],
  ['set', () => setMethods()],
  ['frozenset', () => setMethods()],
]);

/** Real methods of those types that are not interpreted. Any other name is an `AttributeError`. */
const UNINTERPRETED =
  /^(?:casefold|decode|encode|expandtabs|format_map|fromkeys|is[a-z]+|maketrans|popitem|translate|view[a-z]+)$/;

const PYTHON_2_METHODS = /^(?:has_key|iter(?:items|keys|values))$/;

function builtinMethod(type: string, name: string): PyFunction | undefined {
  const method = METHODS.get(type)?.().get(name);
  if (!method && UNINTERPRETED.test(name)) unsupported(`${type}.${name}`);
  return type === 'dict' && !isPython2() && PYTHON_2_METHODS.test(name) ? undefined : method;
}

function classMember(type: PyClass, name: string, instance?: PyInstance): Value | undefined {
  const member = type.find(name);
  if (member === undefined && (isException(type) || type.construct)) unsupported(`${type.name}.${name}`);
  if (!(member instanceof PyFunction) || member.binds === 'nothing') return member;
  if (member.binds === 'class') return bind(member, type);
  if (!instance) return member;
  return member.binds === 'property' ? member.call([instance]) : bind(member, instance);
}

/** `undefined` when the attribute certainly does not exist. */
export function findAttribute(value: Value, name: string): Value | undefined {
  if (typeof value === 'string')
    return name.startsWith('_') ? unsupported(`str.${name}`) : bind(builtinMethod('str', name), value);
  if (name.startsWith('__') && !(name === '__init__' && value instanceof PyClass && value.find(name)))
    unsupported(`the attribute ${name}`);
  if (value === null) return undefined;
  if (value instanceof PyModule) return value.member(name);
  if (value instanceof PyInstance)
    return value.attributes.has(name) ? value.attributes.get(name) : classMember(value.type, name, value);
  if (value instanceof PyClass && value.construct && value.name === 'dict' && name === 'fromkeys')
    return dictFromKeys();
  if (value instanceof PyClass) return (value.construct && builtinMethod(value.name, name)) ?? classMember(value, name);
  if (value instanceof PyTuple && value.fields?.includes(name)) return value.items[value.fields.indexOf(name)];
  if (
    (value instanceof PyTuple && value.fields && name.startsWith('_')) ||
    (value instanceof PyDict && value.subclass && !dictMethods().has(name))
  )
    unsupported(`the attribute ${name}`);
  if (Array.isArray(value) || value instanceof PyTuple || value instanceof PyDict || value instanceof PySet) {
    return bind(builtinMethod(typeName(value), name), value);
  }
  const found = typeof value === 'object' && 'attribute' in value ? value.attribute(name) : undefined;
  if (found !== undefined) return found;
  // A number has a few attributes of its own, and none of a string's.
  return typeof value !== 'object' && stringMethods().has(name) ? undefined : unsupported(`${typeName(value)}.${name}`);
}

export function getAttribute(value: Value, name: string): Value {
  const found = findAttribute(value, name);
  return found === undefined
    ? raise('AttributeError', `'${typeName(value)}' object has no attribute '${name}'`)
    : found;
}

export function setAttribute(object: Value, name: string, value: Value): void {
  if (!(object instanceof PyInstance) || name.startsWith('__'))
    unsupported(`assignment to ${name} of a ${typeName(object)}`);
  const member = object.type.find(name);
  if (member instanceof PyFunction && member.binds === 'property')
    raise('AttributeError', `cannot set the property ${name}`);
  object.attributes.set(name, value);
}

function instantiate(type: PyClass, args: readonly Value[], keywords: Keywords): Value {
  if (type.construct) return type.construct(args, keywords);
  const instance = new PyInstance(type);
  if (isException(type)) instance.attributes.set('args', new PyTuple(args));
  const initialize = type.find('__init__');
  if (initialize !== undefined) call(initialize, [instance, ...args], keywords);
  else if (keywords?.size || (args.length > 0 && !isException(type)))
    raise('TypeError', `${type.name}() takes no such arguments`);
  return instance;
}

export function call(callee: Value, args: readonly Value[], keywords?: Keywords): Value {
  spend();
  if (callee instanceof PyFunction) return callee.call(args, keywords);
  if (callee instanceof PyClass) return instantiate(callee, args, keywords);
  if (callee instanceof PyObject && callee.call && !keywords) return callee.call(args);
  return raise('TypeError', `'${typeName(callee)}' object is not callable`);
}
