import { fileKindOf } from '@bblint/parser';
import type { Evaluation } from '../evaluation/evaluation';
import type { Workspace } from './workspace';

/** More readers seldom show more, and a class may have a thousand. */
const MOST_READERS = { class: 2, other: 16 };

interface Found {
  readonly evaluations: readonly [Evaluation, ...Evaluation[]];
  readonly seesEveryReader: boolean;
}

/** The evaluations in which one file takes part. They are made on first use. */
export class Semantics {
  /** Whether anything has asked for `evaluations`. */
  wasAsked = false;
  private found: Found | undefined;

  constructor(
    readonly workspace: Workspace,
    private readonly path: string,
  ) {}

  /**
   * A recipe without its appends; an append with each recipe that it fits; an include or class with the files in its
   * layer that read it; a machine or distro as the build's own. A file that nothing reads is evaluated alone.
   */
  get evaluations(): readonly [Evaluation, ...Evaluation[]] {
    this.wasAsked = true;
    return (this.found ??= this.find()).evaluations;
  }

  /** Makes the evaluations before they are asked for. */
  evaluate(): void {
    this.found ??= this.find();
  }

  /** The first of `evaluations`, for questions that any of them answers alike. */
  get evaluation(): Evaluation {
    return this.evaluations[0];
  }

  /** Whether `evaluations` holds every reader in the layer. Other layers may still read a class or an include. */
  get seesEveryReader(): boolean {
    return (this.found ??= this.find()).seesEveryReader;
  }

  /** The file with nothing round it but the base configuration. */
  get alone(): Evaluation {
    const { workspace, path } = this;
    return fileKindOf(path) === 'recipe' ? workspace.evaluateRecipe(path, []) : workspace.evaluateAlone(path);
  }

  /** The files that BitBake starts from, and that lead to this one. */
  private startingPoints(): string[] {
    const { workspace } = this;
    const { mentions } = workspace.parts.contentsOf(workspace.parts.own);
    const reached = new Set([this.path]);
    const starts: string[] = [];
    for (const path of reached) {
      const kind = fileKindOf(path);
      if (kind === 'recipe' || kind === 'append' || workspace.isSelectedByName(path)) starts.push(path);
      else for (const reader of mentions.readersOf(path)) reached.add(reader);
    }
    return starts;
  }

  private startingFrom(path: string): Evaluation[] {
    const { workspace } = this;
    const kind = fileKindOf(path);
    if (kind === 'recipe') return [workspace.evaluateRecipe(path, [])];
    const recipes = kind === 'append' ? workspace.recipeFiles.recipesOf(path).slice(0, MOST_READERS.other) : [];
    if (recipes.length === 0) return [workspace.evaluateAlone(path)];
    return recipes.map((recipe) => workspace.evaluateWithAppends(recipe, path));
  }

  private find(): Found {
    const { workspace, path } = this;
    const kind = fileKindOf(path);
    if (kind === 'recipe') return { evaluations: [workspace.evaluateRecipe(path, [])], seesEveryReader: true };
    const isStart = kind === 'append' || workspace.isSelectedByName(path);
    if (!isStart && workspace.isInBase(path)) return { evaluations: [workspace.configuration], seesEveryReader: false };
    const starts = isStart ? [path] : this.startingPoints();
    const most = kind === 'class' ? MOST_READERS.class : MOST_READERS.other;
    const tried = starts.slice(0, most).flatMap((start) => this.startingFrom(start));
    const [first, ...rest] = tried.filter((evaluation) => evaluation.readingOf(path));
    if (first === undefined) return { evaluations: [this.alone], seesEveryReader: false };
    return { evaluations: [first, ...rest], seesEveryReader: starts.length <= most };
  }
}
