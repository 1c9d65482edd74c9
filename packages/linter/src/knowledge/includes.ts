import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { allExpansions, expansionsIn, isInEra, splitWords, type BBInclude } from '@bblint/parser';
import { distance } from 'fastest-levenshtein';
import { hasHole, hole, showHoles } from '../datastore/unknown';
import { nearNames } from '../engine/near';
import type { RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';

/** Variables that follow from where a file lies, whatever the configuration. */
export const RECIPE_NAMES: ReadonlySet<string> = new Set(splitWords('PN BPN PV P BP THISDIR FILE_DIRNAME LAYERDIR'));

const SITE_FILE = /(?:^|\/)(?:local|site|auto|toolcfg|bblock)\.conf$/;
const HOOK_NAME =
  /(?:^|[-_.])(?:local|site|custom|overrides?|optional|private|secrets?|user|vendor|extras?|hooks?)[-_.]/i;
const SAYS_OPTIONAL =
  /\boptional|\b(?:if|when|where) (?:\w+ ){0,3}(?:exists?|present|available|any)\b|\b(?:may|might|need) not (?:exist|be)\b/i;
const CORE_TUNE =
  /^conf\/machine\/include\/tune-(?:arm\d|atom|c3|core[2i]|cortex|ep93|i[56]86|iwmmxt|mcf|microblaze|mips|neoverse|octeon|power\d|ppc|sh[34]|strongarm|thunderx|xscale)[^/]*$/;

/** Whether a file belongs to one build folder. */
export function isSiteFile(path: string): boolean {
  return SITE_FILE.test(path);
}

/** The variables of `RECIPE_NAMES` that have one value for everyone who reads the file being linted. */
function fixedNames({ sourceCode, filename, semantics }: RuleContext): string[] {
  const place = ['THISDIR', 'FILE_DIRNAME'];
  switch (sourceCode.tree.kind) {
    case 'recipe':
      return [...place, 'PN', 'BPN', 'PV', 'P', 'BP'];
    case 'append':
      return [...place, 'PN', 'BPN', ...(filename.includes('%') ? [] : ['PV', 'P', 'BP'])];
    case 'include':
      return semantics.seesEveryReader && semantics.evaluations.length === 1 ? [...place, 'BPN'] : place;
    case 'conf':
      return place;
    case 'class':
      return [];
  }
}

/**
 * The file names that a word after `include` may stand for, with a hole for each part that the configuration decides.
 * There are none if inline Python in it computes names rather than chooses among them.
 */
export function namesIn(node: BBInclude, word: string, evaluation: Evaluation, context: RuleContext): string[] {
  const { datastore } = evaluation;
  const { filename, workspace } = context;
  const fixed = fixedNames(context);
  const valueOf = (name: string): string | undefined => {
    if (name === 'LAYERDIR' && basename(filename) === 'layer.conf') return workspace.parts.own.root;
    if (!fixed.includes(name)) return undefined;
    return name.includes('DIR') ? dirname(filename) : datastore.known(name);
  };
  const references = allExpansions(expansionsIn(word)).filter((part) => part.type === 'BBReference');
  if (references.some(({ expansions }) => expansions.length > 0)) return [];
  const text = references.reduceRight(
    (rest, { name, start, end }) =>
      rest.slice(0, start) + (valueOf(name) ?? hole('depends on the configuration')) + rest.slice(end),
    word,
  );
  const names = datastore.outcomes(text).flatMap(splitWords);
  if (!names.every((name) => text.includes(name))) return [];
  // The final PN or PV may not be the one that the line saw.
  const asked = evaluation.lookupsOf(node).map(({ name }) => name);
  return names.filter((name) => hasHole(name) || isAbsolute(name) || asked.includes(name));
}

/** Whether the file being linted is a recipe that no other file of its layer reads. */
export function isReadAlone({ sourceCode, workspace: { parts } }: RuleContext): boolean {
  const { mentions } = parts.contentsOf(parts.own);
  return sourceCode.tree.kind === 'recipe' && mentions.mentioning(basename(sourceCode.path)).length === 0;
}

/** Whether the layer itself supplies a file that an `include` names, beside the includer or under its root. */
export function isInOwnLayer(name: string, context: RuleContext): boolean {
  const { own, contentsOf, sources } = context.workspace.parts;
  if (isSiteFile(name)) return false;
  const has = (path: string): boolean =>
    path !== context.filename && sources.files.isFile(path) && contentsOf(own).paths.includes(path);
  if (isAbsolute(name)) return has(join(name));
  if (has(join(dirname(context.filename), name))) return true;
  return (
    has(join(own.root, name)) &&
    context.semantics.evaluation.searchPath.folders.some((path) => join(path, '.') === own.root)
  );
}

function namesInFolder(folder: string, { workspace }: RuleContext): string[] {
  return workspace.parts.sources.files.list(folder).flatMap(({ name, kind }) => (kind === 'file' ? name : []));
}

/** Whether some value of its unknown parts would make a bare name that of a file beside the includer. */
export function mayNameSibling(name: string, context: RuleContext): boolean {
  const parts = showHoles(name).split('…');
  if (parts[0] === '' || parts.at(-1) === '') return true;
  const pattern = new RegExp(`^${parts.map((part) => part.replace(/\W/g, '\\$&')).join('.*')}$`);
  return namesInFolder(dirname(context.filename), context).some((sibling) => pattern.test(sibling));
}

/** The file that a name which finds nothing may be a slip for. */
export function nearInclude(name: string, context: RuleContext): string | undefined {
  if (hasHole(name)) return undefined;
  const { filename, workspace } = context;
  const isBare = !name.includes('/');
  const folders = [dirname(filename), ...(isBare ? [] : [workspace.parts.own.root])].map((root) =>
    join(root, dirname(name)),
  );
  const candidates = folders
    .flatMap((folder) => namesInFolder(folder, context).filter((other) => join(folder, other) !== filename))
    .filter((other) => /\.(?:inc|conf|bb)$/.test(other));
  const wanted = basename(name);
  const withoutDigits = (text: string): string => text.replace(/\d+/g, '');
  // A path may name another layer's file, which is often another version or a close relative of one here.
  const isSlip = (other: string): boolean =>
    withoutDigits(other) !== withoutDigits(wanted) && distance(other, wanted) <= 2;
  const near = nearNames(wanted, candidates, 3).find((other) => isBare || isSlip(other));
  const found = near ?? candidates.find((other) => other === `${wanted}.inc`);
  return found && join(dirname(name), found);
}

/** Where a file that a path no longer finds has gone: into a folder below, or under another `recipes-*`. */
export function movedTo(name: string, { workspace }: RuleContext): string | undefined {
  const { layers, contentsOf } = workspace.parts;
  const withoutTop = (path: string): string => path.replace(/^recipes[^/]*/, '');
  return layers
    .flatMap(({ layer }) =>
      contentsOf(layer)
        .paths.filter((path) => path.endsWith(`/${basename(name)}`))
        .map((path) => relative(layer.root, path)),
    )
    .find(
      (path) =>
        withoutTop(path) === withoutTop(name) || (dirname(name) !== 'conf' && path.startsWith(`${dirname(name)}/`)),
    );
}

/** Whether a path is where one of OE-Core's tune files lay until they were sorted by architecture. */
export function isFormerTune(name: string, { release }: RuleContext): boolean {
  return CORE_TUNE.test(name) && isInEra(release, ['honister']);
}

/** Whether the comment over a run of includes says that their files need not be there. */
export function isCalledOptional(node: BBInclude, { sourceCode: { tree } }: RuleContext): boolean {
  const above = tree.body.slice(0, tree.body.indexOf(node));
  const start = above.findLastIndex(({ type }) => type !== 'BBComment' && type !== 'BBInclude') + 1;
  return above.slice(start).some(({ type, raw }) => type === 'BBComment' && SAYS_OPTIONAL.test(raw));
}

/** Whether a missing file is a hook: its name says so, or recipes in several folders all leave room for it. */
export function isHook(name: string, { workspace }: RuleContext): boolean {
  const { own, contentsOf, sources } = workspace.parts;
  if (HOOK_NAME.test(basename(name))) return true;
  const folders = new Set(
    contentsOf(own)
      .mentions.mentioning(name)
      .map((path) => dirname(path)),
  );
  return folders.size > 2 && [...folders].every((folder) => !sources.files.isFile(join(folder, name)));
}
