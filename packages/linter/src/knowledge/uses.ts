import { allExpansions, type BBAssignment, type BBStatement, type BBText } from '@bblint/parser';
import type { Evaluation } from '../evaluation/evaluation';
import { variableReads } from '../inline-python';
import type { SourceFile } from '../workspace/sources';

/** One place where a variable is read, with the text on either side of it. */
export interface Use {
  readonly statement: BBStatement;
  /** `shell` is a `${reference}` in a shell function, `reference` any other, `python` a call such as `d.getVar`. */
  readonly kind: 'reference' | 'shell' | 'python';
  /** The Python function that reads it. */
  readonly method?: string;
  readonly before: string;
  readonly after: string;
}

function textOf(statement: BBStatement): BBText | undefined {
  if (statement.type === 'BBAssignment') return statement.value;
  if (statement.type === 'BBFunction') return statement.body;
  return 'argument' in statement ? statement.argument : undefined;
}

function usesIn(statement: BBStatement, name: string): Use[] {
  const inPython = (code: string): Use[] =>
    variableReads(code)
      .filter((read) => read.name === name && read.flag === undefined)
      .map(({ method, start, end }) => ({ statement, kind: 'python', method, ...round(code, start, end) }));
  if (statement.type === 'BBDef') return inPython(statement.code.text);
  const node = textOf(statement);
  if (node === undefined) return [];
  const isFunction = statement.type === 'BBFunction';
  const kind = isFunction && !statement.python ? 'shell' : 'reference';
  const expanded = allExpansions(node.expansions).flatMap((expansion): Use[] => {
    if (expansion.type === 'BBInlinePython') return inPython(expansion.code);
    return expansion.name === name ? [{ statement, kind, ...round(node.text, expansion.start, expansion.end) }] : [];
  });
  return isFunction && statement.python ? [...expanded, ...inPython(node.text)] : expanded;
}

function round(text: string, start: number, end: number): Pick<Use, 'before' | 'after'> {
  const lineEnd = text.indexOf('\n', end);
  return {
    before: text.slice(text.lastIndexOf('\n', start) + 1, start),
    after: text.slice(end, lineEnd < 0 ? undefined : lineEnd),
  };
}

const usesByFile = new WeakMap<SourceFile, Map<string, readonly Use[]>>();

function usesInFile(file: SourceFile, name: string): readonly Use[] {
  const known = usesByFile.get(file) ?? new Map<string, readonly Use[]>();
  usesByFile.set(file, known);
  let uses = known.get(name);
  if (uses === undefined) {
    const statements = file.text.includes(name) ? file.tree.body.filter(({ raw }) => raw.includes(name)) : [];
    uses = statements.flatMap((statement) => usesIn(statement, name));
    known.set(name, uses);
  }
  return uses;
}

/** Where the files of an evaluation read a variable. */
export function usesOf(name: string, evaluation: Evaluation): Use[] {
  const files = new Set(evaluation.record.all(({ readings }) => readings).map(({ file }) => file));
  return [...files].flatMap((file) => usesInFile(file, name));
}

/** The assignment whose value a use is part of. */
export function receiverOf({ kind, statement }: Use): BBAssignment | undefined {
  return kind === 'reference' && statement.type === 'BBAssignment' ? statement : undefined;
}
