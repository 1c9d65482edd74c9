import type { BBStatement, Release } from '@bblint/parser';
import { Datastore } from '../datastore/datastore';
import type { Reading, Write } from '../datastore/writes';
import type { Loader } from './loader';
import { findPythonWrites, mayChange, type PythonWrite } from './python-writes';
import type { EvaluationError, LoadRecord, Lookup } from './record';
import type { SearchPath } from './search';
import { taskGraph } from './tasks';

/** `alone` is an include, class or append that is judged without a recipe: PN and PV are unknown. */
export type EvaluationKind = 'recipe' | 'configuration' | 'alone';

const pythonWritesByRecord = new WeakMap<LoadRecord, readonly PythonWrite[]>();

/** The result of reading a recipe or a configuration: after deferred inherits and key expansion, before anonymous Python. */
export class Evaluation {
  readonly datastore: Datastore;
  /** What was read on top of the base configuration; `record.all` takes in the base too. */
  readonly record: LoadRecord;
  private graph: ReadonlyMap<string, readonly string[]> | undefined;

  constructor(
    readonly kind: EvaluationKind,
    /** The file that was started from. */
    readonly path: string,
    private readonly loader: Loader,
    /** Whether every layer that BitBake would search for this file is at hand, so that a file's absence can be claimed. */
    readonly hasAllLayers: boolean,
  ) {
    this.datastore = new Datastore(loader.resolver);
    this.record = loader.record;
  }

  /** Whether this is a recipe of which every part was read, so that the absence of a task or function can be claimed. */
  get complete(): boolean {
    return this.kind === 'recipe' && this.hasAllLayers && this.record.gaps.length === 0 && this.errors.length === 0;
  }

  /** Without those of the base configuration. */
  get errors(): readonly EvaluationError[] {
    return this.record.errors;
  }

  get release(): Release {
    return this.loader.resolver.release;
  }

  get searchPath(): SearchPath {
    return this.loader.inclusions.searchPath;
  }

  /** The writes that a statement made, each time it ran, under the names as written. Flags are among them. */
  writesOf(node: BBStatement): readonly Write[] {
    const { variables } = this.loader.resolver;
    return variables.writesOf(node) ?? variables.parent?.writesOf(node) ?? [];
  }

  /** The files and classes that a directive asked for. */
  lookupsOf(node: BBStatement): Lookup[] {
    const own = this.record.lookups.filter((lookup) => lookup.node === node);
    return own.length > 0 ? own : (this.record.parent?.lookups.filter((lookup) => lookup.node === node) ?? []);
  }

  readingOf(path: string): Reading | undefined {
    const isOf = ({ file }: Reading): boolean => file.path === path;
    return this.record.readings.find(isOf) ?? this.record.parent?.readings.find(isOf);
  }

  /** Whether a class is inherited on some branch, or would be if it were found. */
  inherits(name: string): boolean {
    const ending = `/${name}.bbclass`;
    return (
      this.loader.resolver.inheritedClasses.some((path) => path.endsWith(ending)) ||
      this.record.lookups.some((lookup) => lookup.name === name && lookup.node.type === 'BBInherit')
    );
  }

  /** Each task, with those that it runs after. */
  get tasks(): ReadonlyMap<string, readonly string[]> {
    return (this.graph ??= taskGraph(
      this.record.all((record) => record.taskSteps),
      this.loader.resolver.release,
    ));
  }

  private pythonWritesIn(record: LoadRecord | undefined): readonly PythonWrite[] {
    if (record === undefined) return [];
    let writes = pythonWritesByRecord.get(record);
    if (writes === undefined) {
      const resolver = record === this.record ? this.loader.resolver : this.loader.resolver.parent;
      writes = resolver ? findPythonWrites(record, new Datastore(resolver)) : [];
      pythonWritesByRecord.set(record, writes);
    }
    return writes;
  }

  /** Every write of anonymous functions and event handlers, the global classes' first. */
  get pythonWrites(): readonly PythonWrite[] {
    return [...this.pythonWritesIn(this.record.parent), ...this.pythonWritesIn(this.record)];
  }

  /** Those that may change a variable's value, or one of its flags. A name that is wholly computed matches nothing. */
  pythonWritesTo(name: string, flag?: string): PythonWrite[] {
    return this.pythonWrites.filter(({ write }) => mayChange(write, this.datastore, name, flag));
  }
}
