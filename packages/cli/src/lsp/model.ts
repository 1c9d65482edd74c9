import {
  fixFiles,
  lintFile,
  Project,
  Semantics,
  type BuildOptions,
  type Evaluation,
  type FileResult,
  type ProjectOptions,
  type Rule,
  type SourceFile,
} from '@bblint/linter';
import { ageMemos, fileKindOf } from '@bblint/parser';
import { Configs, type FileSettings } from '../config/configs';
import { readConfig } from '../config/read';
import { noteMissingLayers } from '../session';
import { WatchedDisk } from './watched-disk';

export interface ServerOptions {
  readonly project: ProjectOptions;
  readonly config?: string | undefined;
  /** The built-in rules with those of plugins, where there are any. */
  readonly rules?: ReadonlyMap<string, Rule> | undefined;
}

/** A file with the evaluation whose values are shown for it. */
export interface EvaluatedSource {
  readonly file: SourceFile;
  readonly evaluation: Evaluation;
}

/** All that was worked out from one arrangement of the files. */
interface State {
  readonly disk: WatchedDisk;
  readonly configs: Configs;
  readonly forRules: Project;
  /** Calls a value unknown if the configuration could change it, as `bblint explain` does. */
  readonly forValues: Project;
}

const EDITS_A_GENERATION = 100;
/** Each half-typed name of an include is looked for, and remembered. */
const MOST_PATHS_ASKED = 20_000;

/** The layers as the editor has them: unsaved text over the files on disk. It knows nothing of the protocol. */
export class Model {
  private readonly texts = new Map<string, string>();
  private known: State | undefined;
  private edits = 0;

  constructor(private readonly options: ServerOptions) {}

  private get state(): State {
    if (this.known === undefined) {
      const { project, config, rules } = this.options;
      const disk = new WatchedDisk();
      const configured = (path: string): BuildOptions | undefined => configs.buildOf(path);
      const forRules = new Project(disk, { ...project, configured });
      const forValues = new Project(disk, { ...project, configured, strict: true });
      const configs = new Configs({ cwd: project.cwd, config, rules }, forRules.files, readConfig);
      for (const [path, text] of this.texts) for (const one of [forRules, forValues]) one.setContent(path, { text });
      this.known = { disk, configs, forRules, forValues };
    }
    return this.known;
  }

  private pass(path: string, text: string | undefined): void {
    for (const project of this.known ? [this.known.forRules, this.known.forValues] : []) {
      project.setContent(path, text === undefined ? undefined : { text });
    }
  }

  edit(path: string, text: string): void {
    if (this.texts.get(path) === text) return;
    this.texts.set(path, text);
    if (++this.edits % EDITS_A_GENERATION === 0) {
      ageMemos();
      if ((this.known?.disk.size ?? 0) > MOST_PATHS_ASKED) this.known = undefined;
    }
    this.pass(path, text);
  }

  close(path: string): void {
    this.texts.delete(path);
    if (this.known?.disk.kind(path) === 'file') this.pass(path, undefined);
    else this.known = undefined;
  }

  /** Takes in what has changed on disk, and tells whether anything has. */
  catchUp(): boolean {
    if (this.known === undefined) return false;
    const { rewritten, rearranged } = this.known.disk.changes();
    if (rearranged || rewritten.some((path) => fileKindOf(path) === undefined)) this.known = undefined;
    for (const path of rewritten) if (!this.texts.has(path)) this.pass(path, undefined);
    return rearranged || rewritten.length > 0;
  }

  /** `undefined` for payload. Throws a `UsageError` if the configuration is bad. */
  settingsOf(path: string): FileSettings | undefined {
    const { forRules, configs } = this.state;
    return forRules.isMetadata(path) ? configs.settingsOf(path) : undefined;
  }

  lint(path: string): FileResult | undefined {
    const settings = this.settingsOf(path);
    return settings && !settings.ignored ? lintFile(this.state.forRules, path, settings.lint) : undefined;
  }

  /** The text with all certain fixes applied, if there are any. */
  fixed(path: string, text: string): string | undefined {
    const { forRules, configs } = this.state;
    try {
      return fixFiles(forRules, [path], () => configs.settingsOf(path).lint, false)[0]?.change?.after;
    } finally {
      forRules.setContent(path, { text });
    }
  }

  /** What the command line would say of missing layers. */
  notesOn(path: string): string[] {
    const { forRules: project, configs } = this.state;
    const notes: string[] = [];
    const terminal = { cwd: project.options.cwd, err: (text: string) => notes.push(text.trim()) };
    noteMissingLayers({ project, configs, files: [path] }, terminal);
    return notes;
  }

  source(path: string): SourceFile {
    return this.state.forRules.workspaceOf(path).parts.sources.get(path);
  }

  /** A recipe has all its appends. Any other file is seen through the first file that reads it. */
  evaluate(path: string): EvaluatedSource {
    const { forValues } = this.state;
    forValues.trim();
    const workspace = forValues.workspaceOf(path);
    const isRecipe = fileKindOf(path) === 'recipe';
    const evaluation = isRecipe ? forValues.evaluate(path) : new Semantics(workspace, path).evaluation;
    const file = evaluation.readingOf(path)?.file ?? workspace.parts.sources.get(path);
    return { file, evaluation };
  }
}
