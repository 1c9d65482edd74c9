import type { PythonDatastore } from '../host';
import { contains } from '../runtime/comparisons';
import { makeDict, setOrdered } from '../runtime/collections';
import { raise } from '../runtime/exceptions';
import { missingKey } from '../runtime/items';
import { bind, lazyTable, native } from '../runtime/native';
import { currentHost, spend, spendOnItems, spendOnText, unsupported } from '../runtime/run';
import { isTruthy, PyObject, typeName, type PyFunction, type Value } from '../runtime/values';

/** A read costs far more than a step of the interpreter. */
const STEPS_PER_ACCESS = 10;
const STEPS_PER_COPY = 1000;

export class PyDatastore extends PyObject {
  readonly typeName = 'DataSmart';

  constructor(
    public store: PythonDatastore,
    private isCopy = false,
  ) {
    super();
  }

  /** What an expression writes to the recipe's own datastore is seen by the rest of that expression alone. */
  writable(): PythonDatastore {
    if (!this.isCopy) this.store = this.store.createCopy();
    this.isCopy = true;
    return this.store;
  }

  attribute(name: string): Value | undefined {
    return bind(datastoreMethods().get(name), this);
  }

  override item(name: Value): Value {
    return readVariable(this.store, name, false) ?? missingKey(name);
  }

  override contains(name: Value): boolean {
    return readVariable(this.store, name, false) !== null;
  }
}

export function storeOf(value: Value): PythonDatastore {
  spend(STEPS_PER_ACCESS);
  return value instanceof PyDatastore
    ? value.store
    : raise('AttributeError', `expected the datastore, not ${typeName(value)}`);
}

export function copyOf(store: PythonDatastore): PyDatastore {
  spend(STEPS_PER_COPY);
  return new PyDatastore(store.createCopy(), true);
}

/** BitBake stores any object under any key. This datastore holds text. */
function text(value: Value): string {
  if (typeof value !== 'string') return unsupported(`a ${typeName(value)} as a name or value in the datastore`);
  spendOnText(value.length);
  return value;
}

export function readVariable(store: PythonDatastore, name: Value, expand: boolean): Value {
  if (name === '__inherit_cache') return [...store.inheritedClasses()];
  if (text(name).startsWith('__')) unsupported(`BitBake's own variable ${text(name)}`);
  return store.getVar(text(name), expand) ?? null;
}

function expands(given: Value | undefined): boolean {
  if (given !== undefined) return isTruthy(given);
  const { has } = currentHost().release;
  return has.getVarNeedsExpand ? raise('TypeError', 'missing the argument expand') : has.getVarExpandsByDefault;
}

function refuseOptions(options: readonly (Value | undefined)[]): void {
  if (options.some((option) => option !== undefined && isTruthy(option)))
    unsupported('an internal option of the datastore');
}

function readFlags(store: PythonDatastore, name: Value, expand: Value): Value {
  const flags = store.flagNames(text(name)).filter((flag) => !/^[_:]/.test(flag));
  if (flags.length === 0) return null;
  return makeDict(
    flags.map((flag) => [flag, store.getVarFlag(text(name), flag, isTruthy(expand) && contains(expand, flag)) ?? null]),
  );
}

function method(signature: string, run: (store: PythonDatastore, ...args: Value[]) => Value): PyFunction {
  return native(`self ${signature}`.trimEnd(), (self, ...args) => run(storeOf(self), ...args));
}

function writer(signature: string, write: (store: PythonDatastore, ...args: string[]) => void): PyFunction {
  return native(`self ${signature}`, (self, ...args) => {
    spend(STEPS_PER_ACCESS);
    write(self instanceof PyDatastore ? self.writable() : storeOf(self), ...args.map(text));
    return null;
  });
}

export const datastoreMethods = lazyTable<PyFunction>(() => ({
  getVar: method('var expand? noweakdefault? parsing?', (store, name, expand?: Value, ...options) => {
    refuseOptions(options);
    return readVariable(store, name, expands(expand));
  }),
  getVarFlag: method('var flag expand? noweakdefault? parsing?', (store, name, flag, expand?: Value, ...options) => {
    refuseOptions(options);
    return store.getVarFlag(text(name), text(flag), expands(expand)) ?? null;
  }),
  getVarFlags: method('var expand? internalflags?', (store, name, expand = false, ...options) => {
    refuseOptions(options);
    return readFlags(store, name, expand);
  }),
  expand: method('s varname?', (store, value) => (typeof value === 'string' ? store.expand(text(value)) : value)),
  keys: method('', (store) => {
    const keys = [...store.keys()];
    spendOnItems(keys.length);
    return setOrdered(keys, false);
  }),
  createCopy: method('', (store) => copyOf(store)),
  setVar: writer('var value', (store, name, value) => {
    store.setVar(name, value);
  }),
  appendVar: writer('var value', (store, name, value) => {
    store.setVar(name, (store.getVar(name, false) ?? '') + value);
  }),
  prependVar: writer('var value', (store, name, value) => {
    store.setVar(name, value + (store.getVar(name, false) ?? ''));
  }),
  delVar: writer('var', (store, name) => {
    store.delVar(name);
  }),
  setVarFlag: writer('var flag value', (store, name, flag, value) => {
    store.setVarFlag(name, flag, value);
  }),
  delVarFlag: writer('var flag', (store, name, flag) => {
    store.setVarFlag(name, flag, undefined);
  }),
}));
