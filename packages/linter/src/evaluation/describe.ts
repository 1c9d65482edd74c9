import { checkPythonSyntax, sourceRange } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import { hasHole, showHoles } from '../datastore/unknown';
import type { SourceFile } from '../workspace/sources';
import type { Evaluation } from './evaluation';
import type { EvaluationError } from './record';

/** Has `value`, `unknown` or `error`, unless the name has only flags. */
export interface EvaluatedVariable {
  readonly value?: string;
  /** Finishes the sentence "unknown, because it ...". */
  readonly unknown?: string;
  /** With `unknown`: what is known, with an ellipsis for each part that is not. */
  readonly partial?: string;
  readonly error?: string;
  /** Expanded, with an ellipsis for each unknown part. */
  readonly flags?: Readonly<Record<string, string>>;
}

export interface EvaluatedFile {
  readonly filePath: string;
  /** What makes BitBake refuse the file. */
  readonly errors: readonly { readonly message: string; readonly filePath: string; readonly line: number }[];
  /** Files that BitBake may read and bblint could not, which could change any value. */
  readonly incomplete?: readonly string[];
  readonly variables: Readonly<Record<string, EvaluatedVariable>>;
  /** Each task, with those that it runs after. */
  readonly tasks: Readonly<Record<string, readonly string[]>>;
}

const BOOKKEEPING_FLAGS = new Set(['task', 'handler', 'export_func']);

function describeVariable(datastore: Datastore, name: string, asked: boolean): EvaluatedVariable | undefined {
  const value = asked || datastore.raw(name) !== undefined ? datastore.value(name) : undefined;
  const flags = datastore
    .flagNames(name)
    .filter((flag) => !BOOKKEEPING_FLAGS.has(flag))
    .map((flag) => [flag, showHoles(datastore.flag(name, flag) ?? '')] as const);
  if (flags.length === 0 && value === undefined) return undefined;
  return {
    ...(value && 'error' in value ? { error: value.error } : value),
    ...(flags.length > 0 && { flags: Object.fromEntries(flags) }),
  };
}

const pythonErrorsByFile = new WeakMap<SourceFile, Pick<EvaluationError, 'message' | 'range'>[]>();

/** BitBake compiles each `def` and anonymous function while it parses. */
function pythonErrors({ record, release }: Evaluation): EvaluationError[] {
  return record.readings.flatMap((reading) => {
    const { file } = reading;
    const errors =
      pythonErrorsByFile.get(file) ??
      file.tree.body.flatMap((node) => {
        const code = node.type === 'BBDef' ? node.code : node.type === 'BBFunction' && node.anonymous && node.body;
        if (!code) return [];
        const [problem] = checkPythonSyntax(code.text, node.type === 'BBDef' ? 'module' : 'body', release);
        if (problem === undefined) return [];
        const message = `this Python does not compile: ${problem.message}`;
        return { message, range: sourceRange(code, problem.start, problem.start) };
      });
    pythonErrorsByFile.set(file, errors);
    return errors.map((error) => ({ ...error, cause: 'syntax' as const, file, reading }));
  });
}

/** Where a layer is missing, a file that is not found is no error of the metadata's. */
function errorsOf(evaluation: Evaluation): EvaluationError[] {
  const errors = evaluation.record.all((record) => record.errors);
  return [...errors.filter(({ cause }) => cause !== 'missing' || evaluation.hasAllLayers), ...pythonErrors(evaluation)];
}

/** An evaluation as plain data: the variables that are asked for, or all that are set. */
export function describeEvaluation(filePath: string, evaluation: Evaluation, names?: readonly string[]): EvaluatedFile {
  const { datastore, record, tasks } = evaluation;
  const expanded = (name: string): string => (hasHole(datastore.expand(name)) ? name : datastore.expand(name));
  const variables = (names?.map(expanded) ?? datastore.names()).flatMap((name) => {
    const variable = describeVariable(datastore, name, names !== undefined);
    return variable ? [[name, variable] as const] : [];
  });
  return {
    filePath,
    errors: errorsOf(evaluation).map(({ message, file, range }) => {
      return { message: showHoles(message), filePath: file.path, line: file.lines.position(range[0]).line };
    }),
    ...(record.gaps.length > 0 && { incomplete: [...new Set(record.gaps)] }),
    variables: Object.fromEntries(variables),
    tasks: Object.fromEntries([...tasks].map(([task, after]) => [showHoles(task), after.toSorted()])),
  };
}
