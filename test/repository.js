import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, scratch, succeed } from './installed.js';

/** Runs git with none of the user's own settings. */
export function git(cwd, ...args) {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.org'];
  const env = { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' };
  return succeed('git', [...identity, ...args], { cwd, env });
}

/** Makes a folder a repository with one commit, and gives the commit. */
export function commitAll(folder) {
  git(folder, 'init', '--quiet');
  git(folder, 'add', '--all');
  git(folder, 'commit', '--quiet', '--message', 'Add the files');
  return git(folder, 'rev-parse', 'HEAD').trim();
}

/** A repository of the checkout as it stands, with changes that are not yet committed. */
export function snapshot() {
  const folder = scratch();
  // A repository of its own for the listing, as the checkout may be an export that is none.
  const lister = scratch();
  git(lister, 'init', '--quiet');
  const listing = git(
    CHECKOUT,
    `--git-dir=${join(lister, '.git')}`,
    'ls-files',
    '-z',
    '--others',
    '--exclude-standard',
  );
  for (const path of listing.split('\0')) {
    if (path !== '' && existsSync(join(CHECKOUT, path))) cpSync(join(CHECKOUT, path), join(folder, path));
  }
  return { folder, commit: commitAll(folder) };
}
