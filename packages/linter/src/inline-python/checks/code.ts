import { allExpansions, RELEASES, sourceRange } from '@bblint/parser';
import type {
  BBDef,
  BBFile,
  BBFunction,
  BBInlinePython,
  BBStatement,
  BBText,
  Python,
  Range,
  Release,
} from '@bblint/parser';
import type { Listeners, RuleContext } from '../../engine/rule';
import { extendedLanguage, functionLanguage } from '../../shell/language';

/** A piece of Python in a file. */
export interface PythonCode {
  readonly node: BBDef | BBFunction | BBInlinePython;
  readonly statement: BBStatement;
  readonly form: Python.Form;
  readonly text: string;
  /** Where a span of `text` stands in the file. */
  rangeOf(span: Python.Span): Range;
}

/** What a check finds. `id` names one of the rule's messages, and `replacement` is for the span. */
export interface PythonFault<Id extends string> extends Python.Span {
  readonly id: Id;
  readonly data?: Readonly<Record<string, string>>;
  readonly help?: string | undefined;
  readonly replacement?: string | undefined;
}

type Context = Pick<RuleContext, 'semantics' | 'workspace' | 'release'>;

const NO_FLAGS = { rawFlag: () => undefined };

function codeOfFunction(node: BBDef | BBFunction): PythonCode {
  const [logical, form] = node.type === 'BBDef' ? [node.code, 'module' as const] : [node.body, 'body' as const];
  return {
    node,
    statement: node,
    form,
    text: logical.text,
    rangeOf: ({ start, end }) => sourceRange(logical, start, end),
  };
}

function inlineCodeOf(holder: BBText, statement: BBStatement): PythonCode[] {
  if (!holder.text.includes('${@')) return [];
  return allExpansions(holder.expansions)
    .filter((node) => node.type === 'BBInlinePython')
    .map((node) => {
      const origin = node.start + '${@'.length;
      const rangeOf = ({ start, end }: Python.Span): Range => sourceRange(holder, origin + start, origin + end);
      return { node, statement, form: 'expression', text: node.code, rangeOf };
    });
}

function codeOf(statement: BBStatement, { semantics }: Context): PythonCode[] {
  if (statement.type === 'BBDef') return [codeOfFunction(statement)];
  if (statement.type === 'BBAssignment')
    return statement.key.flag?.text === 'doc' ? [] : inlineCodeOf(statement.value, statement);
  if (statement.type !== 'BBFunction')
    return 'argument' in statement ? inlineCodeOf(statement.argument, statement) : [];
  const { key, python, body } = statement;
  if (python || key === undefined) return [codeOfFunction(statement)];
  if (key.overrides.length === 0 || extendedLanguage(key, NO_FLAGS) === 'shell') return inlineCodeOf(body, statement);
  const { datastore, complete } = semantics.evaluation;
  // A kernel's do_patch is a shell function, and the class that makes it so may not have been read.
  const mayBeKernel =
    key.base === 'do_patch' &&
    !complete &&
    /linux|kernel/.test(semantics.evaluation.path.split('/').slice(-3).join('/'));
  if (mayBeKernel) return [];
  if (extendedLanguage(key, datastore) === 'python') return [codeOfFunction(statement)];
  const inline = inlineCodeOf(body, statement);
  return inline.length > 0 && functionLanguage(statement, datastore) === 'shell' ? inline : [];
}

/** A file is listed once for all rules. */
let listed: { readonly semantics: Context['semantics']; readonly pieces: readonly PythonCode[] } | undefined;

function piecesOf({ body }: BBFile, context: Context): PythonCode[] {
  const pieces: PythonCode[] = [];
  for (const statement of body) {
    if (statement.type === 'BBBlank' || statement.type === 'BBComment') continue;
    if (statement.type === 'BBAssignment' && statement.value.expansions.length === 0) continue;
    for (const code of codeOf(statement, context)) pieces.push(code);
  }
  return pieces;
}

/** Listeners that visit each `def`, Python function and `${@...}` of a file. */
export function onPython(context: Context, visit: (code: PythonCode) => void): Listeners {
  return {
    BBFile(file: BBFile) {
      const { semantics } = context;
      if (listed?.semantics !== semantics) listed = { semantics, pieces: piecesOf(file, context) };
      for (const code of listed.pieces) visit(code);
    },
  };
}

/** Where the release is only guessed from the override spelling, a fault must hold in the oldest such release too. */
export function faultsOfRelease<Fault extends Python.Span>(
  { release, workspace }: Context,
  find: (release: Release) => readonly Fault[],
): readonly Fault[] {
  const faults = find(release);
  if (faults.length === 0 || !workspace.parts.detected.guessed) return faults;
  const oldest = RELEASES.find(({ has }) => has.underscoreOverrides === release.has.underscoreOverrides);
  const starts = new Set(find(oldest ?? release).map(({ start }) => start));
  return faults.filter(({ start }) => starts.has(start));
}

/** Whether the metadata has a `def` or a variable of that name, either of which inline Python can see. */
export function isDefined(name: string, { semantics }: Context): boolean {
  return semantics.evaluations.some(
    ({ datastore }) =>
      datastore.has(name) ||
      datastore
        .history(name.replace(/_(?:append|prepend|remove).*/, ''))
        .some(({ node }) => node?.type === 'BBDef' && node.name.text === name),
  );
}

const BINDS = /(?<![\w.])\w+\b(?!\s*[.(])|(?<=\b(?:def|class|import\b.{0,200})[ \t,])/y;

/** Whether the code may give a name a meaning: it is used as anything but `name.member` or `name(...)`, or imported. */
export function mayBind(blanked: string, name: string): boolean {
  for (let at = blanked.indexOf(name); at >= 0; at = blanked.indexOf(name, at + name.length)) {
    BINDS.lastIndex = at;
    if (!/\w/.test(blanked.charAt(at + name.length)) && BINDS.test(blanked)) return true;
  }
  return /\bimport +\*/.test(blanked);
}
