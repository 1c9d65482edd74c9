import { splitWords, type BBAddFragments } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import type { Site } from '../datastore/writes';
import type { Loader } from './loader';

/** The folder of a collection's layer, from the usual form of its pattern. */
function folderOf(loader: Loader, collection: string): string | undefined {
  return loader.resolver.get(`BBFILE_PATTERN_${collection}`)?.replace(/^\^|\\|\/$/g, '');
}

/** `addfragments PREFIX LIST METADATA BUILTIN` reads each `layer/name` in LIST, or sets a built-in one's variable. */
export function addFragments(loader: Loader, site: Site<BBAddFragments>): void {
  const { resolver } = loader;
  const { variables } = resolver;
  const [prefix = '', ...names] = site.node.words.map(({ text }) => resolver.expand(text));
  const [fragments = [], metadata = [], builtIn = []] = names.map((name) => splitWords(resolver.get(name) ?? ''));
  for (const fragment of fragments.filter((name) => !hasHole(name))) {
    const [group = '', ...rest] = fragment.split('/');
    const variable = builtIn.find((entry) => entry.startsWith(`${group}:`))?.slice(group.length + 1);
    if (variable !== undefined) {
      if (!loader.pinned.has(variable)) variables.set(variable, rest.join('/'), site);
      continue;
    }
    const paths = loader.inclusions.searchPath.all(`${prefix}/${rest.join('/')}.conf`);
    const folder = folderOf(loader, group);
    const path = folder === undefined ? undefined : paths.find((candidate) => candidate.startsWith(`${folder}/`));
    if (path === undefined) {
      loader.fail('missing', `cannot find the fragment ${fragment}`, site.reading, site.node.range);
      continue;
    }
    loader.read(path, site);
    for (const name of metadata) {
      variables.setFlag(name, fragment, resolver.get(name) ?? '', site);
      variables.set(name, '', site);
    }
  }
}
