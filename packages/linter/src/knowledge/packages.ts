import { expansionsIn, splitWords, type BBExpansion } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import type { Evaluation } from '../evaluation/evaluation';
import type { SourceFile } from '../workspace/sources';
import { KNOWN_VARIABLES } from './known-variables';
import { lastUsed } from './last-used';
import type { Surroundings } from './usage';

/** What OE-Core and its ptest class add to the recipe's name. */
export const STANDARD_SUFFIXES = ['', '-dbg', '-dev', '-doc', '-locale', '-ptest', '-src', '-staticdev'];

const known = new WeakMap<Evaluation, ReadonlySet<string>>();

/** Every package that PACKAGES may list under some configuration. An unknown one has a hole in it. */
export function packagesOf(evaluation: Evaluation): ReadonlySet<string> {
  let packages = known.get(evaluation);
  if (packages === undefined) {
    const { datastore } = evaluation;
    packages = new Set([...datastore.possibleWords('PACKAGES'), ...datastore.possibleWords('PACKAGE_BEFORE_PN')]);
    known.set(evaluation, packages);
  }
  return packages;
}

const ALWAYS_THERE = /^\$\{PN\}(?:-(?:dbg|dev|doc|locale|src|staticdev))?$/;

const listedIn = lastUsed(({ tree }: SourceFile): ReadonlySet<string> => {
  const listed = new Set<string>();
  for (const node of tree.body) {
    if (node.type === 'BBInherit' && /\bptest\b/.test(node.argument.text)) listed.add('${PN}-ptest');
    if (node.type !== 'BBAssignment' || (node.key.base !== 'PACKAGES' && node.key.base !== 'PACKAGE_BEFORE_PN'))
      continue;
    for (const word of node.value.text.split(/[\s'"]+/)) listed.add(word);
  }
  return listed;
});

/** Whether a part of a key is one of OE-Core's packages, or the linted file lists it in the same words. */
export function isPlainlyListed({ sourceCode }: Surroundings, part: string): boolean {
  return part === '${PN}' || ALWAYS_THERE.test(part) || listedIn(sourceCode).has(part);
}

/** Whether a part of a key, as written, names a package of a recipe that reads the linted file. */
export function isPackage(context: Surroundings, part: string): boolean {
  return (
    isPlainlyListed(context, part) ||
    context.semantics.evaluations.some((evaluation) => {
      const name = evaluation.datastore.expand(part);
      const own = evaluation.datastore.text('PN') ?? '';
      return packagesOf(evaluation).has(name) || STANDARD_SUFFIXES.some((suffix) => own + suffix === name);
    })
  );
}

function matches(pattern: string, name: string): boolean {
  if (hasHole(pattern)) return true;
  try {
    return new RegExp(`^(?:${pattern})`).test(name);
  } catch {
    return true;
  }
}

/** Whether PACKAGES_DYNAMIC promises a package of this name. */
export function isDynamicPackage({ datastore }: Evaluation, name: string): boolean {
  return [...datastore.possibleWords('PACKAGES_DYNAMIC')].some((pattern) => matches(pattern, name));
}

/** Whether a recipe is known to make no packages, as images and native recipes do not. */
export function makesNoPackages(evaluation: Evaluation): boolean {
  const { datastore } = evaluation;
  const listed = datastore.content('PACKAGES') && datastore.text('PACKAGES');
  if (listed !== undefined && splitWords(listed).length === 0) return true;
  const classes = ['native', 'cross', 'nopackages', 'image', 'core-image', 'populate_sdk'];
  return classes.some((name) => evaluation.inherits(name)) || /-native$|\bimage\b/.test(datastore.text('PN') ?? '');
}

/** Whether the recipe's own code may make packages that PACKAGES does not list. */
export function makesMorePackages(evaluation: Evaluation): boolean {
  const { record, datastore } = evaluation;
  const isComputed = (node: BBExpansion): boolean =>
    node.type === 'BBReference' && !KNOWN_VARIABLES.has(node.name) && evaluation.pythonWritesTo(node.name).length > 0;
  if (expansionsIn(datastore.raw('PACKAGES') ?? '').some(isComputed)) return true;
  const adds = /do_split_packages|Var\(\s*['"]PACKAGES['"]\s*,\s*(?!True|False|1\b)/;
  return record.readings.some(({ file }) => adds.test(file.text) && !file.path.endsWith('/ptest.bbclass'));
}
