import { getRelease, type ReleaseName } from '@bblint/parser';
import { evaluateInline } from './evaluate';
import { ExpansionFailure, UnknownValue, type PythonDatastore, type PythonHost } from './host';

export interface World {
  readonly release?: ReleaseName;
  /** A flag is spelt `NAME[flag]`. The value `?` is unknown. */
  readonly variables?: Readonly<Record<string, string>>;
  readonly classes?: readonly string[];
  /** Any number of `def`s, each starting at the margin. */
  readonly defs?: string;
  readonly modules?: Readonly<Record<string, string>>;
  readonly files?: readonly string[];
}

function datastoreOf(values: Map<string, string>, world: World, writable: boolean): PythonDatastore {
  function read(name: string, expands: boolean): string | undefined {
    const value = values.get(name);
    if (value === '?') throw new UnknownValue(`reads ${name}`);
    return value !== undefined && expands ? expand(value) : value;
  }

  function write(name: string, value?: string): void {
    if (!writable) throw new UnknownValue('changes the datastore');
    if (value === undefined) values.delete(name);
    else values.set(name, value);
  }

  function expand(text: string): string {
    return text.replace(/\$\{([\w:]+)\}/g, (reference, name: string) => read(name, true) ?? reference);
  }

  return {
    expand,
    getVar: read,
    getVarFlag: (name, flag, expands) => read(`${name}[${flag}]`, expands),
    flagNames: (name) =>
      [...values.keys()].filter((key) => key.startsWith(`${name}[`)).map((key) => key.slice(name.length + 1, -1)),
    keys: () => [...values.keys()].filter((key) => !key.includes('[')),
    inheritedClasses: () => (world.classes ?? []).map((name) => `/layer/classes/${name}.bbclass`),
    deferredClasses: () => [],
    createCopy: () => datastoreOf(new Map(values), world, true),
    setVar: write,
    delVar: write,
    setVarFlag: (name, flag, value) => {
      write(`${name}[${flag}]`, value);
    },
  };
}

/** A host for tests, with a datastore that knows no overrides. */
export function testHost(world: World = {}): PythonHost {
  const { defs = '', files = [] } = world;
  const modules = new Map(Object.entries(world.modules ?? {}));
  const inside = (folder: string): string[] => files.filter((file) => file.startsWith(`${folder}/`));
  return {
    release: getRelease(world.release ?? 'wrynose'),
    d: datastoreOf(new Map(Object.entries(world.variables ?? {})), world, false),
    files: {
      kind: (path) => (files.includes(path) ? 'file' : inside(path).length > 0 ? 'directory' : undefined),
      list: (path) => [...new Set(inside(path).map((file) => file.slice(path.length + 1).replace(/\/.*/, '')))],
    },
    definition: (name) => defs.split(/^(?=def )/m).find((source) => source.startsWith(`def ${name}(`)),
    module: (name) => modules.get(name),
  };
}

/** The text of an expression, `unknown: reason` or `error: message`. */
export function outcomeOf(code: string, world?: World): string {
  try {
    return evaluateInline(code, testHost(world));
  } catch (error) {
    if (error instanceof UnknownValue) return `unknown: ${error.reason}`;
    if (error instanceof ExpansionFailure) return `error: ${error.message}`;
    throw error;
  }
}
