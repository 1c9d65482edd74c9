import { dirname, isAbsolute, normalize } from 'node:path';
import type { World } from '../datastore/resolver';
import { UnknownValue } from '../inline-python/host';
import { isInside } from '../workspace/file-system';
import type { Sources } from '../workspace/sources';
import { SearchPath } from './search';

/** What all evaluations in one workspace share. */
export class Environment {
  readonly world: World;
  private readonly searchPaths = new Map<string, SearchPath>();

  /** Python may look at what lies under `roots`, and in the folders that hold them. */
  constructor(
    readonly sources: Sources,
    roots: readonly string[],
    { closed, strict }: Pick<World, 'closed' | 'strict'>,
  ) {
    const { files, release } = sources;
    const visible = (path: string): string => {
      const normal = normalize(path).replace(/(?<=.)\/$/, '');
      if (isAbsolute(path) && roots.some((root) => isInside(normal, root) || dirname(root) === normal)) return normal;
      throw new UnknownValue(`looks at ${path}, which lies outside the layers`);
    };
    this.world = {
      release,
      closed,
      strict,
      files: {
        kind(path) {
          const kind = files.kind(visible(path));
          return kind === 'other' ? 'file' : kind;
        },
        list: (path) => files.list(visible(path)).map(({ name }) => name),
      },
      readPython: (path) => (files.isFile(path) ? files.content(path).text : undefined),
    };
  }

  searchPath(bbpath: string): SearchPath {
    const { files, release } = this.sources;
    let path = this.searchPaths.get(bbpath);
    if (path === undefined) this.searchPaths.set(bbpath, (path = new SearchPath(files, release, bbpath)));
    return path;
  }
}
