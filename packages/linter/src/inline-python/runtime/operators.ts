import { extendList, makeSet, needOrder, PyView, toList, updateDict } from './collections';
import { asSet } from './comparisons';
import { raise } from './exceptions';
import { formatPercent } from './percent';
import { isPython2, spendOnItems, spendOnText, unknown, unsupported } from './run';
import {
  isTruthy,
  makeFloat,
  makeInt,
  numberOf,
  PyDict,
  PyFloat,
  PyObject,
  PySet,
  PyTuple,
  typeName,
  type Value,
} from './values';

function modulo(left: number, right: number): number {
  const rest = left % right;
  return rest !== 0 && rest < 0 !== right < 0 ? rest + right : rest;
}

function bitwise(operator: string, left: number, right: number): number | undefined {
  if (operator === '<<' || operator === '>>') {
    if (right < 0) raise('ValueError', 'negative shift count');
    return operator === '<<' ? left * 2 ** Math.min(right, 64) : Math.floor(left / 2 ** Math.min(right, 64));
  }
  const [ours, theirs] = [BigInt(left), BigInt(right)];
  if (operator === '&') return Number(ours & theirs);
  if (operator === '|') return Number(ours | theirs);
  return operator === '^' ? Number(ours ^ theirs) : undefined;
}

function power(base: number, exponent: number, float: boolean): Value {
  if (base === 0 && exponent < 0) raise('ZeroDivisionError', 'zero to a negative power');
  // The last digit of an inexact power differs between mathematics libraries.
  if (float || exponent < 0) return unsupported('a power that is a float');
  if (Math.abs(base) < 2) return makeInt(base ** exponent);
  return exponent > 53
    ? unknown('computes an integer beyond 53 bits')
    : makeInt(Number(BigInt(base) ** BigInt(exponent)));
}

function arithmetic(operator: string, left: number, right: number, float: boolean): Value | undefined {
  const make = float ? makeFloat : makeInt;
  if (right === 0 && ['/', '//', '%'].includes(operator)) raise('ZeroDivisionError', 'division by zero');
  switch (operator) {
    case '+':
      return make(left + right);
    case '-':
      return make(left - right);
    case '*':
      return make(left * right);
    case '/':
      return float || !isPython2() ? makeFloat(left / right) : arithmetic('//', left, right, false);
    case '//':
      return make(Math.round((left - modulo(left, right)) / right) || 0 * (left / right));
    case '%':
      return make(modulo(left, right) || 0 * right);
    case '**':
      return power(left, right, float);
    default: {
      const result = float ? undefined : bitwise(operator, left, right);
      return result === undefined ? undefined : makeInt(result);
    }
  }
}

function repeat(sequence: Value, count: Value): Value | undefined {
  if (typeof count !== 'number' && typeof count !== 'boolean') return undefined;
  const times = Math.max(0, Number(count));
  if (typeof sequence === 'string') {
    spendOnText(sequence.length * times);
    return sequence === '' ? '' : sequence.repeat(times);
  }
  const items = Array.isArray(sequence)
    ? needOrder(sequence)
    : sequence instanceof PyTuple
      ? sequence.items
      : undefined;
  if (!items) return undefined;
  spendOnItems(items.length * times);
  const repeated = Array.from({ length: items.length * times }, (_, index) => items[index % items.length] ?? null);
  return Array.isArray(sequence) ? repeated : new PyTuple(repeated);
}

export function combineSets(operator: string, left: PySet, right: PySet): PySet | undefined {
  spendOnItems(Math.max(left.members.size, right.members.size));
  const select = (from: PySet, other: PySet, shared: boolean): Value[] =>
    [...from.members].filter(([hash]) => other.members.has(hash) === shared).map(([, member]) => member);
  switch (operator) {
    case '|':
      return makeSet([...left.members.values(), ...right.members.values()], left.frozen);
    case '&':
      return makeSet(select(left, right, true), left.frozen);
    case '-':
      return makeSet(select(left, right, false), left.frozen);
    case '^':
      return makeSet([...select(left, right, false), ...select(right, left, false)], left.frozen);
    default:
      return undefined;
  }
}

function concatenate(left: Value, right: Value): Value | undefined {
  if (Array.isArray(left) && Array.isArray(right)) return extendList(toList(left), right);
  if (!(left instanceof PyTuple && right instanceof PyTuple)) return undefined;
  spendOnItems(left.items.length + right.items.length);
  return new PyTuple([...left.items, ...right.items]);
}

function apply(operator: string, left: Value, right: Value): Value | undefined {
  if (typeof left === 'string' && operator === '%') return formatPercent(left, right);
  const [first, second] = [numberOf(left), numberOf(right)];
  if (first !== undefined && second !== undefined) {
    const result = arithmetic(operator, first, second, left instanceof PyFloat || right instanceof PyFloat);
    return typeof left === 'boolean' && typeof right === 'boolean' && '&|^'.includes(operator)
      ? Boolean(result)
      : result;
  }
  if (operator === '+') return concatenate(left, right);
  if (operator === '*') return repeat(left, right) ?? repeat(right, left);
  if (operator === '|' && left instanceof PyDict && right instanceof PyDict)
    return updateDict(updateDict(new PyDict(), left), right);
  const [ours, theirs] = [asSet(left), asSet(right)];
  return ours instanceof PySet && theirs instanceof PySet ? combineSets(operator, ours, theirs) : undefined;
}

export function binary(operator: string, left: Value, right: Value): Value {
  if (operator === '+' && typeof left === 'string' && typeof right === 'string') {
    spendOnText(left.length + right.length);
    return left + right;
  }
  const result = apply(operator, left, right);
  if (result !== undefined) return result;
  if ([left, right].some((side) => side instanceof PyView || side instanceof PyObject))
    unsupported(`${operator} on such values`);
  return raise('TypeError', `unsupported operand types for ${operator}: '${typeName(left)}' and '${typeName(right)}'`);
}

export function replaceMembers(set: PySet, { members }: PySet): PySet {
  set.members.clear();
  for (const [hash, member] of members) set.members.set(hash, member);
  return set;
}

/** `left += right` and its kin, which change a list, set or dictionary where it stands. */
export function inPlace(operator: string, left: Value, right: Value): Value {
  if (Array.isArray(left) && operator === '+') return extendList(left, right);
  if (left instanceof PyDict && operator === '|') return updateDict(left, right);
  const result = binary(operator, left, right);
  if (left instanceof PySet && !left.frozen && result instanceof PySet) return replaceMembers(left, result);
  if (!Array.isArray(left)) return result;
  left.length = 0;
  return extendList(left, result);
}

export function unary(operator: string, operand: Value): Value {
  if (operator === 'not') return !isTruthy(operand);
  const number = numberOf(operand);
  if (number === undefined || (operator === '~' && operand instanceof PyFloat)) {
    return raise('TypeError', `bad operand type for unary ${operator}: '${typeName(operand)}'`);
  }
  const result = operator === '+' ? number : operator === '-' ? -number : -number - 1;
  return operand instanceof PyFloat ? makeFloat(result) : makeInt(result);
}
