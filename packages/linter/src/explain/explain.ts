import { sourceOffset } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import { hasHole, showHoles } from '../datastore/unknown';
import type { Origin, Write } from '../datastore/writes';
import { nearNames } from '../engine/near';
import { describeEvaluation, type EvaluatedFile, type EvaluatedVariable } from '../evaluation/describe';
import type { Evaluation } from '../evaluation/evaluation';
import { mayChange } from '../evaluation/python-writes';
import { Fates, type Status } from './fates';

/** The line is 1-based. */
export interface Place {
  readonly filePath: string;
  readonly line: number;
}

/** One statement's part in a value. What BitBake or bblint supplies has no place. */
export interface Step extends Partial<Place> {
  /** The statement as written; of a function, its first line. */
  readonly statement: string;
  readonly flag?: string;
  readonly status: Status;
  /** The statement that overwrote it, came before it or removed it, with the name that it sets. */
  readonly by?: Partial<Place> & { readonly name: string };
  /** The overrides that are missing. */
  readonly needs?: readonly string[];
  /** Those of its words that `by` removes. */
  readonly removedWords?: readonly string[];
  /** What key expansion made of the name. */
  readonly renamedTo?: string;
  /** The statements that led to the file, the nearest first. */
  readonly via?: readonly Place[];
}

/** A call that may change the variable after the value shown was reached. */
export interface PythonPlace extends Place {
  /** The call's first line. */
  readonly statement: string;
  /** The event handler that leads to the call; absent for an anonymous function. */
  readonly handler?: string;
}

/** Has `value`, `unknown` or `error`, unless the variable is known to be unset. */
export interface Explanation extends EvaluatedVariable, Pick<EvaluatedFile, 'filePath' | 'errors' | 'incomplete'> {
  /** Expanded, and with the flag if one was asked for. */
  readonly name: string;
  /** The value before expansion and `remove`, where that differs. */
  readonly unexpanded?: string;
  /** The overrides that are known to be active, lowest priority first. */
  readonly overrides: readonly string[];
  readonly history: readonly Step[];
  readonly python: readonly PythonPlace[];
  /** For a name that nothing sets. */
  readonly suggestions?: readonly string[];
}

const MOST_SUGGESTIONS = 3;

function placeOf({ node, reading }: Origin): Place | undefined {
  return node && reading && { filePath: reading.file.path, line: reading.file.lines.position(node.range[0]).line };
}

function pathTo({ reading }: Origin): Place[] {
  const places: Place[] = [];
  for (let at = reading; at; at = at.parent) {
    const place = placeOf({ node: at.via, reading: at.parent });
    if (place) places.push(place);
  }
  return places;
}

function statementOf({ node, name, flag, value, operation, kind }: Write, separator: string): string {
  if (node === undefined) {
    const key = (operation ? name + separator + operation : name) + (flag === undefined ? '' : `[${flag}]`);
    return kind === 'unset' ? `unset ${key}` : `${key} = "${showHoles(value)}"`;
  }
  const lines = node.raw.split(/\r\n?|\n/);
  return (node.type === 'BBFunction' || node.type === 'BBDef' ? lines.slice(0, 1) : lines).join('\n').trimEnd();
}

function toStep(write: Write, fates: Fates, datastore: Datastore): Step {
  const { status, by, needs, removedWords } = fates.of(write);
  const finalName = datastore.finalName(write.name);
  const via = pathTo(write);
  return {
    ...placeOf(write),
    statement: statementOf(write, datastore.separator),
    ...(write.flag !== undefined && { flag: write.flag }),
    status,
    ...(by && { by: { ...placeOf(by), name: (by.renamedFrom ?? by).name } }),
    ...(needs && { needs }),
    ...(removedWords && { removedWords }),
    ...(finalName !== write.name && { renamedTo: finalName }),
    ...(via.length > 0 && { via }),
  };
}

/** The writes that tell a reader something: each statement once, and of bblint's own only those that last. */
function worthShowing(fates: Fates, name: string, flag: string | undefined, datastore: Datastore): Write[] {
  const isOwn = (write: Write): boolean => datastore.finalName(write.name) === name;
  const writes = fates.writes.filter((write) => {
    if (flag !== undefined) return isOwn(write) && (write.flag === flag || (write.kind === 'unset' && !write.flag));
    if (write.flag === undefined) return true;
    const { node } = write;
    const isSideEffect = node?.type === 'BBAssignment' && node.key.flag?.text !== write.flag;
    return isOwn(write) && !isSideEffect && !/^BB(?:Function|Def|ExportFunctions)$/.test(node?.type ?? '');
  });
  return writes.filter((write) => write.node ?? (write.kind !== 'unset' && fates.of(write).status === 'applied'));
}

function pythonPlaces(evaluation: Evaluation, names: readonly string[], flag: string | undefined): PythonPlace[] {
  const places = new Map<string, PythonPlace>();
  for (const { write, code, reading, handler } of evaluation.pythonWrites) {
    if (!names.some((name) => mayChange(write, evaluation.datastore, name, flag))) continue;
    const { path: filePath, lines } = reading.file;
    const { line } = lines.position(sourceOffset(code, write.start));
    const statement = lines.text(line - 1).trim();
    places.set(`${filePath}:${line}`, { filePath, line, statement, ...(handler !== undefined && { handler }) });
  }
  return [...places.values()];
}

function suggestionsFor(datastore: Datastore, name: string, flag: string | undefined): string[] {
  if (flag !== undefined && datastore.has(name)) {
    return nearNames(flag, datastore.flagNames(name), MOST_SUGGESTIONS).map((near) => `${name}[${near}]`);
  }
  const target = name.replace(/[:_](?:append|prepend|remove)(?:[:_].*)?$/, '');
  if (target !== name && datastore.has(target)) return [target];
  return nearNames(name, datastore.names(), MOST_SUGGESTIONS);
}

/** How a variable, or with `NAME[flag]` one of its flags, came by its value. The name may hold references. */
export function explain(filePath: string, evaluation: Evaluation, asked: string): Explanation {
  const { datastore } = evaluation;
  const [, written = asked, flag] = /^(.+)\[([^[\]]+)\]$/.exec(asked) ?? [];
  const expanded = datastore.expand(written);
  const name = datastore.finalName(hasHole(expanded) ? written : expanded);
  const { errors, incomplete, variables } = describeEvaluation(filePath, evaluation, [name]);
  const value = flag === undefined ? Object.values(variables)[0] : datastore.flagValue(name, flag);
  const raw = flag === undefined ? datastore.raw(name) : datastore.rawFlag(name, flag);
  const fates = new Fates(datastore, name);
  const history = worthShowing(fates, name, flag, datastore).map((write) => toStep(write, fates, datastore));
  const python = pythonPlaces(evaluation, flag === undefined ? fates.chain : [name], flag);
  const shown = value && ('value' in value ? value.value : 'partial' in value ? value.partial : undefined);
  return {
    filePath,
    name: flag === undefined ? name : `${name}[${flag}]`,
    ...(value && 'error' in value ? { error: value.error } : value),
    ...(raw !== undefined && showHoles(raw) !== shown && { unexpanded: showHoles(raw) }),
    overrides: datastore.overrides,
    history,
    python,
    ...(history.length === 0 && { suggestions: suggestionsFor(datastore, name, flag) }),
    errors,
    ...(incomplete && { incomplete }),
  };
}
