import { isInEra, type Release } from '@bblint/parser';
import { closest, distance } from 'fastest-levenshtein';
import { datastoreCalls } from '../scan/accesses';
import { findCalls, wholeOf, type Call } from '../scan/calls';
import type { PythonCode, PythonFault } from './code';
import { DATASTORE_FUNCTIONS, DATASTORE_METHODS, DROPPED_HELPERS, type Signature } from './signatures';

export type CallFault = PythonFault<
  'noMethod' | 'notInRelease' | 'dropped' | 'missing' | 'tooMany' | 'noKeyword' | 'valueForName'
>;

const FUNCTION_CALL = /(?<![\w.]|def )(?:bb\.(?:utils|data)\.|oe\.utils\.|base_|oe_filter)\w*\s*\(/g;
const ANY_CALL = /(?:bb\.(?:utils|data)\.|oe\.utils\.|base_|oe_filter|\.)\w*\(/g;

const WORD_LIST = /^(?:(['"])\$\{(\w+_FEATURES|PACKAGECONFIG)\}\1|(\w+_FEATURES|PACKAGECONFIG))$/;
const METHODS = [...DATASTORE_METHODS.keys()];
const LOWER_METHODS = METHODS.map((name) => name.toLowerCase());
const LONGEST_COUNTED = 2000;
const MOST_REMEMBERED = 5000;

function calleeSpan({ start, callee }: Call): { start: number; end: number } {
  return { start, end: start + callee.length };
}

function checkArguments(call: Call, parameters: string): CallFault | undefined {
  const { callee, args } = call;
  // A reference outside a string may stand for any number of arguments.
  if (args.some(({ keyword, blanked }) => keyword?.startsWith('*') === true || blanked.includes('${')))
    return undefined;
  const words = parameters.match(/\w+\??/g) ?? [];
  const names = words.map((word) => word.replace('?', ''));
  const positional = args.filter(({ keyword }) => keyword === undefined);
  const data = { callee, signature: names.join(', '), count: String(positional.length) };
  if (positional.length > names.length) return { id: 'tooMany', start: call.start, end: call.end, data };
  const stray = args.find(({ keyword }) => keyword !== undefined && !names.includes(keyword));
  if (stray?.keyword && !parameters.endsWith('**'))
    return { id: 'noKeyword', ...calleeSpan(call), data: { ...data, keyword: stray.keyword } };
  const lacks = words
    .slice(positional.length)
    .some((word) => !word.endsWith('?') && args.every(({ keyword }) => keyword !== word));
  if (!lacks) return undefined;
  const required = words.filter((word) => !word.endsWith('?')).join(', ');
  return {
    id: 'missing',
    start: call.start,
    end: call.end,
    data: { callee, signature: required, count: String(args.length) },
  };
}

function checkCall(call: Call, signatures: readonly Signature[], release: Release): CallFault | undefined {
  const current = signatures.find(([, era]) => !era || isInEra(release, era));
  if (current) return checkArguments(call, current[0]);
  const method = call.callee.slice(call.callee.lastIndexOf('.') + 1);
  const help = call.callee.startsWith('bb.data.') && DATASTORE_METHODS.has(method) ? `call d.${method}` : undefined;
  return { id: 'notInRelease', ...calleeSpan(call), data: { callee: call.callee, release: release.name }, help };
}

/** `d` may be any local, so only a name that is close to one of the datastore's is a fault. */
function methodMeant(method: string): string | undefined {
  const given = method.toLowerCase().replaceAll('_', '');
  const nearest = closest(given, LOWER_METHODS);
  return distance(given, nearest) <= (given.includes('var') ? 2 : given === 'extend' ? -1 : 1)
    ? METHODS[LOWER_METHODS.indexOf(nearest)]
    : undefined;
}

function methodFaults({ text }: PythonCode, release: Release): (CallFault | undefined)[] {
  return datastoreCalls(text).map((call) => {
    const signatures = DATASTORE_METHODS.get(call.method);
    if (signatures) return checkCall(call, signatures, release);
    const meant = methodMeant(call.method);
    if (meant === undefined) return undefined;
    return {
      id: 'noMethod',
      ...call.methodSpan,
      data: { method: call.method },
      replacement: meant,
      help: `did you mean ${meant}?`,
    };
  });
}

/** A list of words cannot be the name of a variable. Inline Python sees a variable's value under its bare name. */
function valueForName({ callee, args: [first] }: Call, isInline: boolean): CallFault | undefined {
  if (!first || !callee.startsWith('bb.utils.')) return undefined;
  const [, quote, referenced, bare] = WORD_LIST.exec(first.text) ?? [];
  const name = referenced ?? (isInline ? bare : undefined);
  if (name === undefined) return undefined;
  const replacement = quote ? quote + name + quote : `'${name}'`;
  return {
    id: 'valueForName',
    start: first.start,
    end: first.end,
    data: { callee, name },
    replacement,
    help: `write ${replacement}`,
  };
}

function functionFaults(
  { text, form }: PythonCode,
  release: Release,
  isDefined: (name: string) => boolean,
): (CallFault | undefined)[] {
  return findCalls(wholeOf(text), FUNCTION_CALL).map((call) => {
    const { callee } = call;
    const signatures = DATASTORE_FUNCTIONS.get(callee);
    if (signatures) return checkCall(call, signatures, release) ?? valueForName(call, form === 'expression');
    const [gone, successor] = DROPPED_HELPERS.get(callee) ?? [];
    if (!gone || !successor || !isInEra(release, gone) || text.includes(`def ${callee}(`) || isDefined(callee))
      return undefined;
    return {
      id: 'dropped',
      ...calleeSpan(call),
      data: { callee, gone: gone[0] },
      replacement: successor,
      help: `call ${successor}, which takes the same arguments`,
    };
  });
}

/** The fewest and the most arguments that a callee takes; none suits a callee that is wrong in itself. */
function arityOf(head: string, release: Release): readonly [number, number] | null {
  const name = head.slice(head.startsWith('.') ? 1 : 0, -1);
  const signatures = (head.startsWith('.') ? DATASTORE_METHODS : DATASTORE_FUNCTIONS).get(name);
  const parameters = signatures?.find(([, era]) => !era || isInEra(release, era))?.[0];
  if (parameters !== undefined)
    return [parameters.match(/\w\b(?!\?)/g)?.length ?? 0, parameters.match(/\w+/g)?.length ?? 0];
  return signatures || DROPPED_HELPERS.has(name) || (head.startsWith('.') && methodMeant(name)) ? [1, 0] : null;
}

/** The number of arguments from `from` to the closing bracket, or `NaN` if some may be keywords or the list is long. */
function countArguments(blanked: string, from: number): number {
  let count = 0;
  let depth = 0;
  let opens = true;
  for (let at = from; at < from + LONGEST_COUNTED; at++) {
    const character = blanked.charAt(at);
    if (character === ')' || character === ']' || character === '}') {
      if (depth-- === 0) return count;
    } else if (character > ' ') {
      if (depth === 0 && character === '=') return NaN;
      if (opens) count++;
      opens = depth === 0 && character === ',';
      if (character === '(' || character === '[' || character === '{') depth++;
    }
  }
  return NaN;
}

const arities = new Map<Release, Map<string, ReturnType<typeof arityOf>>>();

/** Whether the code needs a closer look. Nearly all calls are right, and counting is far cheaper than splitting. */
function hasUnusualCall(text: string, release: Release): boolean {
  if (/\(\s*(?:['"]\$\{)?(?:\w+_FEATURES|PACKAGECONFIG)\b/.test(text)) return true;
  const known = arities.get(release) ?? new Map<string, ReturnType<typeof arityOf>>();
  if (known.size > MOST_REMEMBERED) known.clear();
  arities.set(release, known);
  const { blanked } = wholeOf(text);
  ANY_CALL.lastIndex = 0;
  for (let match = ANY_CALL.exec(blanked); match; match = ANY_CALL.exec(blanked)) {
    const { 0: head, index } = match;
    let arity = known.get(head);
    if (arity === undefined) known.set(head, (arity = arityOf(head, release)));
    if (!arity) continue;
    const count = countArguments(blanked, index + head.length);
    if (!(count >= arity[0] && count <= arity[1])) return true;
  }
  return false;
}

/** Calls of the datastore and its helpers that fail in the release. `isDefined` knows the metadata's own functions. */
export function callFaults(code: PythonCode, release: Release, isDefined: (name: string) => boolean): CallFault[] {
  if (!hasUnusualCall(code.text, release)) return [];
  // Such code asks what its BitBake offers before it calls it.
  if (/hasattr\(\s*(?:d|bb\.\w+|oe\.utils)\s*,|except\b.*(?:Attribute|Name)Error/.test(code.text)) return [];
  return [...methodFaults(code, release), ...functionFaults(code, release, isDefined)].filter(
    (fault) => fault !== undefined,
  );
}
