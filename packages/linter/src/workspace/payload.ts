import { basename, dirname, relative } from 'node:path';
import { fileKindOf, parse, type BBStatement } from '@bblint/parser';
import { ancestors, isInside } from './file-system';
import type { Files } from './files';
import type { Layer } from './layers';

const CONFIGURATION_NAME = /^(?:layer|bitbake|bblayers|local|site|auto|toolcfg)\.conf$/;
const CONFIGURATION_FOLDER = /(?:^|\/)conf\/(?:machine|machine-sdk|distro|multiconfig|fragments)\//;

/** The commonest of the forms that `isBitBakeOnly` accepts, found without a parse. */
const PLAIN_STATEMENT = /^[A-Z][A-Z_]* \+?= "[^"\n]*"$/m;

function holdsRecipes(files: Files, folder: string): boolean {
  return files.list(folder).some(({ name }) => name.endsWith('.bb') || name.endsWith('.bbappend'));
}

/** Whether a file lies where recipes keep what they fetch with `file://`. */
function isInRecipeFiles(files: Files, layer: Layer, path: string): boolean {
  const folder = dirname(path);
  if (holdsRecipes(files, folder)) return false;
  if (layer.depth === 0) return basename(folder) === 'files' || holdsRecipes(files, dirname(folder));
  return ancestors(folder)
    .filter((above) => above !== layer.root && isInside(above, layer.root))
    .some((above) => {
      const [name, parent] = [basename(above), dirname(above)];
      if (name === 'files') return true;
      if (parent !== layer.root) return holdsRecipes(files, parent);
      return files.list(parent).some((entry) => /^(.+?)(?:_.*)?\.bb(?:append)?$/.exec(entry.name)?.[1] === name);
    });
}

/** `A="b"` and `include a.conf` may as well be for a shell or a server. These forms are BitBake's alone. */
function isBitBakeOnly(node: BBStatement): boolean {
  if (node.type === 'BBFunction') return node.python || /^(?:do|pkg)_/.test(node.key?.text ?? '');
  if (node.type === 'BBAssignment') {
    const isSpaced = node.operator.range[0] > node.key.range[1];
    return (
      /^[A-Z]/.test(node.key.text) &&
      node.key.base === node.key.base.toUpperCase() &&
      (isSpaced || node.operator.text !== '=')
    );
  }
  return 'keyword' in node && node.keyword.text !== 'include';
}

/** How much of a text only BitBake could read, and how much it could not. */
function weigh(files: Files, path: string): { own: number; foreign: number } {
  const { body } = parse(files.content(path).text);
  return { own: body.filter(isBitBakeOnly).length, foreign: body.filter((node) => node.type === 'BBError').length };
}

/**
 * Whether BitBake reads a file. `.conf` and `.inc` files are often payload: a server's settings, a header, a partition
 * table. `isIncluded` is asked last, as it costs a look at the whole layer.
 */
export function isMetadata(files: Files, layer: Layer, path: string, isIncluded: () => boolean): boolean {
  const kind = fileKindOf(path);
  if (kind !== 'conf' && kind !== 'include') return kind !== undefined;
  if (path.endsWith('.wks.inc')) return false;
  if (isInRecipeFiles(files, layer, path)) return isIncluded();
  const inLayer = relative(layer.root, path);
  const inConf = layer.standIn ? path.includes('/conf/') : inLayer.startsWith('conf/');
  if (inConf && (kind === 'include' || CONFIGURATION_FOLDER.test(layer.standIn ? path : inLayer))) return true;
  if ((inConf || layer.standIn) && CONFIGURATION_NAME.test(basename(path))) return true;
  const besideRecipes = holdsRecipes(files, dirname(path));
  if (kind === 'conf' && !inConf && (besideRecipes || !layer.standIn)) return isIncluded();
  const isExpected =
    kind === 'include' && (besideRecipes || layer.standIn || /(?:^|\/)(?:recipes|classes)/.test(inLayer));
  if (isExpected && PLAIN_STATEMENT.test(files.content(path).text)) return true;
  const { own, foreign } = weigh(files, path);
  if (isExpected ? own > 0 || foreign === 0 : own > 0 && own >= foreign) return true;
  return isIncluded();
}
