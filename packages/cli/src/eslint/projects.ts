import { resolve } from 'node:path';
import { disk, Project, type Settings, type SourceFile } from '@bblint/linter';
import { fileKindOf } from '@bblint/parser';
import { Configs } from '../config/configs';
import { readConfig } from '../config/read';
import { projectOptions, sharedFlagsOf, type WorkspaceOptions } from '../session';

export interface OpenFile {
  readonly project: Project;
  readonly source: SourceFile;
  readonly settings: Settings;
  /** False for payload, and for what `.bblint.toml` ignores. */
  readonly isLinted: boolean;
}

interface Kept {
  readonly key: string;
  readonly project: Project;
  readonly configs: Configs;
  until: number;
  /** The file whose text ESLint has put in place of the disk's. */
  replaced?: string | undefined;
}

/** A run over many files shares what it reads. An editor keeps the plugin loaded while files change, so a pause ends that. */
const LONGEST_PAUSE_MS = 1000;
/** For text without a file name, as in a RuleTester. */
const UNNAMED = 'recipe_1.0.bb';

let kept: Kept | undefined;

function keptFor(options: WorkspaceOptions, cwd: string): Kept {
  const key = JSON.stringify([cwd, sharedFlagsOf(options)]);
  if (kept?.key !== key || Date.now() > kept.until) {
    const project: Project = new Project(disk, {
      ...projectOptions(sharedFlagsOf(options), cwd),
      configured: (path) => configs.buildOf(path),
    });
    const configs = new Configs({ cwd, config: options.config }, project.files, readConfig);
    kept = { key, project, configs, until: Date.now() + LONGEST_PAUSE_MS };
  }
  return kept;
}

/** Notes that a file has been linted, which may have taken longer than a pause. */
export function closeFile(): void {
  if (kept) kept.until = Date.now() + LONGEST_PAUSE_MS;
}

export function openFile(name: string, text: string, options: WorkspaceOptions): OpenFile {
  const cwd = process.cwd();
  const path = resolve(cwd, fileKindOf(name) ? name : UNNAMED);
  const state = keptFor(options, cwd);
  const { project, configs, replaced } = state;
  if (replaced !== undefined && replaced !== path) {
    project.setContent(replaced, undefined);
    if (disk.kind(replaced) === undefined) project.refresh();
    state.replaced = undefined;
  }
  const own = project.files.content(path);
  // ESLint has turned bytes that are not UTF-8 into this character. The file's own content forbids any fix.
  const isMisread = own.problem !== undefined && /[\0\ufffd]/.test(text);
  if (!isMisread && (own.text !== text || own.unreadable !== undefined)) {
    project.setContent(path, { text });
    state.replaced = path;
  }
  const { ignored, lint } = configs.settingsOf(path);
  const source = project.workspaceOf(path).parts.sources.get(path);
  return { project, source, settings: lint.settings, isLinted: !ignored && project.isMetadata(path) };
}
