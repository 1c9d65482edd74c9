import type { BBAddHandler, BBAddTask, BBDelTask, BBFunction, BBInclude, BBInherit, Range } from '@bblint/parser';
import type { Reading, Site } from '../datastore/writes';
import type { SourceFile } from '../workspace/sources';

/** One name that an `include`, `require` or `inherit` asked for. */
export interface Lookup extends Site<BBInclude | BBInherit> {
  /** Expanded. It has a hole where it depends on the configuration, and then nothing was looked for. */
  readonly name: string;
  /** The word that gave the name, or the whole argument. */
  readonly range: Range;
  readonly found: string | undefined;
  /** False for a name on one branch of a choice. */
  readonly always: boolean;
}

/** A reason for BitBake to refuse a recipe, or for bblint to give up on it. */
export interface EvaluationError {
  readonly cause: 'syntax' | 'unreadable' | 'missing' | 'cycle' | 'expansion' | 'statement' | 'limit';
  readonly message: string;
  readonly file: SourceFile;
  readonly range: Range;
  /** Absent for what happens after the files are read. */
  readonly reading: Reading | undefined;
}

/** An `addtask` or `deltask`, its names expanded where BitBake expands them. */
export interface TaskStep extends Site<BBAddTask | BBDelTask> {
  readonly tasks: readonly string[];
  readonly after: readonly string[];
  readonly before: readonly string[];
}

export interface Handler extends Site<BBAddHandler> {
  readonly name: string;
}

/** What reading files leaves behind besides variables. A recipe's record holds nothing of its parent's. */
export class LoadRecord {
  readonly readings: Reading[] = [];
  readonly lookups: Lookup[] = [];
  readonly errors: EvaluationError[] = [];
  /** Why a file that BitBake may read was not read. */
  readonly gaps: string[] = [];
  readonly taskSteps: TaskStep[] = [];
  readonly anonymous: Site<BBFunction>[] = [];
  readonly handlers: Handler[] = [];

  constructor(readonly parent?: LoadRecord) {}

  /** The parent's entries of a kind, then this one's. */
  all<Item>(pick: (record: LoadRecord) => readonly Item[]): Item[] {
    return [...(this.parent?.all(pick) ?? []), ...pick(this)];
  }
}
