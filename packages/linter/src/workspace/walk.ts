import { dirname, join } from 'node:path';
import { fileKindOf } from '@bblint/parser';
import ignore, { type Ignore } from 'ignore';
import { ancestors, type Entry } from './file-system';
import type { Files } from './files';

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

const NEVER_ENTERED = new Set(['node_modules', 'sstate-cache']);
const MADE_BY_BUILD = /^(?:tmp(?:-.*)?|cache|downloads|buildhistory)$/;
const MARKS_OF_OUTPUT = new Set(['CACHEDIR.TAG', 'saved_tmpdir', 'sstate-control']);

/** Whether a folder is hidden, or was made by a build or a package manager. */
export function isSkippedFolder(files: Files, parent: string, name: string): boolean {
  if (name.startsWith('.') || NEVER_ENTERED.has(name)) return true;
  const path = parent === '/' ? `/${name}` : `${parent}/${name}`;
  if (MADE_BY_BUILD.test(name)) {
    const isTmp = name.startsWith('tmp') && ['work', 'deploy'].some((part) => files.kind(`${path}/${part}`));
    if (isTmp || ['bblayers', 'local'].some((conf) => files.isFile(`${parent}/conf/${conf}.conf`))) return true;
  }
  // devtool unpacks upstream sources here.
  if (name === 'sources' && files.isFile(`${parent}/conf/layer.conf`) && files.kind(`${parent}/appends`)) return true;
  return files.list(path).some((entry) => MARKS_OF_OUTPUT.has(entry.name));
}

/** The top of the git repository that holds a folder. */
export function repositoryOf(files: Files, folder: string): string | undefined {
  return ancestors(folder).find((path) => files.kind(join(path, '.git')));
}

function withIgnoreFiles(files: Files, outer: readonly IgnoreFile[], folder: string): readonly IgnoreFile[] {
  const entries = files.list(folder);
  if (!entries.some(({ name }) => name.startsWith('.git'))) return outer;
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  const isTop = has('.git');
  const names = [...(isTop ? ['.git/info/exclude'] : []), ...(has('.gitignore') ? ['.gitignore'] : [])];
  if (names.length === 0) return outer;
  const rules = ignore({ ignorecase: false, allowRelativePaths: true });
  for (const name of names) rules.add(files.content(join(folder, name)).text);
  return [{ folder, rules }, ...(isTop ? [] : outer)];
}

/** The nearest file that speaks of a path decides. */
function isIgnored(stack: readonly IgnoreFile[], path: string): boolean {
  for (const { folder, rules } of stack) {
    const { ignored, unignored } = rules.test(path.slice(folder === '/' ? 1 : folder.length + 1));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** What the folders above say. A folder that is asked for by name is entered even if they ignore it. */
function ignoreFilesAbove(files: Files, root: string): readonly IgnoreFile[] {
  const top = repositoryOf(files, root);
  if (top === undefined || top === root) return [];
  const above = ancestors(dirname(root)).filter((folder) => folder.length >= top.length);
  const stack = above.reduceRight<readonly IgnoreFile[]>((outer, folder) => withIgnoreFiles(files, outer, folder), []);
  return isIgnored(stack, `${root}/`) ? [] : stack;
}

/** The files under a folder whose endings BitBake knows, payload included. Links come last, and only to what is new. */
export function walk(files: Files, root: string, depth = Infinity): string[] {
  const found: string[] = [];
  const seen = new Set<string>();
  const links: (() => void)[] = [];

  function take(entry: Entry, path: string, real: string, stack: readonly IgnoreFile[], left: number): void {
    if (entry.kind === 'directory') enter(path, real, stack, left - 1);
    else if (!seen.has(real)) found.push(path);
    seen.add(real);
  }

  function enter(folder: string, real: string, outer: readonly IgnoreFile[], left: number): void {
    if (seen.has(real)) return;
    seen.add(real);
    const stack = withIgnoreFiles(files, outer, folder);
    for (const entry of files.list(folder)) {
      const { name } = entry;
      const isFolder = entry.kind === 'directory';
      if (isFolder ? left === 0 : fileKindOf(name) === undefined || name.startsWith('.#')) continue;
      const path = folder === '/' ? `/${name}` : `${folder}/${name}`;
      if (isIgnored(stack, isFolder ? `${path}/` : path) || (isFolder && isSkippedFolder(files, folder, name)))
        continue;
      if (!entry.isLink) take(entry, path, `${real}/${name}`, stack, left);
      else {
        links.push(() => {
          const target = files.realPath(path);
          // A link to a folder above would take the walk out over everything beside the root.
          if (!ancestors(real).includes(target)) take(entry, path, target, stack, left);
        });
      }
    }
  }

  enter(root, files.realPath(root), ignoreFilesAbove(files, root), depth);
  for (const follow of links) follow();
  return found;
}
