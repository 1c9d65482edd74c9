import { Lines, parse, type BBFile, type Release } from '@bblint/parser';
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
  ) {
    this.text = content.text;
    this.tree = parse(content.text, { path, release });
  }

  get lines(): Lines {
    return (this.index ??= new Lines(this.text));
  }
}

/** Recipes are seldom read twice, so only this many keep their trees. Nothing else is dropped. */
const RECENT_RECIPES = 16;

/** The parsed files of one release. */
export class Sources {
  private readonly parsed = new Map<string, SourceFile>();
  private readonly recipes: string[] = [];

  constructor(
    readonly files: Files,
    readonly release: Release,
  ) {}

  get(path: string): SourceFile {
    const content = this.files.content(path);
    const known = this.parsed.get(path);
    if (known?.content === content) return known;
    const file = new SourceFile(path, content, this.release);
    this.parsed.set(path, file);
    if (known === undefined && file.tree.kind === 'recipe' && this.recipes.push(path) > RECENT_RECIPES) {
      this.parsed.delete(this.recipes.shift() ?? '');
    }
    return file;
  }
}
