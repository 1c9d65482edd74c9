import { eachMember, hashOf, isOrdered, makeSet, needOrder, PyView } from './collections';
import { expectString, raise } from './exceptions';
import { isPython2, spend, spendOnSearch, spendOnText, unknown, unsupported } from './run';
import { numberOf, PyDict, PyFloat, PyIterator, PyObject, PySet, PyTuple, typeName, type Value } from './values';

/** The items of two lists or of two tuples. */
function sequences(left: Value, right: Value): readonly [readonly Value[], readonly Value[]] | undefined {
  if (Array.isArray(left) && Array.isArray(right)) return [left, right];
  return left instanceof PyTuple && right instanceof PyTuple ? [left.items, right.items] : undefined;
}

/** The keys and the items of a dictionary act as sets. */
export function asSet(value: Value): Value {
  return value instanceof PyView && value.part !== 'values' ? makeSet(value.items()) : value;
}

function isSubset(left: PySet, right: PySet): boolean {
  spend(left.members.size);
  return [...left.members.keys()].every((hash) => right.members.has(hash));
}

export function equals(left: Value, right: Value): boolean {
  spend();
  if (typeof left === 'string') spendOnText(left.length);
  if (left === right) return true;
  if (typeof left === 'string' || left === null) return false;
  if (numberOf(left) !== undefined) return numberOf(left) === numberOf(right);
  const pair = sequences(left, right);
  if (pair) {
    const [ours, theirs] = pair;
    if (ours.length !== theirs.length) return false;
    [left, right].forEach(needOrder);
    return ours.every((item, index) => equals(item, theirs[index] ?? null));
  }
  if (left instanceof PyDict && right instanceof PyDict) {
    if (left.subclass && right.subclass) unsupported(`== on a ${left.subclass}`);
    if (left.entries.size !== right.entries.size) return false;
    for (const [hash, [, value]] of left.entries) {
      const other = right.entries.get(hash);
      if (!other || !equals(value, other[1])) return false;
    }
    return true;
  }
  const [ours, theirs] = [asSet(left), asSet(right)];
  if (ours instanceof PySet && theirs instanceof PySet)
    return ours.members.size === theirs.members.size && isSubset(ours, theirs);
  return left instanceof PyObject && right instanceof PyObject ? unsupported(`== on a ${left.typeName}`) : false;
}

/** Negative, zero or positive; `NaN` for sets of which neither holds the other. */
export function order(left: Value, right: Value): number {
  spend();
  if (typeof left === 'string' && typeof right === 'string') {
    spendOnText(Math.min(left.length, right.length));
    return left < right ? -1 : Number(left > right);
  }
  const [first, second] = [numberOf(left), numberOf(right)];
  if (first !== undefined && second !== undefined) return first - second;
  const pair = sequences(left, right);
  if (pair) {
    [left, right].forEach(needOrder);
    const [ours, theirs] = pair;
    const index = ours.findIndex((item, at) => at < theirs.length && !equals(item, theirs[at] ?? null));
    return index < 0 ? ours.length - theirs.length : order(ours[index] ?? null, theirs[index] ?? null);
  }
  const [ours, theirs] = [asSet(left), asSet(right)];
  if (ours instanceof PySet && theirs instanceof PySet) {
    return isSubset(ours, theirs) || isSubset(theirs, ours) ? ours.members.size - theirs.members.size : NaN;
  }
  if (isPython2()) unsupported(`the Python 2 order of ${typeName(left)} and ${typeName(right)}`);
  return raise('TypeError', `'${typeName(left)}' and '${typeName(right)}' cannot be ordered`);
}

export function contains(container: Value, item: Value): boolean {
  if (typeof container === 'string') {
    spendOnText(container.length);
    spendOnSearch(container, expectString(item));
    return container.includes(expectString(item));
  }
  if (container instanceof PyDict) return container.entries.has(hashOf(item));
  if (container instanceof PySet)
    return container.members.has(hashOf(item instanceof PySet ? makeSet(eachMember(item), true) : item));
  if (container instanceof PyObject && container.contains) return container.contains(item);
  if (container instanceof PyIterator && !isOrdered(container)) needOrder(container);
  for (const member of eachMember(container)) if (equals(member, item)) return true;
  return false;
}

function isIdentical(left: Value, right: Value): boolean {
  const shared = left === '' || (typeof left === 'number' && left >= -5 && left <= 256);
  const copyable =
    typeof left === 'string' || typeof left === 'number' || left instanceof PyTuple || left instanceof PyFloat;
  if (copyable && !shared && typeName(left) === typeName(right) && equals(left, right))
    unknown('compares equal values with "is"');
  return left === right;
}

export function comparison(operator: string): (left: Value, right: Value) => boolean {
  switch (operator) {
    case '==':
      return equals;
    case '!=':
      return (left, right) => !equals(left, right);
    case '<':
      return (left, right) => order(left, right) < 0;
    case '<=':
      return (left, right) => order(left, right) <= 0;
    case '>':
      return (left, right) => order(left, right) > 0;
    case '>=':
      return (left, right) => order(left, right) >= 0;
    case 'in':
      return (left, right) => contains(right, left);
    case 'not in':
      return (left, right) => !contains(right, left);
    case 'is':
      return isIdentical;
    default:
      return (left, right) => !isIdentical(left, right);
  }
}
