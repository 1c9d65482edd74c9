import { UnknownValue } from '../host';
import { raise } from './exceptions';
import { unsupported } from './run';
import { PyFunction, PyModule, type Value } from './values';

export type Table<T = Value> = ReadonlyMap<string, T>;

/** A table of names that is built when it is first needed. A `Map`, so that no name reaches a JavaScript prototype. */
export function lazyTable<T = Value>(build: () => Record<string, T>): () => Table<T> {
  let table: Table<T> | undefined;
  return () => (table ??= new Map(Object.entries(build())));
}

/**
 * A function written in TypeScript. `signature` names the parameters, as in `'path start?'`:
 * one with `?` may be left out and is then `undefined`, and a final `*` takes any number more.
 */
export function native(signature: string, run: (...args: Value[]) => Value): PyFunction {
  const words = signature === '' ? [] : signature.split(' ');
  const names = words.map((word) => word.replace('?', ''));
  const required = words.filter((word) => !/[?*]/.test(word)).length;
  const most = words.at(-1) === '*' ? Infinity : words.length;
  return new PyFunction((args, keywords) => {
    if (args.length > most) raise('TypeError', `too many arguments for (${names.join(', ')})`);
    const bound: (Value | undefined)[] = [...args];
    for (const [name, value] of keywords ?? []) {
      const index = names.indexOf(name);
      if (index < 0) unsupported(`the keyword argument ${name}`);
      if (index < args.length) raise('TypeError', `several values for the argument ${name}`);
      bound[index] = value;
    }
    for (let index = args.length; index < required; index++) {
      if (bound[index] === undefined) raise('TypeError', `missing the argument ${names[index] ?? ''}`);
    }
    return run(...(bound as Value[]));
  });
}

export function bind(method: PyFunction | undefined, self: Value): PyFunction | undefined {
  return method && new PyFunction((args, keywords) => method.call([self, ...args], keywords));
}

/** A module, of which `find` gives the members that are interpreted. Any other is unknown. */
export function nativeModule(name: string, find: (member: string) => Value | undefined = () => undefined): PyModule {
  return new PyModule(name, (member) => {
    const value = find(member);
    if (value === undefined) throw new Uninterpreted(`${name}.${member}`);
    return value;
  });
}

/** A member of a module that is not interpreted. Importing it is harmless, and calling it has a better reason. */
export class Uninterpreted extends UnknownValue {
  constructor(readonly dottedName: string) {
    super(`uses ${dottedName}`);
  }
}
