// Builds the package when npm packs it or installs it from git, where no dependency has been installed for it.
import { lstatSync, mkdirSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { env } = process;

/**
 * While npm installs globally from git, it leaves the package's folder a link to the temporary clone. It then unpacks
 * through the link and deletes the clone (npm/cli#8440). An empty folder in the link's place gets the files instead.
 */
function replaceLinkToClone() {
  const isOuterRun = env._PACOTE_NO_PREPARE_ === undefined && basename(process.cwd()).startsWith('git-clone');
  if (!isOuterRun || env.npm_config_global !== 'true' || env.npm_config_global_prefix === undefined) return;
  const folder = join(
    env.npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
    'bblint',
  );
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

const isWorkspaceInstall = env.npm_config_user_agent?.startsWith('pnpm/') && env.npm_command !== 'pack';
// npm prepares a git clone twice, and packs it after the second time.
const isFirstOfTwo = env._PACOTE_NO_PREPARE_ !== undefined;

if (!isWorkspaceInstall && !isFirstOfTwo) {
  await import('./setup.js');
  await import('./build.js');
  await import('./build-types.js');
  await import('./build-schema.js');
  replaceLinkToClone();
}
