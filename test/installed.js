// The package as a user gets it: packed and installed once for each run of jest, outside the checkout.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const CHECKOUT = dirname(import.meta.dirname);

/** Made by global-setup.js and removed after the run. */
const RUN_FOLDER = process.env.BBLINT_TEST_FOLDER;

/** What a user who needs the plugins or the types has installed beside bblint. */
const PEERS = ['prettier', 'eslint', 'typescript', '@types/node'];

/** The environment of a user's shell, without what npm and git hooks set for the scripts that they run. */
const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(?:npm_(?:package|lifecycle|command|config_(?:loglevel|(?:local_)?prefix))|GIT_(?:DIR|INDEX_FILE|WORK_TREE)|FORCE_COLOR)/.test(
        name,
      ),
  ),
);

/** Runs a command to its end and gives `{ status, stdout, stderr }`. `env` adds to the environment. */
export function run(command, args, { env, ...options } = {}) {
  const settings = { encoding: 'utf8', timeout: 600_000, ...options, env: { ...USER_ENV, ...env } };
  const { status, stdout, stderr, error } = spawnSync(command, args, settings);
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Runs a command that must succeed, and gives its standard output. */
export function succeed(command, args, options) {
  const { status, stdout, stderr } = run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** A new folder that holds the given `{ path: text }`. */
export function scratch(files = {}, parent = RUN_FOLDER) {
  const folder = mkdtempSync(join(parent, 'case-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** `describe` for tests that need a program. Without it they are skipped, unless BBLINT_REQUIRE_TOOLS is set. */
export function describeWith(program, title, body) {
  const present = spawnSync(program, ['--version']).error === undefined;
  if (present || process.env.BBLINT_REQUIRE_TOOLS) return describe(title, body);
  process.stderr.write(`Skipping "${title}": ${program} is not installed.\n`);
  return describe.skip(title, body);
}

function install(project) {
  // As pre-commit does, this takes all that npm prints for the name of the tarball.
  const tarball = join(project, succeed('npm', ['pack', '--pack-destination', project], { cwd: CHECKOUT }).trim());
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }\n');
  succeed('npm', ['install', '--offline', '--no-audit', tarball], { cwd: project });
  for (const name of PEERS) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(join(CHECKOUT, 'node_modules', name)), link);
  }
}

/** The first worker to ask does the install. The others wait for its outcome. */
async function installOnce(project) {
  const outcome = join(RUN_FOLDER, 'outcome');
  if (mkdirSync(project, { recursive: true }) !== undefined) {
    let failure = '';
    try {
      install(project);
    } catch (error) {
      failure = error.message;
    }
    writeFileSync(`${outcome}.new`, failure);
    renameSync(`${outcome}.new`, outcome);
  }
  while (!existsSync(outcome)) await sleep(100);
  const failure = readFileSync(outcome, 'utf8');
  if (failure !== '') throw new Error(failure);
}

/**
 * Await this at the top of a test file. `bin` is the installed command and `bblint(args, options)` runs it.
 * In `project`, and in a `scratch(files, project)`, `bblint` and its peers can be imported.
 */
export async function installed() {
  const project = join(RUN_FOLDER, 'project');
  await installOnce(project);
  const bin = join(project, 'node_modules', '.bin', 'bblint');
  return { project, bin, bblint: (args, options) => run(bin, args, options) };
}
