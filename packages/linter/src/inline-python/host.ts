import type { Release } from '@bblint/parser';

/** An `Error` that records no stack, which would cost more than the work it interrupts. */
export const Stackless = function (this: Error, message: string) {
  this.message = message;
} as unknown as new (message: string) => Error;
Object.setPrototypeOf(Stackless.prototype, Error.prototype);

/** Thrown where a value cannot be known. `reason` finishes the sentence "unknown, because it ...". */
export class UnknownValue extends Stackless {
  constructor(readonly reason: string) {
    super(reason);
  }
}

/** Thrown where BitBake itself would fail to expand a value. Python sees it as `ExpansionError`. */
export class ExpansionFailure extends Stackless {}

/** What Python sees as `d`. Reads throw `UnknownValue` or `ExpansionFailure`; `undefined` is `None`. */
export interface PythonDatastore {
  getVar(name: string, expand: boolean): string | undefined;
  getVarFlag(name: string, flag: string, expand: boolean): string | undefined;
  /** The names of a variable's flags, in the order they were set. */
  flagNames(name: string): readonly string[];
  expand(text: string): string;
  keys(): readonly string[];
  /** Paths of the classes read so far, which BitBake keeps in `__inherit_cache`. */
  inheritedClasses(): readonly string[];
  /** Names of the classes whose inherit is deferred and still to come. */
  deferredClasses(): readonly string[];
  createCopy(): PythonDatastore;
  /** Writes reach a copy made by `createCopy`. On any other datastore they throw `UnknownValue`. */
  setVar(name: string, value: string): void;
  delVar(name: string): void;
  setVarFlag(name: string, flag: string, value: string | undefined): void;
}

/** The part of the file system that Python may look at. Paths outside the layers throw `UnknownValue`. */
export interface PythonFiles {
  kind(path: string): 'file' | 'directory' | undefined;
  list(path: string): readonly string[];
}

/** Everything that interpreted Python can reach. */
export interface PythonHost {
  readonly release: Release;
  readonly d: PythonDatastore;
  /** The host that this one passes its questions on to, and whose steps it spends. */
  readonly real?: PythonHost;
  readonly files: PythonFiles;
  /** The source of a `def` that the metadata has defined, from the keyword on. */
  definition(name: string): string | undefined;
  /** The source of a module such as `oe.utils` in a layer's `lib` folder. */
  module(dottedName: string): string | undefined;
}
