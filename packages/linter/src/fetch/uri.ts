import { sourceRange, wordsOf, type BBAssignment, type BBText, type Range, type Word } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import type { Spelling } from '../engine/rule';
import { lastUsed } from '../knowledge/last-used';

/** One entry of SRC_URI. */
export interface Uri {
  readonly text: string;
  readonly scheme: string;
  /** From after `://` to the first parameter. */
  readonly location: string;
  readonly parameters: ReadonlyMap<string, string>;
  /** Whether nothing in it is unknown or left unexpanded. */
  readonly isKnown: boolean;
}

export function parseUri(text: string): Uri | undefined {
  const [address = '', ...rest] = text.split(';');
  const [, scheme, location = ''] = /^([\w+.-]+):\/\/(.*)/.exec(address) ?? [];
  if (scheme === undefined) return undefined;
  const parameters = new Map<string, string>();
  for (const parameter of rest) {
    const at = parameter.indexOf('=');
    if (at > 0) parameters.set(parameter.slice(0, at), parameter.slice(at + 1));
  }
  return { text, scheme, location, parameters, isKnown: !hasHole(text) && !text.includes('${') };
}

export function isGit({ scheme }: Uri): boolean {
  return scheme === 'git' || scheme === 'gitsm' || scheme === 'gitannex';
}

/** Whether it is a single file from a server, which BitBake wants a checksum for. */
export function isDownload({ scheme }: Uri): boolean {
  return /^(?:https?|ftps?|sftp|s3)$/.test(scheme);
}

const NO_WORDS: readonly Word[] = [];
const entriesIn = lastUsed((value: BBText): readonly Word[] =>
  // Tools write such lists, with hundreds of entries.
  /^\s*crate:/.test(value.text) && !/\s(?!crate:\/\/)\S|;/.test(value.text) ? NO_WORDS : wordsOf(value),
);

export function addsUris({ base, flag, operation }: Spelling): boolean {
  return base === 'SRC_URI' && !flag && operation !== 'remove';
}

/** The entries that a statement puts in SRC_URI, as written. Any other statement has none, nor has a plain list of crates. */
export function uriWords(node: BBAssignment): readonly Word[] {
  const { key, value } = node;
  return addsUris(key) ? entriesIn(value) : NO_WORDS;
}

/** Whether a word may expand to an entry whose scheme starts so, by its look alone. */
export function mayHaveScheme({ text }: Word, scheme: 'git' | 'file'): boolean {
  if (!text.startsWith('${')) return text.startsWith(scheme);
  if (text.startsWith('${@')) return text.includes(scheme);
  if (scheme === 'file') return /^\$\{\w+\}$/.test(text);
  return !/^\$\{\w+_MIRROR\}|^[^;]*\.(?:tar(?:\.\w+)?|tgz|zip)(?:;|$)/.test(text);
}

/** A parameter as it is written. Without `=` it has no value. */
export interface WrittenParameter {
  readonly name: string;
  readonly value: string | undefined;
  readonly range: Range;
  readonly nameRange: Range;
}

export function writtenParameters({ value }: BBAssignment, word: Word): WrittenParameter[] {
  if (word.text.includes('${@')) return [];
  return [...word.text.matchAll(/;([^;=]*)(?:=([^;]*))?/g)].map(({ 0: whole, 1: name = '', 2: text, index }) => {
    const start = word.start + index + 1;
    const range = sourceRange(value, start, start + whole.length - 1);
    return { name, value: text, range, nameRange: sourceRange(value, start, start + name.length) };
  });
}
