import { expectString, raise } from '../runtime/exceptions';
import { native } from '../runtime/native';
import { spend, spendOnItems, unsupported } from '../runtime/run';
import { makeInt, type Value } from '../runtime/values';
import { strip, wordsOf } from './string-methods';

/** A tilde sorts before the end of a version, and that before numbers, words and other marks. */
function rankOf(token: string | undefined): number {
  if (token === undefined) return -1;
  return token === '~' ? -2 : /\d/.test(token) ? 0 : /[a-z]/i.test(token) ? 1 : 2;
}

function compareParts(left: string, right: string): number {
  const [ours = [], theirs = []] = [left, right].map((part) => part.match(/\d+|[a-z]+|[^]/gi) ?? []);
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    spend();
    const [a, b] = [ours[index], theirs[index]];
    if (rankOf(a) !== rankOf(b) || a === undefined || b === undefined) return rankOf(a) - rankOf(b);
    const difference = rankOf(a) === 0 ? makeInt(Number(a)) - makeInt(Number(b)) : Number(a > b) - Number(a < b);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** `epoch:version-revision`, of which the first and last may be left out. */
function partsOf(value: Value): readonly string[] {
  const text = strip(expectString(value), ' <>=', 'both');
  spendOnItems(text.length);
  const [, epoch = '0', version, revision = ''] = /^(?:(\d+):)?([\w.+~]*)(?:-([\w.+~]*))?$/.exec(text) ?? [];
  return version === undefined ? unsupported(`the version ${text.slice(0, 20)}`) : [epoch, version, revision];
}

function compareVersions(left: Value, right: Value): number {
  const theirs = partsOf(right);
  const differences = partsOf(left).map((part, index) => compareParts(part, theirs[index] ?? ''));
  return Math.sign(differences.find((difference) => difference !== 0) ?? 0);
}

/** The results of a comparison that satisfy each operator. */
const OPERATORS = new Map(
  Object.entries({
    '=': [0],
    '==': [0],
    '<=': [-1, 0],
    '>=': [0, 1],
    '>': [1],
    '>>': [1],
    '<': [-1],
    '<<': [-1],
    '!=': [-1, 1],
  }),
);

/** The names in a list such as `a (>= 1.0) b`. */
function dependencyNames(value: Value): string[] {
  let inside = false;
  return wordsOf(expectString(value)).filter((word) => {
    const skipped = inside || word.startsWith('(');
    inside = skipped && !word.endsWith(')');
    return !skipped;
  });
}

/** The members of `bb.utils` that know about versions. */
export function versionHelpers(): Record<string, Value> {
  return {
    vercmp_string: native('a b', compareVersions),
    vercmp_string_op: native('a b op', (left, right, operator) =>
      (OPERATORS.get(expectString(operator)) ?? raise('Exception', 'unsupported comparison operator')).includes(
        compareVersions(left, right),
      ),
    ),
    explode_deps: native('s', dependencyNames),
  };
}
