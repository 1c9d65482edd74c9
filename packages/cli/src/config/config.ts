import type { FormatOptions } from '@bblint/formatter';
import type { BuildOptions, Preset, Settings, Severity } from '@bblint/linter';

export const CONFIG_NAME = '.bblint.toml';

export interface RuleSetting {
  readonly severity?: Severity | 'off' | undefined;
  readonly options?: object;
}

/** What the top of a configuration file, or one of its `[[perFile]]` tables, sets. */
export interface Section {
  readonly presets?: readonly Preset[] | undefined;
  readonly rules: ReadonlyMap<string, RuleSetting>;
  readonly format: FormatOptions;
}

/** Tests a path that is relative to the configuration's folder. */
export type Matcher = (path: string) => boolean;

/** A configuration file, checked and with its paths made absolute. */
export interface Config extends Section {
  readonly path: string;
  readonly build: BuildOptions;
  readonly settings: Settings;
  readonly ignores: Matcher;
  readonly perFile: readonly (Section & { readonly matches: Matcher })[];
}
