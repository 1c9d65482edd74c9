import { compileRegex } from '../regex/matcher';
import { FLAGS } from '../regex/syntax';
import { countable, isOrdered, setOrdered, toList } from '../runtime/collections';
import { expectString } from '../runtime/exceptions';
import { lazyTable, native } from '../runtime/native';
import { currentHost, spendOnItems, unsupported } from '../runtime/run';
import { isTruthy, type Value } from '../runtime/values';
import { joinPaths, kindOf } from './os';

function matchesWildcard(name: Value, wildcard: Value): boolean {
  const text = countable(expectString(name));
  const pattern = countable(expectString(wildcard)).replace(
    /\*+|\[(!?)(\]?[^\]]{0,200})\]|\W/g,
    (token, negated?: string, members?: string) => {
      if (members) return `[${negated ? '^' : ''}${members.replace(/[\\^[\]]/g, '\\$&')}]`;
      return token.startsWith('*') ? '.*' : token === '?' ? '.' : token.replace(/\W/g, '\\$&');
    },
  );
  return compileRegex(pattern, FLAGS.s).matchAt(text, 0, (end) => end === text.length) !== undefined;
}

function entriesMatching(folder: string, wildcard: string): string[] {
  if (kindOf(folder || '.') !== 'directory') return [];
  const names = currentHost().files.list(folder);
  spendOnItems(names.length);
  return names.filter((name) => (wildcard.startsWith('.') || !name.startsWith('.')) && matchesWildcard(name, wildcard));
}

function glob(pathname: Value, recursive: Value = false): Value {
  const pattern = expectString(pathname);
  if (isTruthy(recursive) && pattern.includes('**')) unsupported('a recursive glob');
  if (pattern.includes('//') || pattern.endsWith('/')) unsupported('a glob with spare slashes');
  let paths = [pattern.startsWith('/') ? '/' : ''];
  for (const part of pattern.split('/')) {
    paths = paths.flatMap((folder) =>
      (/[*?[]/.test(part) ? entriesMatching(folder, part) : [part]).map((name) => joinPaths(folder, name)),
    );
    spendOnItems(paths.length);
  }
  return setOrdered(
    paths.filter((path) => kindOf(path) !== undefined),
    false,
  );
}

export const globMembers = lazyTable(() => ({ glob: native('pathname recursive?', glob) }));

export const fnmatchMembers = lazyTable(() => ({
  fnmatch: native('name pat', matchesWildcard),
  fnmatchcase: native('name pat', matchesWildcard),
  filter: native('names pat', (names, wildcard) => {
    const all = toList(names);
    return setOrdered(
      all.filter((name) => matchesWildcard(name, wildcard)),
      isOrdered(all),
    );
  }),
}));
