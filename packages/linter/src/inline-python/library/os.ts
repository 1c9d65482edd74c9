import { posix } from 'node:path';
import { setOrdered, toSequence } from '../runtime/collections';
import { expectString, raise } from '../runtime/exceptions';
import { lazyTable, native } from '../runtime/native';
import { currentHost, joinTexts, spend, spendOnText, unknown } from '../runtime/run';
import { PyObject, PyTuple, type PyFunction, type Value } from '../runtime/values';
import { strip } from './string-methods';

/** A look at the file system costs far more than a step of the interpreter. */
const STEPS_PER_LOOK = 200;

const ARCHITECTURES = new Map(
  Object.entries({
    x64: 'x86_64',
    ia32: 'i686',
    arm64: 'aarch64',
    arm: 'armv7l',
    ppc64: 'ppc64le',
    loong64: 'loongarch64',
  }),
);

/** What `uname -m` prints on Linux for the processor that this runs on. */
function machine(): string {
  return ARCHITECTURES.get(process.arch) ?? process.arch;
}

/** The build host: Linux on this processor. Its name and kernel version are not known. */
class Uname extends PyObject {
  readonly typeName = 'uname_result';

  attribute(name: string): Value {
    if (name === 'sysname') return 'Linux';
    return name === 'machine' ? machine() : unknown('depends on the name or kernel of the build host');
  }

  override item(index: Value): Value {
    return this.attribute(index === 0 ? 'sysname' : index === 4 || index === -1 ? 'machine' : '');
  }
}

function absolute(path: string): string {
  return path.startsWith('/') ? path : unknown('depends on the working directory');
}

export function kindOf(path: string): 'file' | 'directory' | undefined {
  spend(STEPS_PER_LOOK);
  return path === '' ? undefined : currentHost().files.kind(absolute(path));
}

export function joinPaths(...parts: string[]): string {
  const kept = parts.slice(
    Math.max(
      0,
      parts.findLastIndex((part) => part.startsWith('/')),
    ),
  );
  return joinTexts(
    kept.map((part, index) => (part === '' || part.endsWith('/') || index === kept.length - 1 ? part : `${part}/`)),
  );
}

function splitPath(path: string): [string, string] {
  const cut = path.lastIndexOf('/') + 1;
  return [strip(path.slice(0, cut), '/', 'right') || path.slice(0, cut), path.slice(cut)];
}

function normalize(path: string): string {
  const normal = posix.normalize(path).replace(/(?<=.)\/$/, '');
  return /^\/\/(?!\/)/.test(path) ? `/${normal}` : normal;
}

function relative(path: string, start = '.'): string {
  if (path === '') raise('ValueError', 'no path specified');
  // The working directory cancels out when both paths lie under it.
  const underIt = [path, start].every((each) => !/^(?:\/|\.\.(?:\/|$))/.test(normalize(each)));
  return posix.relative(underIt ? `/${start}` : absolute(start), underIt ? `/${path}` : absolute(path)) || '.';
}

function splitExtension(path: string): Value {
  const dot = path.lastIndexOf('.');
  const start = path.lastIndexOf('/') + 1;
  return new PyTuple(
    dot > start && /[^.]/.test(path.slice(start, dot)) ? [path.slice(0, dot), path.slice(dot)] : [path, ''],
  );
}

function commonPrefix(paths: Value): string {
  const texts = toSequence(paths)
    .map((path) => expectString(path))
    .sort();
  const [first = '', last = ''] = [texts[0], texts.at(-1)];
  spendOnText(first.length * texts.length);
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, length);
}

function onPaths(signature: string, run: (...paths: string[]) => Value): PyFunction {
  return native(signature, (...args) => {
    const paths = args.map((path) => expectString(path));
    for (const path of paths) spendOnText(path.length * 4);
    return run(...paths);
  });
}

const SEPARATORS = { sep: '/', pathsep: ':', curdir: '.', pardir: '..', extsep: '.', devnull: '/dev/null' };

export const osPathMembers = lazyTable(() => ({
  ...SEPARATORS,
  join: onPaths('a *', joinPaths),
  split: onPaths('p', (path) => new PyTuple(splitPath(path))),
  dirname: onPaths('p', (path) => splitPath(path)[0]),
  basename: onPaths('p', (path) => splitPath(path)[1]),
  splitext: onPaths('p', splitExtension),
  normpath: onPaths('path', normalize),
  abspath: onPaths('path', (path) => normalize(absolute(path))),
  relpath: onPaths('path start?', relative),
  isabs: onPaths('s', (path) => path.startsWith('/')),
  commonprefix: native('m', commonPrefix),
  expanduser: onPaths('path', (path) => (path.startsWith('~') ? unknown('depends on the home directory') : path)),
  exists: onPaths('path', (path) => kindOf(path) !== undefined),
  isfile: onPaths('path', (path) => kindOf(path) === 'file'),
  isdir: onPaths('s', (path) => kindOf(path) === 'directory'),
}));

export const osMembers = lazyTable(() => ({
  ...SEPARATORS,
  name: 'posix',
  linesep: '\n',
  uname: native('', () => new Uname()),
  listdir: onPaths('path', (path) =>
    kindOf(path) === 'directory'
      ? setOrdered([...currentHost().files.list(path)], false)
      : raise(kindOf(path) ? 'OSError' : 'FileNotFoundError', path),
  ),
}));

export const platformMembers = lazyTable(() => ({ system: native('', () => 'Linux'), machine: native('', machine) }));
