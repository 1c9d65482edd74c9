// Installs the workspace's dependencies with a pinned pnpm, unless they already match the lockfile.
// It needs only Node and npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const PNPM = 'pnpm@10.34.9';

/** Settings of the npm command that runs this script, which are not meant for the install inside it. */
const OUTER_SETTING =
  /^npm_config_(?:global|location|prefix|omit|include|only|production|dev|dry_run|json|force|pack_destination)$/i;

function isInstalled() {
  const installed = 'node_modules/.pnpm/lock.yaml';
  return existsSync(installed) && readFileSync(installed).equals(readFileSync('pnpm-lock.yaml'));
}

if (!isInstalled()) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_SETTING.test(name)));
  const install = [
    'install',
    '--frozen-lockfile',
    '--ignore-scripts',
    '--prod=false',
    '--config.confirmModulesPurge=false',
  ];
  const { status, error } = spawnSync('npm', ['exec', '--yes', '--', PNPM, ...install], {
    env,
    // Standard output is left to the command that follows.
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) {
    console.error(`The dependencies could not be installed${error ? `: ${error.message}` : ''}.`);
    process.exit(1);
  }
}
