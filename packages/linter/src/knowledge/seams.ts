import { isSpace, type BBAssignment } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import type { Write } from '../datastore/writes';
import type { Settings } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { edgesOf, isOpenAt, type Side } from './edges';
import { areAlike, endsOpen, isWholeItem, lengthensItem, mayBeItem, startsOpen } from './items';
import { declaredSeparator, inferList, type List } from './lists';

/** A statement that adds text to a value. */
export interface Addition {
  readonly node: BBAssignment;
  /** The side of the added text that meets the value. */
  readonly side: Side;
  /** With the space that `+=` or `=+` gives it. */
  readonly text: string;
  readonly deferred: boolean;
}

/** A place where an addition meets a list with no separator of its own. */
export interface Seam {
  /**
   * `glued`: two items run together. `lucky`: the value brings the separator. `open`: the value is empty or not known.
   * `blank`: what is added is an empty default, so the separator is left to whoever fills it in.
   */
  readonly kind: 'glued' | 'lucky' | 'open' | 'blank';
  readonly list: List;
  /** How the added text may look at the seam, and the value. */
  readonly added: string;
  readonly value: string;
  /** The write that gives `value`. */
  readonly neighbour: Write | undefined;
  /** Whether the added text lacks the separator in every configuration. */
  readonly always: boolean;
}

interface Neighbour {
  readonly text: string;
  readonly write: Write | undefined;
}

/** OE-Core gives these a value before any recipe or machine is read. */
const NEVER_EMPTY = /^(?:PACKAGES|FILES|(?:TARGET_|BUILD_)?(?:C|CXX|LD)FLAGS|CC|CXX|CPP|LD|\w*PATHS?|\w*OVERRIDES)$/;
const LIKELY: List = { separator: ' ', evidence: 'likely' };

export function additionOf(node: BBAssignment, settings: Settings): Addition | undefined {
  const { key, value } = node;
  const operator = node.operator.text;
  if (key.operation === 'remove' || operator === '??=' || (key.operation && key.flag)) return undefined;
  const text = operator === '+=' ? ` ${value.text}` : operator === '=+' ? `${value.text} ` : value.text;
  if (key.operation) return { node, side: key.operation === 'append' ? 'start' : 'end', text, deferred: true };
  if (operator === '=' || operator === ':=' || operator === '?=' || value.text === '') return undefined;
  if (operator.includes('+') && declaredSeparator(key, settings) !== ':') return undefined;
  return { node, side: operator.endsWith('=') ? 'start' : 'end', text, deferred: false };
}

/** Whether a text has a separator at one side. Lists of mirrors are parted by a written `\n` too. */
export function isSeparated(text: string, side: Side, separator: ' ' | ':'): boolean {
  const edge = side === 'start' ? text.slice(0, 2) : text.slice(-2);
  const code = edge.charCodeAt(side === 'start' ? 0 : edge.length - 1);
  return separator === ' ' ? isSpace(code) || edge === '\\n' : String.fromCharCode(code) === ':';
}

/** Whether a statement under some overrides applies whenever an operation does. */
function comesWith(overrides: readonly string[], { conditions }: Write): boolean {
  return overrides.every((name) => conditions.includes(name));
}

/** The writes whose text an addition may meet, the nearest first. Two sets of overrides may exclude each other. */
function writesBeside({ node, deferred }: Addition, own: Write, datastore: Datastore): Write[] {
  if (!deferred) return own.previous?.kind === 'set' && own.previous.node ? [own.previous] : [];
  const name = datastore.finalName(own.name);
  const isPlain = own.conditions.length === 0;
  const operations = datastore.operations(name);
  const position = operations.findIndex((write) => write.node === node);
  const earlier = operations
    .slice(0, Math.max(position, 0))
    .filter(({ operation, conditions }) => operation === own.operation && (isPlain || comesWith(conditions, own)));
  const variant = isPlain
    ? datastore.winner(name)
    : datastore.variants(name).findLast(({ overrides }) => comesWith(overrides, own));
  const content = (variant && datastore.content(variant.name)) ?? datastore.content(name);
  return [...earlier.reverse(), ...(content ? [content] : [])];
}

/** How the value may look where the addition meets it. The last is the empty text if it may be empty. */
function neighboursOf(addition: Addition, own: Write, datastore: Datastore): Neighbour[] {
  const side = addition.side === 'start' ? 'end' : 'start';
  const neighbours: Neighbour[] = [];
  const writes = writesBeside(addition, own, datastore);
  for (const write of writes) {
    const edges = edgesOf(write.value, side, datastore);
    for (const text of edges) if (text !== '') neighbours.push({ text, write });
    if (!edges.includes('') && comesWith(write.conditions, own)) return neighbours;
  }
  return [...neighbours, { text: '', write: writes.at(-1) }];
}

/** Whether a variable that has no value here is likely to have one in a build. */
function mayHaveUnseenValue({ key }: BBAssignment, own: Write, evaluation: Evaluation): boolean {
  if (own.previous?.kind === 'weak') return false;
  const isVariant = key.overrides.some(({ text, isOperation }) => !isOperation && !text.startsWith('${PN}'));
  if (isVariant && !key.operation) return false;
  return evaluation.kind !== 'recipe' || (!evaluation.hasAllLayers && NEVER_EMPTY.test(key.base));
}

/** Whether all that is added is a variable which this recipe leaves empty for others to set. */
function addsBlank({ node, deferred, text }: Addition, own: Write, datastore: Datastore): boolean {
  const [reference] = node.value.expansions;
  if (!deferred || reference?.type !== 'BBReference' || text !== `\${${reference.name}}`) return false;
  const [only, ...others] = datastore.history(reference.name).filter(({ flag }) => flag === undefined);
  if (only?.node?.type !== 'BBAssignment' || others.length + datastore.variants(reference.name).length > 0)
    return false;
  const isOwn = only.reading === own.reading && own.reading?.parent === undefined;
  return (
    isOwn && own.reading?.file.tree.kind === 'recipe' && only.value === '' && only.node.operator.text.includes('?')
  );
}

/** The worst seam that an addition may leave in one evaluation. */
export function seamOf(addition: Addition, evaluation: Evaluation, settings: Settings): Seam | undefined {
  const { node, side, deferred } = addition;
  const { key } = node;
  const own = evaluation.writesOf(node).find(({ flag }) => flag === key.flag?.text);
  const declared = declaredSeparator(key, settings);
  if (own === undefined || declared === 'none' || (key.flag && declared === undefined)) return undefined;
  const edges = edgesOf(addition.text, side, evaluation.datastore);
  const bare = edges.filter(
    (text) => text !== '' && !isOpenAt(text, side) && !isSeparated(text, side, declared ?? ' '),
  );
  if (bare.length === 0) {
    if (declared !== ' ' || !addsBlank(addition, own, evaluation.datastore)) return undefined;
    const list: List = { separator: ' ', evidence: 'declared' };
    return { kind: 'blank', list, added: addition.text, value: '', neighbour: undefined, always: false };
  }

  if (bare.every(side === 'start' ? startsOpen : endsOpen)) return undefined;

  const known: List | undefined = declared
    ? { separator: declared, evidence: 'declared' }
    : inferList(key.base, evaluation, settings);
  const list = known ?? LIKELY;
  const other = side === 'start' ? 'end' : 'start';
  // Of a variable that nothing marks as a list, only options, addresses and files can be told from a suffix.
  if (known === undefined && side === 'start' && !bare.some(mayBeItem)) return undefined;
  const neighbours = neighboursOf(addition, own, evaluation.datastore);
  // Two choices that may each be empty are often alternatives, of which only one is ever made.
  if (list.evidence !== 'declared' && !deferred && edges.includes('') && neighbours.at(-1)?.text === '')
    return undefined;

  function kindOf(added: string, { text, write }: Neighbour): Seam['kind'] | undefined {
    const [left, right] = side === 'start' ? [text, added] : [added, text];
    const name = key.flag?.text ?? key.base;
    if (isSeparated(added, side, list.separator)) return undefined;
    if (side === 'start' ? lengthensItem(left, right, name, list) : endsOpen(left)) return undefined;
    if (text === '' || isOpenAt(text, other)) {
      const isUnseen = own !== undefined && write === undefined && mayHaveUnseenValue(node, own, evaluation);
      const isItem = known ? !added.includes(';') : side === 'start' && isWholeItem(added);
      if (declared === undefined) return isUnseen && deferred && isItem ? 'open' : undefined;
      return deferred || isUnseen || text !== '' ? 'open' : undefined;
    }
    if (known === undefined && !areAlike(left, right)) return undefined;
    if (isSeparated(text, other, list.separator) && !node.operator.text.includes('+'))
      return deferred ? 'lucky' : undefined;
    const isMeant = side === 'start' ? endsOpen(left) : lengthensItem(left, right, name, list);
    return isMeant && !(deferred && declared) ? undefined : 'glued';
  }

  const always = bare.length === edges.length;
  const seams = bare.flatMap((added) =>
    neighbours.flatMap((neighbour) => {
      const kind = kindOf(added, neighbour);
      return kind ? { kind, list, added, value: neighbour.text, neighbour: neighbour.write, always } : [];
    }),
  );
  return worstOf(seams);
}

export function worstOf(seams: readonly Seam[]): Seam | undefined {
  return seams.find(({ kind }) => kind === 'glued') ?? seams.find(({ kind }) => kind === 'lucky') ?? seams[0];
}
