import type { BBKey, Range } from '@bblint/parser';
import { splitName, type Part, type SplitName } from './name-parts';
import type { Surroundings } from './usage';

/** A key's base and parts as the release reads them. */
export function partsOfKey(context: Surroundings, key: BBKey): SplitName {
  if (context.workspace.release.has.underscoreOverrides) return splitName(context, key.text);
  let end = key.base.length;
  const parts = key.overrides.map(({ text }) => ({ text, start: (end += text.length + 1) - text.length }));
  return { base: key.base, parts, guessed: false };
}

/** A key's name, without its flag. */
export function nameRange({ range, flag }: BBKey): Range {
  return flag ? [range[0], flag.range[0] - 1] : range;
}

/** Where a part of a key stands; the whole name if a continuation breaks it. */
export function rangeOfPart(key: BBKey, { start, text }: Part): Range {
  const [from, to] = nameRange(key);
  return to - from === key.text.length ? [from + start, from + start + text.length] : [from, to];
}

/** What sets an override off in this key, or would in this release. */
export function separatorFor({ workspace }: Surroundings, key: BBKey): ':' | '_' {
  return key.text.includes(':') || !workspace.release.has.underscoreOverrides ? ':' : '_';
}
