import { basename, dirname, join } from 'node:path';
import type { Files } from './files';

/** An `include`, `require` or `inherit`, or an addition to a list of classes, with its continuation lines. */
const NAMING_LINE =
  /^(?:(?:include(?:_all)?|require|inherit(?:_defer)?)[ \t]|(?:INHERIT|\w+_CLASSES)\b)(?:.*\\\r?\n)*.*/gm;
const WORD = /[^\s'"\\,()=]+/g;

function wordsIn(text: string): string[] {
  return (text.match(NAMING_LINE) ?? []).flatMap((line) => line.match(WORD)?.slice(1) ?? []);
}

/**
 * Which files of a layer name which includes and classes. It is a sieve over unparsed text, cheap enough for a whole
 * layer: evaluating a file then shows whether it does read what it names.
 */
export class Mentions {
  private readonly words = new Map<string, readonly string[]>();
  /** By the last part of a word. Words with a reference in that part are kept under their file's folder. */
  private index: Map<string, string[]> | undefined;

  constructor(
    private readonly files: Files,
    private readonly root: string,
    paths: readonly string[],
  ) {
    for (const path of paths) this.words.set(path, wordsIn(files.content(path).text));
  }

  /** The files that name a class, or an include by the last part of its path. */
  mentioning(key: string): readonly string[] {
    if (this.index === undefined) {
      this.index = new Map();
      for (const [path, words] of this.words) {
        const keys = words.map((word) => (/\}[^/]*\.inc$/.test(word) ? dirname(path) : basename(word, '.bbclass')));
        for (const name of new Set(keys)) {
          const paths = this.index.get(name);
          if (paths) paths.push(path);
          else this.index.set(name, [path]);
        }
      }
    }
    return this.index.get(key) ?? [];
  }

  /** Whether a file of the layer includes this one by a literal name. */
  isIncluded(path: string): boolean {
    return this.mentioning(basename(path)).some((reader) => this.includes(reader, path));
  }

  private includes(reader: string, path: string): boolean {
    const words = this.words.get(reader) ?? [];
    return words.some((word) => join(dirname(reader), word) === path || join(this.root, word) === path);
  }

  /** The files that may read this one directly. */
  readersOf(path: string): string[] {
    if (path.endsWith('.bbclass')) return [...this.mentioning(basename(path, '.bbclass'))];
    const mayInclude = (reader: string): boolean =>
      this.includes(reader, path) || (this.words.get(reader) ?? []).some((word) => word.includes('}'));
    return [...this.mentioning(basename(path)).filter(mayInclude), ...this.mentioning(dirname(path))];
  }

  /** Takes note of a file's new text. */
  update(path: string): void {
    const before = this.words.get(path);
    if (before === undefined) return;
    const words = wordsIn(this.files.content(path).text);
    if (words.join() === before.join()) return;
    this.words.set(path, words);
    this.index = undefined;
  }
}
