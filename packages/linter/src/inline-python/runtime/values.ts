import { isPython2, unknown } from './run';

/** `None`, `bool`, `int`, `str` and `list` are their JavaScript kin. Nothing else of JavaScript is ever a value. */
export type Value =
  | null
  | boolean
  | number
  | string
  | Value[]
  | PyFloat
  | PyTuple
  | PyDict
  | PySet
  | PyIterator
  | PyFunction
  | PyClass
  | PyInstance
  | PyModule
  | PyObject;

export type Keywords = ReadonlyMap<string, Value> | undefined;

export type Call = (args: readonly Value[], keywords?: Keywords) => Value;

/** What equal values have in common, for use as the key of a `Map`. */
export type Hash = Value;

export class PyFloat {
  constructor(readonly value: number) {}
}

export class PyTuple {
  constructor(
    readonly items: readonly Value[],
    /** The names of the items, for a named tuple. */
    readonly fields?: readonly string[],
  ) {}
}

export class PyDict {
  readonly entries = new Map<Hash, readonly [key: Value, value: Value]>();
  /** Python 2 keeps no order of insertion. */
  ordered = !isPython2();
  /** The name of a class of `collections`, whose text depends on the version of Python. */
  subclass: string | undefined;
  /** What a `defaultdict` stores for a missing key. */
  makeDefault: (() => Value) | undefined;
}

export class PySet {
  readonly members = new Map<Hash, Value>();
  constructor(readonly frozen = false) {}
}

export class PyIterator {
  constructor(
    readonly source: Iterator<Value>,
    public ordered = true,
  ) {}
}

export class PyFunction {
  constructor(
    readonly call: Call,
    /** What the function receives first when it is found through an object of a class. */
    readonly binds: 'instance' | 'nothing' | 'class' | 'property' = 'nothing',
  ) {}
}

export class PyClass {
  constructor(
    readonly name: string,
    readonly base?: PyClass,
    readonly members: ReadonlyMap<string, Value> = new Map(),
    /** Set for the built-in types, whose values are not `PyInstance`s. */
    readonly construct?: Call,
  ) {}

  derivesFrom(other: PyClass): boolean {
    return this === other || (this.base?.derivesFrom(other) ?? false);
  }

  find(name: string): Value | undefined {
    return this.members.has(name) ? this.members.get(name) : this.base?.find(name);
  }
}

export class PyInstance {
  readonly attributes = new Map<string, Value>();
  constructor(readonly type: PyClass) {}
}

export class PyModule {
  constructor(
    readonly name: string,
    /** `undefined` says that the module certainly has no such member. */
    readonly member: (name: string) => Value | undefined,
  ) {}
}

/** A native object such as the datastore or a match. What it does not offer is unknown. */
export abstract class PyObject {
  abstract readonly typeName: string;
  abstract attribute(name: string): Value | undefined;
  call?(args: readonly Value[]): Value;
  item?(key: Value): Value;
  contains?(key: Value): boolean;
  items?(): readonly Value[];
}

export function typeName(value: Value): string {
  if (value === null) return 'NoneType';
  if (typeof value === 'string') return 'str';
  if (typeof value === 'number') return 'int';
  if (typeof value === 'boolean') return 'bool';
  if (Array.isArray(value)) return 'list';
  if (value instanceof PyFloat) return 'float';
  if (value instanceof PyTuple) return 'tuple';
  if (value instanceof PyDict) return 'dict';
  if (value instanceof PySet) return value.frozen ? 'frozenset' : 'set';
  if (value instanceof PyIterator) return 'generator';
  if (value instanceof PyFunction) return 'function';
  if (value instanceof PyClass) return 'type';
  if (value instanceof PyInstance) return value.type.name;
  return value instanceof PyModule ? 'module' : value.typeName;
}

export function isTruthy(value: Value): boolean {
  if (value === null || typeof value !== 'object') return Boolean(value);
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof PyTuple) return value.items.length > 0;
  if (value instanceof PyDict) return value.entries.size > 0;
  if (value instanceof PySet) return value.members.size > 0;
  if (value instanceof PyFloat) return value.value !== 0;
  return value instanceof PyObject && value.items ? value.items().length > 0 : true;
}

/** The magnitude of a `bool`, `int` or `float`. */
export function numberOf(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return Number(value);
  return value instanceof PyFloat ? value.value : undefined;
}

export function makeInt(value: number): number {
  return Number.isSafeInteger(value) ? value + 0 : unknown('computes an integer beyond 53 bits');
}

export function makeFloat(value: number): PyFloat {
  return Number.isFinite(value) ? new PyFloat(value) : unknown('computes a float that is not finite');
}
