import { memoizeBySource, type Python } from '@bblint/parser';
import { argumentAt, findCalls, wholeOf, type Argument, type Call } from './calls';
import { literalOf, patternsOf, type TextPattern } from './patterns';

export interface DatastoreCall extends Call {
  readonly method: string;
  readonly methodSpan: Python.Span;
  /** The receiver is made by `createCopy`, so what is written to it reaches no recipe. */
  readonly onCopy: boolean;
}

/** The span is that of the call. A call that may touch one of several names gives one access for each. */
export interface VariableAccess extends Python.Span {
  /** `setVar`, `getVarFlag`, `contains` and so on. */
  readonly method: string;
  /** Absent unless the whole name is known. */
  readonly name: string | undefined;
  readonly pattern: TextPattern;
  readonly nameSpan: Python.Span;
  /** Present when a flag is meant and not the value. */
  readonly flag: TextPattern | undefined;
}

export interface VariableWrite extends VariableAccess {
  /** What is set or added. */
  readonly value: Argument | undefined;
}

export interface VariableRead extends VariableAccess {
  /** The literal words that `bb.utils.contains` and its kin look for. */
  readonly words: readonly (Python.Span & { readonly text: string })[];
}

const NONE: readonly never[] = [];
const WRITERS = /\.(?:(?:set|append|prepend|del)Var(?:Flags?)?|renameVar|setVarFilter)\b/;
const READERS = /getVar|contain|filter|conditional|vartrue|or_equal/;
const ON_DATASTORE = /(?<![\w.])(?:d|(?:e|event)\.data)\.\w+\s*\(/g;
const LEGACY_CALL = /(?<![\w.])bb\.data\.\w+Var\w*\s*\(/g;
const HELPER_CALL =
  /(?<![\w.])(?:(?:bb|oe)\.utils\.|base_)(?:contains|contains_any|filter|conditional|vartrue|(?:version_)?less_or_equal)\s*\(/g;

function scanner<T>(hint: RegExp, scan: (code: string) => readonly T[]): (code: string) => readonly T[] {
  const cached = memoizeBySource(scan);
  return (code) => (hint.test(code) ? cached(code) : NONE);
}

/** Calls of a method on `d`, on `e.data`, or on a name that the code binds to one of them or to a copy. */
export const datastoreCalls = scanner(/\b(?:d|data)\b/, (code): readonly DatastoreCall[] => {
  const whole = wholeOf(code);
  const bindings = [
    ...whole.blanked.matchAll(
      /^[ \t]*(\w+) *= *(?:(?:d|e\.data)[ \t]*$|((?:[\w.]+\.)?createCopy\(|bb\.data\.init\())/gm,
    ),
  ];
  const aliases = bindings.map((binding) => binding[1]).join('|');
  const pattern = aliases === '' ? ON_DATASTORE : new RegExp(ON_DATASTORE.source.replace('d|', `d|${aliases}|`), 'g');
  return findCalls(whole, pattern).map((call) => {
    const dot = call.callee.lastIndexOf('.');
    const receiver = call.callee.slice(0, dot);
    const binding = bindings.findLast(
      ({ 0: text, 1: name, index }) => name === receiver && index + text.length < call.start,
    );
    const methodSpan = { start: call.start + dot + 1, end: call.start + call.callee.length };
    return { ...call, method: call.callee.slice(dot + 1), methodSpan, onCopy: binding?.[2] !== undefined };
  });
});

/** Calls in the manner of `bb.data.setVar('A', 'b', d)`. */
function legacyCalls(code: string): Call[] {
  if (!code.includes('bb.data.')) return [];
  return findCalls(wholeOf(code), LEGACY_CALL).filter(({ args }) =>
    args.some(({ text }) => text === 'd' || text === 'e.data'),
  );
}

function methodOf({ callee }: Call): string {
  return callee.replace(/^base_|^.*\./, '');
}

function accessesOf(code: string, call: Call, variable: Argument | undefined): VariableAccess[] {
  if (!variable) return [];
  const [whole, method] = [wholeOf(code), methodOf(call)];
  const flagArgument = method.endsWith('Flag') ? argumentAt(call, 1, 'flag') : undefined;
  const flags = flagArgument ? patternsOf(flagArgument, whole) : [method.includes('Flag') ? ['', ''] : undefined];
  const { start, end } = call;
  const nameSpan = { start: variable.start, end: variable.end };
  return patternsOf(variable, whole).flatMap((pattern) =>
    flags.map((flag) => ({
      method,
      name: pattern.length === 1 ? pattern[0] : undefined,
      pattern,
      nameSpan,
      flag,
      start,
      end,
    })),
  );
}

function inSourceOrder(calls: Call[]): Call[] {
  return calls.sort((left, right) => left.start - right.start);
}

/** The variables that the code may set, add to, delete or rename. A rename gives the old name, then the new. */
export const variableWrites = scanner(WRITERS, (code): readonly VariableWrite[] =>
  inSourceOrder([...datastoreCalls(code).filter(({ onCopy }) => !onCopy), ...legacyCalls(code)])
    .filter(({ callee }) => WRITERS.test(callee))
    .flatMap((call) => {
      const method = methodOf(call);
      const names =
        method === 'renameVar'
          ? [argumentAt(call, 0, 'key'), argumentAt(call, 1, 'newkey')]
          : [argumentAt(call, 0, 'var')];
      const value = /^(?:del|rename)/.test(method)
        ? undefined
        : argumentAt(call, method.endsWith('Flag') ? 2 : 1, 'value');
      return names.flatMap((name) => accessesOf(code, call, name)).map((access) => ({ ...access, value }));
    }),
);

function wordsTestedBy(call: Call): VariableRead['words'] {
  const wanted = /contains|filter/.test(call.callee) ? argumentAt(call, 1, 'checkvalues') : undefined;
  if (!wanted) return NONE;
  const isList = /^[([][\s",]*[)\]]$/.test(wanted.blanked);
  if (!isList && literalOf(wanted) === undefined) return NONE;
  return [...wanted.text.matchAll(/[^\s'"\\]+/g)]
    .filter(({ index }) => wanted.blanked[index] === '"')
    .map(({ 0: text, index }) => ({ text, start: wanted.start + index, end: wanted.start + index + text.length }));
}

/** The variables that the code reads through `getVar` and its kin, or through a helper such as `bb.utils.contains`. */
export const variableReads = scanner(READERS, (code): readonly VariableRead[] => {
  const direct = [...datastoreCalls(code), ...legacyCalls(code)].filter((call) => methodOf(call).startsWith('getVar'));
  return inSourceOrder([...direct, ...findCalls(wholeOf(code), HELPER_CALL)]).flatMap((call) => {
    const words = wordsTestedBy(call);
    const variable = argumentAt(call, 0, 'var') ?? argumentAt(call, 0, 'variable');
    return accessesOf(code, call, variable).map((access) => ({ ...access, words }));
  });
});

/**
 * The functions that the code hands the datastore to, which may write to it in turn:
 * a `def` by its name, `oe.utils.f` by its dotted name, and the literal name given to `bb.build.exec_func`.
 */
export const functionsGivenDatastore = scanner(/\b(?:d|data|e)\s*[,)]/, (code): readonly string[] => {
  const calls = findCalls(wholeOf(code), /(?<![\w.]|def )(?!d\.|bb\.(?!build\.exec_func\b))[a-z_][\w.]*\(/gi);
  const names = calls
    .filter(({ args }) => args.some(({ text }) => text === 'd' || text === 'e.data'))
    .flatMap(({ callee, args: [first] }) =>
      callee === 'bb.build.exec_func' ? ((first && literalOf(first)) ?? []) : callee,
    );
  return [...new Set(names)];
});
