import { dirname, join, resolve } from 'node:path';
import type { FormatOptions } from '@bblint/formatter';
import type { Files, Preset, Rule } from '@bblint/linter';
import { findRelease, Lines } from '@bblint/parser';
import { ParseError } from 'toml-eslint-parser';
import { didYouMean } from '../names';
import { shownPath, UsageError } from '../terminal';
import type { Config, RuleSetting, Section } from './config';
import { faultsOf, type Fault } from './faults';
import { matcherOf } from './globs';
import { configSchema } from './schema';
import { readToml, type TomlDocument } from './toml';

interface WrittenSection {
  readonly presets?: readonly Preset[];
  readonly rules?: Readonly<Record<string, RuleSetting['severity'] | Pick<RuleSetting, 'severity'>>>;
  readonly format?: FormatOptions;
}

type Written = WrittenSection &
  Partial<Record<'release' | 'buildDir' | 'machine' | 'distro', string>> &
  Partial<Record<'layers' | 'ignores' | 'lists' | 'pathLists' | 'overrides', readonly string[]>> & {
    readonly perFile?: readonly (WrittenSection & { readonly files: readonly string[] })[];
  };

export interface Reading {
  readonly files: Files;
  readonly cwd: string;
  readonly rules: ReadonlyMap<string, Rule>;
  /** Refuses a plugin's rule that is not in `rules`. Only `check` loads plugins; to the rest their rules are nothing. */
  readonly hasAllRules: boolean;
  /** Refuses a layer or a build folder that is not there. The formatter needs neither. */
  readonly needsLayers: boolean;
}

function sectionOf({ presets, rules = {}, format = {} }: WrittenSection): Section {
  const settings = Object.entries(rules).map(([id, written]): [string, RuleSetting] => {
    const { severity, ...options } = typeof written === 'object' ? written : { severity: written };
    return [id, { severity, options }];
  });
  return { presets, format, rules: new Map(settings) };
}

/** What the schema cannot tell. */
function* absences(written: Written, folder: string, reading: Reading): Generator<Fault> {
  const { files, rules, hasAllRules, needsLayers } = reading;
  const { layers = [], buildDir, perFile = [] } = written;
  for (const [at, section] of hasAllRules ? [written, ...perFile].entries() : []) {
    for (const id of Object.keys(section.rules ?? {}).filter((id) => !rules.has(id))) {
      const path = [...(at === 0 ? [] : ['perFile', at - 1]), 'rules', id];
      const hint = didYouMean(id, rules.keys()) || '; load its plugin with --plugin FILE';
      yield { path, message: `unknown rule "${id}"${hint}` };
    }
  }
  if (!needsLayers) return;
  for (const [at, layer] of layers.entries()) {
    if (files.kind(resolve(folder, layer)) === 'directory') continue;
    yield { path: ['layers', at], message: `the layer ${layer} is not a folder` };
  }
  if (buildDir !== undefined && !files.isFile(join(resolve(folder, buildDir), 'conf/bblayers.conf'))) {
    yield { path: ['buildDir'], message: `${buildDir} has no conf/bblayers.conf` };
  }
}

function documentAt(path: string, { files, cwd }: Reading): TomlDocument {
  const { text, problem, unreadable } = files.content(path);
  const shown = shownPath(cwd, path);
  if (unreadable !== undefined) throw new UsageError(`${shown}: cannot read the configuration: ${unreadable}`);
  if (problem) throw new UsageError(`${shown}:${new Lines(text).position(problem.offset).line}: it is not UTF-8 text`);
  try {
    return readToml(text.replace(/^\ufeff/, ''));
  } catch (error) {
    if (error instanceof RangeError) throw new UsageError(`${shown}: it is nested too deeply`);
    throw error instanceof ParseError
      ? new UsageError(`${shown}:${error.lineNumber}: not TOML: ${error.message}`)
      : error;
  }
}

/** Reads a configuration file. Throws a `UsageError` that names the line of its first fault. */
export function readConfig(path: string, reading: Reading): Config {
  const folder = dirname(path);
  const { value, lineOf } = documentAt(path, reading);
  const refuseAny = ([fault]: Iterable<Fault>): void => {
    if (fault) throw new UsageError(`${shownPath(reading.cwd, path)}:${lineOf(fault.path)}: ${fault.message}`);
  };
  refuseAny(faultsOf(value, configSchema(reading.rules)));
  const written = value as Written;
  refuseAny(absences(written, folder, reading));

  const { release, layers = [], buildDir, machine, distro, lists = [], pathLists = [], overrides = [] } = written;
  return {
    path,
    ...sectionOf(written),
    build: {
      release: release === undefined ? undefined : findRelease(release),
      layers: layers.map((layer) => resolve(folder, layer)),
      buildDir: buildDir === undefined ? undefined : resolve(folder, buildDir),
      machine,
      distro,
    },
    settings: {
      lists: new Map([...lists.map((name) => [name, ' '] as const), ...pathLists.map((name) => [name, ':'] as const)]),
      overrides,
    },
    ignores: matcherOf(written.ignores ?? []),
    perFile: (written.perFile ?? []).map((section) => ({ ...sectionOf(section), matches: matcherOf(section.files) })),
  };
}
