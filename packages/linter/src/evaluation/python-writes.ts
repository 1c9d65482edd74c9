import type { BBDef, BBFunction, LogicalText } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import type { Origin, Site } from '../datastore/writes';
import { functionsGivenDatastore, matchesPattern, variableWrites, type VariableWrite } from '../inline-python';
import type { LoadRecord } from './record';

/** A place where Python that runs while recipes are parsed may change a variable. */
export interface PythonWrite extends Site<BBFunction | BBDef> {
  /** Its offsets are into `code`. */
  readonly write: VariableWrite;
  readonly code: LogicalText;
  /** The event handler that leads there; absent for an anonymous function. */
  readonly handler: string | undefined;
}

type Reached = Site<BBFunction | BBDef> & { readonly handler?: string | undefined };

function functionAt(origin: Origin | undefined, handler: string | undefined): Reached | undefined {
  const { node, reading } = origin ?? {};
  return reading && (node?.type === 'BBFunction' || node?.type === 'BBDef') ? { node, reading, handler } : undefined;
}

/** The writes of a record's own anonymous functions and event handlers, and of the functions that they hand `d` to. */
export function findPythonWrites(record: LoadRecord, datastore: Datastore): PythonWrite[] {
  const definitions = (name: string, handler: string | undefined): Reached[] =>
    [datastore.content(name), ...datastore.operations(name)].flatMap((write) => functionAt(write, handler) ?? []);
  const pending: Reached[] = [...record.anonymous, ...record.handlers.flatMap(({ name }) => definitions(name, name))];
  const seen = new Set<BBFunction | BBDef>();
  const writes: PythonWrite[] = [];
  for (const { node, reading, handler } of pending) {
    if (seen.has(node)) continue;
    seen.add(node);
    const code = node.type === 'BBDef' ? node.code : node.body;
    for (const write of variableWrites(code.text)) writes.push({ node, reading, write, code, handler });
    for (const name of functionsGivenDatastore(code.text)) pending.push(...definitions(name, handler));
  }
  return writes;
}

const OPERATION = /[:_](?:append|prepend|remove)(?:[:_][^A-Z]*)?$/;

/** Whether a write may change a variable's value, or one of its flags. A name that is wholly computed matches nothing. */
export function mayChange(write: VariableWrite, datastore: Datastore, name: string, flag?: string): boolean {
  if (flag === undefined ? write.flag : !write.flag || !matchesPattern(write.flag, flag)) return false;
  if (write.name === undefined) {
    return write.pattern.some((part) => /[A-Za-z]/.test(part)) && matchesPattern(write.pattern, name);
  }
  const written = datastore.expand(write.name);
  return (
    written === name || write.name === name || (written.startsWith(name) && written.replace(OPERATION, '') === name)
  );
}
