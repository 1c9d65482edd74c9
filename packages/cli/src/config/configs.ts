import { dirname, join, relative, resolve } from 'node:path';
import type { FormatOptions } from '@bblint/formatter';
import {
  disk,
  Files,
  isInside,
  NO_SETTINGS,
  RULES,
  type BuildOptions,
  type LintSetup,
  type Rule,
} from '@bblint/linter';
import { checkSelection, selectRules, type Selection } from '../selection';
import { CONFIG_NAME, type Config } from './config';
import type { readConfig } from './read';

/** All that the configuration and the flags say about one file. */
export interface FileSettings {
  /** Absent where there is no configuration file. */
  readonly configPath: string | undefined;
  /** It is neither linted nor formatted. */
  readonly ignored: boolean;
  /** For `ProjectOptions.configured`. */
  readonly build: BuildOptions | undefined;
  readonly lint: LintSetup;
  readonly format: FormatOptions;
}

export interface ConfigOptions extends Selection {
  readonly cwd: string;
  /** One configuration file for all files, in place of the nearest. */
  readonly config?: string | undefined;
  /** The built-in rules with those of every plugin. Without it, what is said of a plugin's rule is passed over. */
  readonly rules?: ReadonlyMap<string, Rule> | undefined;
  /** The files are only formatted, so the layers that the configuration names need not be there. */
  readonly formatOnly?: boolean | undefined;
}

/** Finds and reads configuration files, each once. Bad ones and unknown rules throw a `UsageError`. */
export class Configs {
  private readonly nearest = new Map<string, string | undefined>();
  private readonly configs = new Map<string, Config>();
  private readonly setups = new Map<string, Pick<FileSettings, 'lint' | 'format'>>();
  private readonly rules: ReadonlyMap<string, Rule>;

  /** With `read` given there is no need to `load`. */
  constructor(
    private readonly options: ConfigOptions,
    private readonly files: Files = new Files(disk),
    private read?: typeof readConfig,
  ) {
    this.rules = options.rules ?? RULES;
    checkSelection(options, this.rules);
  }

  private pathIn(folder: string): string | undefined {
    const { config, cwd } = this.options;
    if (config !== undefined) return resolve(cwd, config);
    if (!this.nearest.has(folder)) {
      const above = (): string | undefined => (dirname(folder) === folder ? undefined : this.pathIn(dirname(folder)));
      this.nearest.set(folder, this.files.has(folder, CONFIG_NAME) ? join(folder, CONFIG_NAME) : above());
    }
    return this.nearest.get(folder);
  }

  private configAt(path: string): Config {
    if (this.read === undefined) throw new Error(`${path} has not been loaded`);
    const { files, rules, options } = this;
    const needs = { hasAllRules: options.rules !== undefined, needsLayers: !options.formatOnly };
    const config = this.configs.get(path) ?? this.read(path, { files, rules, cwd: options.cwd, ...needs });
    this.configs.set(path, config);
    return config;
  }

  /** Reads the configuration of these files. The code that does so is loaded only if there is any. */
  async load(paths: readonly string[]): Promise<void> {
    const folders = this.options.config === undefined ? paths.map(dirname) : [this.options.cwd];
    for (const path of new Set(folders.flatMap((folder) => this.pathIn(folder) ?? []))) {
      this.read ??= (await import('./read')).readConfig;
      this.configAt(path);
    }
  }

  /** What the configuration says of the build that a file belongs to. */
  buildOf(path: string): BuildOptions | undefined {
    const configPath = this.pathIn(dirname(path));
    return configPath === undefined ? undefined : this.configs.get(configPath)?.build;
  }

  /** The settings of a file that has been loaded. */
  settingsOf(path: string): FileSettings {
    const configPath = this.pathIn(dirname(path));
    const config = configPath === undefined ? undefined : this.configAt(configPath);
    const folder = configPath !== undefined && isInside(path, dirname(configPath)) ? dirname(configPath) : undefined;
    const name = config ? relative(folder ?? this.options.cwd, path).replace(/^(?:\.\.\/)+/, '') : '';
    const matched = config?.perFile.map(({ matches }) => matches(name)) ?? [];
    const key = `${configPath ?? ''}\n${matched.join()}`;
    let setup = this.setups.get(key);
    if (setup === undefined) {
      const sections = config ? [config, ...config.perFile.filter((_, at) => matched[at])] : [];
      const lists = [...(config?.settings.lists ?? [])].flatMap(([list, separator]) => (separator === ' ' ? list : []));
      setup = {
        lint: { rules: selectRules(this.rules, sections, this.options), settings: config?.settings ?? NO_SETTINGS },
        format: sections.reduce<FormatOptions>(
          (all, { format }) => ({ ...all, ...format }),
          lists.length > 0 ? { lists } : {},
        ),
      };
      this.setups.set(key, setup);
    }
    return { configPath, ignored: config?.ignores(name) ?? false, build: config?.build, ...setup };
  }
}

/** The settings of the file at an absolute path, read anew. Throws a `UsageError` if its configuration is bad. */
export async function settingsFor(path: string, options: Partial<ConfigOptions> = {}): Promise<FileSettings> {
  const configs = new Configs({ cwd: dirname(path), ...options });
  await configs.load([path]);
  return configs.settingsOf(path);
}
