import type { BBStatement, Operation } from '@bblint/parser';
import type { SourceFile } from '../workspace/sources';

/** One time that a file is read. A file that is required twice has two readings. */
export interface Reading {
  readonly file: SourceFile;
  readonly parent: Reading | undefined;
  /** The `include`, `require` or `inherit` that asked for it; none for a recipe, an append or a class in INHERIT. */
  readonly via: BBStatement | undefined;
  /** False where a choice that depends on the configuration leads to the file. */
  readonly always: boolean;
}

/** A statement and the reading in which it ran. */
export interface Site<Node extends BBStatement = BBStatement> {
  readonly node: Node;
  readonly reading: Reading;
}

/** Where a write comes from. What bblint supplies in BitBake's place has neither part. */
export interface Origin {
  readonly node: BBStatement | undefined;
  readonly reading: Reading | undefined;
}

export const BUILT_IN: Origin = { node: undefined, reading: undefined };

/** One step in the history of a variable or of one of its flags. */
export interface Write extends Origin {
  /** `weak` is `??=`; `skipped` is a `?=` that found a value; `operation` is a deferred append, prepend or remove. */
  readonly kind: 'set' | 'weak' | 'skipped' | 'operation' | 'unset';
  /** The variable that it lands on, spelt as it was then: `RDEPENDS:${PN}` before key expansion. */
  readonly name: string;
  readonly flag: string | undefined;
  /** The unexpanded value after this write, so with the old value in it after `+=`. For an operation, its text. */
  readonly value: string;
  /** The write that gave the variable (or flag) its own value until then, a weak default included. */
  readonly previous: Write | undefined;
  /** The write before this one on the same variable, of any kind and to any flag. */
  readonly earlier: Write | undefined;
  readonly operation: Operation | undefined;
  /** The overrides that an operation needs. */
  readonly conditions: readonly string[];
  /** Set where key expansion made this write: the write to the unexpanded name that it repeats. */
  readonly renamedFrom: Write | undefined;
  /** Later writes have greater numbers. */
  readonly order: number;
  /** Whether the value was read while files were still being read, as by `:=`, `require` or `inherit`. */
  wasRead: boolean;
}

/** A list that a datastore shares with its children, the newest item first. */
export interface Link<Item> {
  readonly item: Item;
  readonly rest: Link<Item> | undefined;
}

/** The items of a list, the oldest first. */
export function itemsOf<Item>(list: Link<Item> | undefined): Item[] {
  const items: Item[] = [];
  for (let link = list; link; link = link.rest) items.push(link.item);
  return items.reverse();
}
