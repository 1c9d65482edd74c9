import { isOperation, memoizeBySource } from '@bblint/parser';
import type { SourceFile } from '../workspace/sources';
import { definedOverrides, isOverride } from './defined-overrides';
import { isKnownOverride, KNOWN_OVERRIDES } from './known-overrides';
import { KNOWN_TASKS } from './known-tasks';
import { KNOWN_FLAGS, KNOWN_VARIABLES } from './known-variables';
import { lastUsed } from './last-used';
import { isKnownName, KNOWN_NAMES } from './name-parts';
import {
  isDynamicPackage,
  isPackage,
  isPlainlyListed,
  makesMorePackages,
  packagesOf,
  STANDARD_SUFFIXES,
} from './packages';
import { Candidates, isSlip, slipFor } from './slips';
import {
  computedAfter,
  computedBefore,
  definitionOf,
  isAnywhere,
  isInFile,
  isInRecipe,
  isNearby,
  useOf,
  type Search,
  type Surroundings,
} from './usage';

/** Shorter names have their words in either order: ROOTFS_IMAGE is no slip for IMAGE_ROOTFS. */
const SHORTEST_REORDERED = 13;
/** A file with more names is generated, and comparing each with all the others would take minutes. */
const MOST_NAMES_LEARNT = 1500;
const CHECKSUMS = ['md5sum', 'sha1sum', 'sha256sum', 'sha384sum', 'sha512sum'];
const VARIABLE_FLAGS = [...KNOWN_FLAGS].filter((name) => name.startsWith('vardep'));
const NAME = /\b(?:[A-Z][A-Z\d_]{4,}[A-Z\d]\b|do_\w+)/g;
const FAMILIES = ['toolchain', 'virtclass', 'class', 'layer', 'libc', 'task', 'tune', 'pn'];

let wellKnown: Candidates | undefined;
const wellKnownSlips = new Map<string, string | undefined>();
const namesByFile = new WeakMap<SourceFile, ReadonlySet<string>>();

const sorted = (name: string): string => name.split('').sort().join('');

function findWellKnown(name: string): string | undefined {
  const spelt = /^[A-Z][a-z]{4}|^[+-][A-Z]/.test(name) ? name.replace(/^[+-]/, '').toUpperCase() : name;
  const exact = [spelt, `${name}dir`].find(
    (other) => KNOWN_VARIABLES.has(other) && (other === spelt || name.length > 5),
  );
  if (exact !== undefined) return exact;
  const near = (wellKnown ??= new Candidates(KNOWN_NAMES)).near(spelt);
  const isReordered = (other: string): boolean =>
    other.length === name.length &&
    name.length >= SHORTEST_REORDERED &&
    sorted(other) === sorted(name) &&
    name.split('_').every((word) => other.includes(word) || word.length > 8);
  return slipFor(spelt, near, true) ?? near.find(isReordered);
}

function wellKnownFor(name: string): string | undefined {
  if (!wellKnownSlips.has(name)) wellKnownSlips.set(name, findWellKnown(name));
  return wellKnownSlips.get(name);
}

/** The words in a file that have the shape of a variable or a task. */
function namesIn(file: SourceFile): ReadonlySet<string> {
  let names = namesByFile.get(file);
  if (names === undefined) namesByFile.set(file, (names = new Set(file.text.match(NAME))));
  return names;
}

/** For a name, the likeliest slip in the linted file and in each of those that are read with it. */
const nearbySlips = lastUsed(({ sourceCode, semantics }: Surroundings) => {
  const files = new Set([sourceCode]);
  for (const { record } of semantics.evaluations) for (const { file } of record.readings) files.add(file);
  const nearby = Array.from(files, namesIn).filter(({ size }) => size <= MOST_NAMES_LEARNT);
  return memoizeBySource((name) => nearby.map((names) => slipFor(name, names, false)));
});

function learntFor(context: Surroundings, name: string, isReal: (other: string) => boolean): string | undefined {
  return nearbySlips(context)(name).find((meant) => meant !== undefined && isReal(meant));
}

/** Whether code may reach a name by putting it together, as `'QB_%s' % name` does. */
function mayBeComputed(context: Surroundings, name: string, meant: string): boolean {
  return [...name.matchAll(/_/g)].some(({ index }) => {
    const [stem, ending] = [name.slice(0, index), name.slice(index + 1)];
    if (!meant.endsWith(`_${ending}`) && isAnywhere(context, computedBefore(ending))) return true;
    return !isKnownName(meant) && stem !== 'do' && isAnywhere(context, computedAfter(stem));
  });
}

/** What was meant by a variable or function that is set, if nothing reads it. */
export function meantByKey(context: Surroundings, name: string): string | undefined {
  if (isKnownName(name) || name.startsWith('do_image_') || isInFile(context.sourceCode, useOf(name))) return undefined;
  const uses = [useOf(name), ...(name.startsWith('do_') ? [taskOf(name)] : [])];
  if (uses.some((use) => isInRecipe(context, use))) return undefined;
  // Of a name that is only set and one that is only read in the same file, the second is taken for the slip.
  const isReal = (other: string): boolean =>
    (isNearby(context, useOf(other)) || isNearby(context, taskOf(other))) &&
    (!namesIn(context.sourceCode).has(other) || isNearby(context, definitionOf(other)));
  const meant = wellKnownFor(name) ?? learntFor(context, name, isReal);
  if (meant === undefined || uses.some((use) => isAnywhere(context, use))) return undefined;
  return mayBeComputed(context, name, meant) ? undefined : meant;
}

/** `addtask name`, which leaves the `do_` out. */
function taskOf(name: string): Search {
  const { text, accepts } = useOf(name.replace(/^do_/, ''));
  const isAdded = (source: string, start: number): boolean =>
    source.startsWith('addtask', source.lastIndexOf('\n', start) + 1);
  return { id: 'task', text, accepts: (source, start, end) => isAdded(source, start) && accepts(source, start, end) };
}

/** What was meant by a variable that is read, if nothing sets it. */
export function meantByReference(context: Surroundings, name: string): string | undefined {
  if (isKnownName(name)) return undefined;
  if (!/^[A-Z]/.test(name) && wellKnownFor(name) === undefined) return undefined;
  const definition = definitionOf(name);
  if (isInRecipe(context, definition)) return undefined;
  if (context.semantics.evaluations.some(({ datastore }) => datastore.has(name))) return undefined;
  const count = (word: string): number => context.sourceCode.text.split(`{${word}}`).length - 1;
  const isReal = (other: string): boolean =>
    (isNearby(context, definitionOf(other)) &&
      (namesIn(context.sourceCode).has(other) || isNearby(context, useOf(other)))) ||
    (count(name) === 1 && count(other) > 0 && other.length > name.length);
  const meant = wellKnownFor(name) ?? learntFor(context, name, isReal);
  if (meant === undefined || isAnywhere(context, definition)) return undefined;
  return mayBeComputed(context, name, meant) ? undefined : meant;
}

export function meantByFlag(context: Surroundings, variable: string, flag: string): string | undefined {
  if (KNOWN_FLAGS.has(flag)) return undefined;
  if (variable === 'CVE_STATUS') {
    const [, year, number] = /^(?:[CVE]{2,4}[-_]*)?(\d{4})[-_]+(\d{4,})$/i.exec(flag) ?? [];
    const meant = year && number && `CVE-${year}-${number}`;
    return meant === flag ? undefined : meant;
  }
  if (variable === 'SRC_URI') {
    const kind = flag.slice(flag.lastIndexOf('.') + 1);
    if (CHECKSUMS.includes(kind)) return undefined;
    const digits = /\d+/.exec(kind)?.[0];
    const meant = CHECKSUMS.find((name) => digits && name.includes(digits) && name[0] === kind[0]?.toLowerCase());
    const sum = meant ?? (/^sha(?:265|25|26|56|)sum$/.test(kind) ? 'sha256sum' : undefined);
    return sum && flag.slice(0, -kind.length) + sum;
  }
  const meant = slipFor(flag, variable.startsWith('do_') ? KNOWN_FLAGS : VARIABLE_FLAGS, true);
  if (meant === undefined) return undefined;
  const quoted = (source: string, start: number, end: number): boolean =>
    /['"]/.test(source.charAt(start - 1)) && /['"]/.test(source.charAt(end));
  return isAnywhere(context, { id: 'quoted', text: flag, accepts: quoted }) ? undefined : meant;
}

/** What was meant by a PACKAGECONFIG option that nothing selects: the name in its own switch. */
export function meantByOption(context: Surroundings, option: string, definition: string): string | undefined {
  const switched = /--(?:enable|with|disable|without)-([a-z][\w-]*)/.exec(definition)?.[1];
  const bare = (name: string): string => name.replace(/[-_]/g, '');
  if (switched === undefined || bare(switched) === bare(option) || !isSlip(option, switched, false)) return undefined;
  const selects: Search['accepts'] = (source, start, end) =>
    source[start - 1] !== '[' && useOf(option).accepts(source, start, end);
  return isInRecipe(context, { id: 'option', text: option, accepts: selects }) ? undefined : switched;
}

export function meantAsOperation(word: string): string | undefined {
  if (!/^[a-z]{5,9}$/.test(word) || isOperation(word) || /^(?:depend|remote|appendix)$/.test(word)) return undefined;
  return slipFor(word, ['append', 'prepend', 'remove'], true);
}

function meantInFamily(word: string): string | undefined {
  const [, family = '', rest = ''] = /^([a-z]+)[-_](.+)$/.exec(word) ?? [];
  if (family === 'task') {
    // BitBake makes a task's override from its name without do_, with dashes for underscores.
    const task = `do_${rest.replace(/^do[-_]/, '').replaceAll('-', '_')}`;
    const meant = KNOWN_TASKS.has(task) ? task : slipFor(task, KNOWN_TASKS, true);
    const override = meant && `task-${meant.slice(3).replaceAll('_', '-')}`;
    return override === word ? undefined : override;
  }
  if (FAMILIES.includes(family) && isKnownOverride(`${family}-${rest}`) && !isKnownOverride(word))
    return `${family}-${rest}`;
  return ['class', 'libc'].map((name) => `${name}-${word}`).find((name) => KNOWN_OVERRIDES.has(name));
}

/** What was meant by an override that nothing defines. */
export function meantByOverride(context: Surroundings, word: string): string | undefined {
  if (word.includes('$') || isOperation(word) || KNOWN_OVERRIDES.has(word)) return undefined;
  if (context.settings.overrides.includes(word)) return undefined;
  if (word.startsWith('tune-') || word.startsWith('pn-')) return undefined;
  if (word.startsWith('task-')) {
    const meant = meantInFamily(word);
    return meant && !word.includes('_') && isAnywhere(context, taskOf(word.slice(5).replaceAll('-', '_')))
      ? undefined
      : meant;
  }
  if (isOverride(context, word)) return undefined;
  const special = meantAsOperation(word) ?? meantInFamily(word) ?? (word === 'x86_64' ? 'x86-64' : undefined);
  const isFamily = (name: string): boolean => /^(?:class|libc|toolchain)-|^force/.test(name);
  const meant =
    special ??
    slipFor(word, [...KNOWN_OVERRIDES].filter(isFamily), true) ??
    slipFor(
      word,
      [KNOWN_OVERRIDES, ...definedOverrides(context)].flatMap((names) => [...names]),
      false,
    );
  if (meant === undefined) return undefined;
  const isDefinition = (source: string, start: number, end: number): boolean =>
    useOf(word).accepts(source, start, end) &&
    source.slice(source.lastIndexOf('\n', start) + 1, start).includes('OVERRIDE');
  return isAnywhere(context, { id: 'override', text: word, accepts: isDefinition }) ? undefined : meant;
}

/** What was meant by a package, as written in a key, that the recipe does not make. */
export function meantByPackage(context: Surroundings, part: string): string | undefined {
  if (part === '${PN}-ptest' || isPlainlyListed(context, part)) return undefined;
  if (isInRecipe(context, useOf(part)) || isPackage(context, part)) return undefined;
  const { evaluations, evaluation } = context.semantics;
  const own = evaluation.datastore.text('PN') ?? '';
  const name = evaluation.datastore.expand(part);
  if (evaluations.some((one) => isDynamicPackage(one, name) || makesMorePackages(one))) return undefined;
  const stem = (full: string): string => (full.startsWith(own) ? `PN${full.slice(own.length)}` : full);
  const standard = STANDARD_SUFFIXES.map((suffix) => `PN${suffix}`);
  const meant =
    (evaluation.kind === 'recipe' ? slipFor(stem(name), standard, true) : undefined) ??
    (evaluation.complete ? slipFor(stem(name), [...packagesOf(evaluation)].map(stem), true) : undefined);
  return meant?.replace(/^PN/, part.startsWith('${') ? '${PN}' : own);
}
