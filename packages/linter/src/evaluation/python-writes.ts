import type { BBDef, BBFunction, LogicalText } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import type { Origin, Site } from '../datastore/writes';
import { functionsGivenDatastore, variableWrites, type VariableWrite } from '../inline-python';
import type { LoadRecord } from './record';

/** A place where Python that runs while recipes are parsed may change a variable. */
export interface PythonWrite extends Site<BBFunction | BBDef> {
  /** Its offsets are into `code`. */
  readonly write: VariableWrite;
  readonly code: LogicalText;
}

function functionAt(origin: Origin | undefined): Site<BBFunction | BBDef> | undefined {
  const { node, reading } = origin ?? {};
  return reading && (node?.type === 'BBFunction' || node?.type === 'BBDef') ? { node, reading } : undefined;
}

/** The writes of a record's own anonymous functions and event handlers, and of the functions that they hand `d` to. */
export function findPythonWrites(record: LoadRecord, datastore: Datastore): PythonWrite[] {
  const definitions = (name: string): Site<BBFunction | BBDef>[] =>
    [datastore.content(name), ...datastore.operations(name)].flatMap((write) => functionAt(write) ?? []);
  const pending = [...record.anonymous, ...record.handlers.flatMap(({ name }) => definitions(name))];
  const seen = new Set<BBFunction | BBDef>();
  const writes: PythonWrite[] = [];
  for (const { node, reading } of pending) {
    if (seen.has(node)) continue;
    seen.add(node);
    const code = node.type === 'BBDef' ? node.code : node.body;
    for (const write of variableWrites(code.text)) writes.push({ node, reading, write, code });
    for (const name of functionsGivenDatastore(code.text)) pending.push(...definitions(name));
  }
  return writes;
}
