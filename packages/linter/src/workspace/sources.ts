import { Lines, parse, parseLazily, type BBFile, type Release } from '@bblint/parser';
import type { Content, Files } from './files';

/** A file's text and tree. One that cannot be read has an empty tree. */
export class SourceFile {
  readonly text: string;
  readonly tree: BBFile;
  private index: Lines | undefined;

  constructor(
    readonly path: string,
    readonly content: Content,
    release: Release,
    isBackground = false,
  ) {
    this.text = content.text;
    this.tree = (isBackground ? parseLazily : parse)(content.text, { path, release });
  }

  get lines(): Lines {
    return (this.index ??= new Lines(this.text));
  }
}

/** The parsed files of one release. Until `trim`, a file has one tree, so its nodes can be compared by identity. */
export class Sources {
  private readonly kept = new Map<string, SourceFile>();
  /** Recipes and includes, which are seldom read again once their folder is done. */
  private passing = new Map<string, SourceFile>();
  /** An include that has to be parsed a second time is kept. */
  private readonly includesSeen = new Set<string>();

  constructor(
    readonly files: Files,
    readonly release: Release,
  ) {}

  /** With `isLasting`, the tree outlives `trim`, as do those of classes, appends and configuration. */
  get(path: string, isLasting = false): SourceFile {
    const content = this.files.content(path);
    const kept = this.kept.get(path);
    if (kept?.content === content) return kept;
    const known = this.passing.get(path);
    if (known?.content === content && !isLasting) return known;
    const file = known?.content === content ? known : new SourceFile(path, content, this.release, isLasting);
    const { kind } = file.tree;
    const isPassing =
      !isLasting && !kept && (kind === 'recipe' || (kind === 'include' && !this.includesSeen.has(path)));
    if (kind === 'include') this.includesSeen.add(path);
    (isPassing ? this.passing : this.kept).set(path, file);
    return file;
  }

  trim(): void {
    if (this.passing.size > 0) this.passing = new Map();
  }
}
