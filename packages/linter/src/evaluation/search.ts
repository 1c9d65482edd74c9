import { dirname, isAbsolute, normalize } from 'node:path';
import type { Release } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { pathIn } from '../workspace/file-system';
import type { Files } from '../workspace/files';

/** Which of `classes-global` and `classes-recipe` is searched. `any` is for a class that is judged on its own. */
export type ClassScope = 'global' | 'recipe' | 'any';

/** Finds includes and classes along one value of BBPATH. */
export class SearchPath {
  readonly folders: readonly string[];
  private readonly found = new Map<string, readonly string[]>();
  private readonly classes: Record<ClassScope, Map<string, string | undefined>> = {
    global: new Map(),
    recipe: new Map(),
    any: new Map(),
  };

  constructor(
    private readonly files: Files,
    private readonly release: Release,
    readonly text: string,
  ) {
    this.folders = [...new Set(text.split(':').filter((folder) => isAbsolute(folder) && !hasHole(folder)))];
  }

  /** Every file of that name, in the order of BBPATH. */
  all(name: string): readonly string[] {
    let paths = this.found.get(name);
    if (paths === undefined) {
      const candidates = isAbsolute(name) ? [normalize(name)] : this.folders.map((folder) => pathIn(folder, name));
      paths = candidates.filter((path) => this.files.isFile(path));
      this.found.set(name, paths);
    }
    return paths;
  }

  include(name: string, includer: string): string | undefined {
    const beside = pathIn(dirname(includer), name);
    return !isAbsolute(name) && this.files.isFile(beside) ? beside : this.all(name)[0];
  }

  classFolders(scope: ClassScope): string[] {
    if (!this.release.has.scopedClasses) return ['classes'];
    return scope === 'any' ? ['classes-recipe', 'classes-global', 'classes'] : [`classes-${scope}`, 'classes'];
  }

  class(name: string, scope: ClassScope): string | undefined {
    const known = this.classes[scope];
    let path = known.get(name);
    if (path === undefined && !known.has(name)) known.set(name, (path = this.findClass(name, scope)));
    return path;
  }

  private findClass(name: string, scope: ClassScope): string | undefined {
    if (isAbsolute(name) || name.endsWith('.bbclass')) return this.all(name)[0];
    for (const folder of this.classFolders(scope)) {
      const [path] = this.all(`${folder}/${name}.bbclass`);
      if (path !== undefined) return path;
    }
    return undefined;
  }
}
