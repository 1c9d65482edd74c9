import { join, resolve } from 'node:path';
import {
  causeOf,
  contentOf,
  discover,
  disk,
  nameOf,
  Project,
  type BuildOptions,
  type Content,
  type ProjectOptions,
  type Workspace,
} from '@bblint/linter';
import { fileKindOf, findRelease, RELEASES, type Release } from '@bblint/parser';
import type { Command } from 'commander';
import { Configs, type ConfigOptions } from './config/configs';
import { didYouMean } from './names';
import { note, shownPath, UsageError, type Terminal } from './terminal';

/** The flags that every command which reads metadata takes. */
export interface SharedFlags {
  readonly config?: string;
  readonly release?: string;
  readonly layer?: readonly string[];
  readonly buildDir?: string;
  readonly machine?: string;
  readonly distro?: string;
  readonly stdinFilename?: string;
}

/** The same for the API and the ESLint plugin. Each wins over `.bblint.toml`. */
export interface WorkspaceOptions {
  /** One configuration file for all files, in place of the nearest. */
  readonly config?: string;
  /** Such as `scarthgap`. The default is detected. */
  readonly release?: string;
  /** Layers to read as context, or folders of layers. */
  readonly layers?: readonly string[];
  readonly buildDir?: string;
  readonly machine?: string;
  readonly distro?: string;
}

export function sharedFlagsOf({ config, release, layers, buildDir, machine, distro }: WorkspaceOptions): SharedFlags {
  return { config, release, layer: layers, buildDir, machine, distro };
}

/** For a flag that may be given many times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** For a flag that takes a comma-separated list, and may be given many times. */
export function collectList(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...value.split(',').flatMap((item) => item.trim() || [])];
}

export function withSharedFlags(command: Command): Command {
  return command
    .option('--config <file>', 'the configuration for all files (default: the nearest .bblint.toml)')
    .option('--release <name>', 'the Yocto release, such as scarthgap (default: detected)')
    .option('--layer <dir>', 'a layer to read as context, or a folder of layers (repeatable)', collect)
    .option('--build-dir <dir>', 'a build folder, for its bblayers.conf and local.conf')
    .option('--machine <name>', 'evaluate for this MACHINE')
    .option('--distro <name>', 'evaluate for this DISTRO')
    .option('--stdin-filename <path>', 'read standard input as if it were this file');
}

export function releaseNamed(name: string): Release {
  const release = findRelease(name.toLowerCase());
  if (release) return release;
  const names = RELEASES.map((known) => known.name);
  throw new UsageError(`unknown release "${name}"${didYouMean(name, names) || `; choose from ${names.join(', ')}`}`);
}

export function projectOptions(flags: SharedFlags, cwd: string): ProjectOptions {
  const layers = (flags.layer ?? []).map((layer) => resolve(cwd, layer));
  const absent = layers.find((layer) => disk.kind(layer) !== 'directory');
  if (absent !== undefined) throw new UsageError(`--layer: ${shownPath(cwd, absent)} is not a folder`);
  const buildDir = flags.buildDir === undefined ? undefined : resolve(cwd, flags.buildDir);
  if (buildDir !== undefined && disk.kind(join(buildDir, 'conf/bblayers.conf')) !== 'file') {
    throw new UsageError(`--build-dir: ${shownPath(cwd, buildDir)} has no conf/bblayers.conf`);
  }
  const release = flags.release === undefined ? undefined : releaseNamed(flags.release);
  return { cwd, layers, buildDir, release, machine: flags.machine, distro: flags.distro };
}

/** The files that a command is to work on, and the project that they belong to. */
export interface Session {
  readonly project: Project;
  /** Has the settings of each of `files`, and of `stdinPath`. */
  readonly configs: Configs;
  /** Metadata that is not ignored, sorted. */
  readonly files: readonly string[];
  /** The file that standard input stands for. It is not in `files` if it is payload. */
  readonly stdinPath: string | undefined;
  /** A path was missing or a folder unreadable. It has been said, and the command should end with 2. */
  readonly failed: boolean;
}

export interface SessionOptions extends Omit<ConfigOptions, 'cwd' | 'config'> {
  readonly strict?: boolean;
  /** Takes a file that is given by name even if it looks like payload, or is ignored. */
  readonly anyFile?: boolean;
}

const FILES_OF_A_SHORT_RUN = 500;

async function standardInput(terminal: Terminal): Promise<Content> {
  try {
    return contentOf(await terminal.readInput());
  } catch (error) {
    throw new UsageError(`cannot read standard input: ${causeOf(error)}`);
  }
}

export async function openSession(
  paths: readonly string[],
  flags: SharedFlags,
  terminal: Terminal,
  { strict = false, anyFile = false, ...configOptions }: SessionOptions = {},
): Promise<Session> {
  const { cwd } = terminal;
  const configured = (path: string): BuildOptions | undefined => configs.buildOf(path);
  const project = new Project(disk, { ...projectOptions(flags, cwd), strict, configured });
  const configs = new Configs({ ...configOptions, cwd, config: flags.config }, project.files);
  const stdinPath = flags.stdinFilename === undefined ? undefined : resolve(cwd, flags.stdinFilename);
  const named = paths.filter((path) => path !== '-').map((path) => resolve(cwd, path));
  if (stdinPath === undefined && named.length < paths.length) throw new UsageError('"-" needs --stdin-filename');
  if (stdinPath !== undefined) {
    if (named.some((path) => path !== stdinPath)) throw new UsageError('--stdin-filename takes no other paths');
    project.setContent(stdinPath, await standardInput(terminal));
  }
  const given = stdinPath === undefined ? (named.length > 0 ? named : [cwd]) : [stdinPath];
  const { files: found, absent, empty, unlistable } = discover(project, given, anyFile);
  if (found.length > FILES_OF_A_SHORT_RUN) terminal.expectLongRun?.();
  await configs.load(stdinPath === undefined ? found : [stdinPath]);
  const files = found.filter((path) => (anyFile && given.includes(path)) || !configs.settingsOf(path).ignored);
  for (const path of absent) note(terminal, `${shownPath(cwd, path)}: no such file or folder`);
  for (const [path, cause] of unlistable) note(terminal, `${shownPath(cwd, path)}: cannot read the folder: ${cause}`);
  for (const path of empty) {
    // Hooks pass payload by name, and must not be noisy about it.
    const isPayload = project.files.kind(path) === 'file' && fileKindOf(path) !== undefined;
    if (!isPayload || given.length === 1) note(terminal, `${shownPath(cwd, path)}: no BitBake metadata here`);
  }
  return { project, configs, files, stdinPath, failed: absent.length + unlistable.length > 0 };
}

function selectionNotes(workspace: Workspace): string[] {
  const { machine, distro, missing } = workspace.parts;
  if (missing.length > 0) return [];
  return Object.entries({ machine, distro }).flatMap(([what, name]) => {
    if (name === undefined || name === 'nodistro') return [];
    const isFound = workspace.base.loader.inclusions.searchPath.all(`conf/${what}/${name}.conf`).length > 0;
    return isFound ? [] : `no layer at hand has conf/${what}/${name}.conf; name the one that does with --layer`;
  });
}

/** Says, in one line each, which layers are missing and which are ambiguous. */
export function noteMissingLayers(
  { project, configs, files }: Pick<Session, 'project' | 'configs' | 'files'>,
  terminal: Pick<Terminal, 'cwd' | 'err'>,
): void {
  const byLayer = new Map(
    files.map((path) => [`${project.layerOf(path).root} ${configs.settingsOf(path).configPath ?? ''}`, path]),
  );
  const workspaces = [...byLayer.values()].map((path) => project.workspaceOf(path));
  const missing = workspaces.flatMap(({ parts }) => parts.missing);
  const absent = missing.filter(({ candidates }) => candidates.length === 0);
  const lines = new Set(workspaces.flatMap(selectionNotes));
  if (absent.length > 0) {
    const names = [...new Set(absent.map(({ name }) => name))];
    const needers = [...new Set(absent.flatMap(({ neededBy }) => (neededBy.standIn ? [] : nameOf(neededBy))))];
    const why = needers.length > 0 ? ` (needed by ${needers.join(', ')})` : '';
    lines.add(
      `layer${names.length > 1 ? 's' : ''} ${names.join(', ')} not found${why}, so less is checked; use --layer DIR`,
    );
  }
  for (const { name, candidates } of missing) {
    const places = candidates.map((root) => shownPath(terminal.cwd, root)).join(' and ');
    if (places) lines.add(`layer ${name} is in ${places}, so none of them is used; choose with --layer DIR`);
  }
  for (const line of lines) note(terminal, line);
}
