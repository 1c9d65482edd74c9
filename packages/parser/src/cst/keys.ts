import type { Release } from '../language/releases';
import { scanExpansions } from '../value/expansions';
import { intern } from '../value/intern';
import { NONE, sliceAnchors, sourceRange } from '../value/logical-text';
import type { BBExpansion, BBKey, BBOverride, LogicalText, Operation, Range, Token } from './nodes';

export function isOperation(word: string): word is Operation {
  return word === 'append' || word === 'prepend' || word === 'remove';
}

/** A key as it is written: `A:append`, `do_a[dirs]`. */
export function keyWithFlag({ text, flag }: BBKey): string {
  return flag ? `${text}[${flag.text}]` : text;
}

/** Offsets of a separator outside expansions. */
function separatorsIn(name: string, separator: string, expansions: readonly BBExpansion[]): number[] {
  const offsets: number[] = [];
  let next = 0;
  for (let at = name.indexOf(separator, 1); at >= 0; at = name.indexOf(separator, at + 1)) {
    while ((expansions[next]?.end ?? Infinity) <= at) next++;
    if (at < (expansions[next]?.start ?? Infinity)) offsets.push(at);
  }
  return offsets;
}

/**
 * An underscore may start an override or be part of a name, and only OVERRIDES can tell. This is the usual reading:
 * in `UPPER_CASE_arm` overrides start at the first part in lower case, in `do_install_append` at the operation or `${`.
 */
function underscoreSeparators(name: string, expansions: readonly BBExpansion[]): number[] {
  const offsets = separatorsIn(name, '_', expansions);
  const starter = /^[a-z]/.test(name) ? /^(?:(?:append|prepend|remove)$|\$\{|class-|libc-|pn-|task-)/ : /^[a-z$]/;
  const first = offsets.findIndex((at, index) => starter.test(name.slice(at + 1, offsets[index + 1])));
  return first < 0
    ? []
    : offsets.slice(first).filter((at) => !(name.endsWith('x86', at) && name.startsWith('_64', at)));
}

function separatorsOf(
  name: string,
  expansions: readonly BBExpansion[],
  release: Release | undefined,
): readonly number[] {
  const colons = name.includes(':') ? separatorsIn(name, ':', expansions) : NONE;
  if (!(release?.has.underscoreOverrides ?? colons.length === 0) || !name.includes('_')) return colons;
  return [...underscoreSeparators(name, expansions), ...colons].sort((a, b) => a - b);
}

/** Reads the key whose name stands at `start` to `end` of a line. */
export function readKey(
  line: LogicalText,
  start: number,
  end: number,
  flag: Token | undefined,
  release: Release | undefined,
): BBKey {
  const text = intern(line.text.slice(start, end));
  const nameRange = sourceRange(line, start, end);
  const expansions = text.includes('$')
    ? (scanExpansions({ text, range: nameRange, anchors: sliceAnchors(line, start, end) }) ?? NONE)
    : NONE;
  const range: Range = flag ? [nameRange[0], flag.range[1] + 1] : nameRange;
  const separators = separatorsOf(text, expansions, release);
  if (separators.length === 0) {
    return {
      type: 'BBKey',
      range,
      text,
      base: text,
      overrides: NONE,
      operation: undefined,
      target: text,
      conditions: NONE,
      flag,
      expansions,
    };
  }
  const overrides = separators.map((at, index): BBOverride => {
    const stop = separators[index + 1] ?? text.length;
    const word = text.slice(at + 1, stop);
    return {
      type: 'BBOverride',
      range: sourceRange(line, start + at + 1, start + stop),
      text: word,
      separator: text[at] === ':' ? ':' : '_',
      isOperation: isOperation(word),
    };
  });
  const index = overrides.findIndex((override) => override.isOperation);
  return {
    type: 'BBKey',
    range,
    text,
    base: intern(text.slice(0, separators[0])),
    overrides,
    operation: index < 0 ? undefined : (overrides[index]?.text as Operation),
    target: index < 0 ? text : text.slice(0, separators[index]),
    conditions: index < 0 ? NONE : overrides.slice(index + 1).map((override) => override.text),
    flag,
    expansions,
  };
}
