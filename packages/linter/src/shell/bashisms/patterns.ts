import { holesIn, spanOf } from '@bblint/parser';
import type { Sh, ShellCode, ShellPlace } from '@bblint/parser';
import { replacing } from '../fault';
import { ShellWord } from '../words';
import type { Bashism } from './messages';

const RANGE = /^\{(-?\d+|[A-Za-z]|_+)\.\.(-?\d+|[A-Za-z]|_+)(\.\.(-?\d+|_+))?\}$/;
const LONGEST_FIX = 400;

/** The word that a part lies in, and what that word belongs to. */
function surroundings(part: ShellPlace): { word: Sh.Word; owner: ShellPlace } | undefined {
  const { parent } = part;
  return parent?.node.type === 'Word' && parent.parent ? { word: parent.node, owner: parent.parent } : undefined;
}

/** The words that bash makes of a word with one plain list in it. */
function spelledOut(code: ShellCode, place: ShellPlace, word: ShellWord): string | undefined {
  const [start, end] = spanOf(place);
  const { text } = code.source;
  const [before, after] = [text.slice(word.span[0], start), text.slice(end, word.span[1])];
  const items = text.slice(start + 1, end - 1).split(',');
  const isOnly = word.parts.filter(({ type }) => type === 'BraceExpansion').length === 1;
  if (!isOnly || items.length < 2 || !items.every((item) => /^[\w.*?/+-]*$/.test(item))) return undefined;
  if (/\$\w*$/.test(before) || word.written.includes('\n')) return undefined;
  const words = items.map((item) => before + item + after).join(' ');
  return words.length > LONGEST_FIX ? undefined : words.trim();
}

export function braces(code: ShellCode, place: ShellPlace, node: Sh.BraceExpansionPart): Bashism | undefined {
  const around = surroundings(place);
  const type = around?.owner.node.type;
  const isExpanded = type === 'Command' || type === 'For' || type === 'Redirect';
  const isRange = RANGE.test(node.text);
  if (!around || !isExpanded || !(isRange || node.text.includes(','))) return undefined;
  // Some functions only hold text for Python to read, and JSON there is not meant as a list.
  if (/^\{"[^"]*":/.test(node.text)) return undefined;
  const span = spanOf(place);
  const word = new ShellWord(code, around.owner, around.word);
  const words = type === 'Redirect' ? undefined : spelledOut(code, place, word);
  const instead = isRange ? 'write $(seq FIRST LAST), or each word in full' : 'write each word in full';
  // An expansion that holds several words would be repeated whole, where bash joins only its last to the list.
  const fix = words === undefined ? undefined : replacing(word.span, words, word.holes.length === 0);
  return { id: 'braces', span, data: { text: code.source.text.slice(...span), instead }, fix };
}

export function extendedGlob(code: ShellCode, place: ShellPlace): Bashism | undefined {
  const type = surroundings(place)?.owner.node.type;
  if (type !== 'Command' && type !== 'For' && type !== 'CaseItem') return undefined;
  const span = spanOf(place);
  return { id: 'extendedGlob', span, data: { text: code.source.text.slice(...span) } };
}

/** To these an unquoted `[^a]` is meant for their own matcher, and reaches it because no file has such a name. */
const OWN_MATCHER = /^(?:.*\/)?(?:[efz]?grep|sed|g?awk|tr|expr|find|perl|rsync|tar|git)$/;

export function caretNegation(code: ShellCode, place: ShellPlace, node: Sh.GlobPart): Bashism | undefined {
  const owner = surroundings(place)?.owner.node;
  if (!node.text.startsWith('[^') || owner === undefined) return undefined;
  const isPattern =
    owner.type === 'Command'
      ? !OWN_MATCHER.test(owner.name?.value ?? '') && !/^_+$/.test(owner.name?.text ?? '')
      : owner.type === 'CaseItem' || owner.type === 'For' || owner.type === 'Remove';
  if (!isPattern) return undefined;
  const span = spanOf(place);
  const text = code.source.text.slice(...span);
  const isCertain = owner.type !== 'Command' && holesIn(code, span).length === 0;
  const fix = replacing([span[0] + 1, span[0] + 2], '!', isCertain);
  return { id: 'caretNegation', span, data: { text, instead: `[!${text.slice(2)}` }, fix };
}

/** `~+`, `~-` and the directory stack's `~1`. */
export function tildes(place: ShellPlace<Sh.Command>): Bashism[] {
  const { prefix, suffix } = place.node;
  return [...prefix, ...suffix].flatMap((item): Bashism[] => {
    const word = item.type === 'Assignment' ? item.value : item;
    const text = word.type === 'Word' ? /^~([+-]|[+-]?\d+)(?=\/|$)/.exec(word.text)?.[0] : undefined;
    if (text === undefined) return [];
    const [start] = spanOf(place, word);
    return [{ id: 'tilde', span: [start, start + text.length], data: { text } }];
  });
}
