import type { BBText, Token } from '../cst/nodes';
import { isSpace, skipSpaces, sourceRange } from './logical-text';

export interface Word extends Token {
  /** Offset in the logical text. */
  readonly start: number;
}

const DOLLAR = 36;

/** Splits a text at whitespace, keeping each `${...}` whole. */
export function wordsOf(node: BBText): Word[] {
  const { text, expansions } = node;
  const words: Word[] = [];
  let next = 0;
  for (let at = skipSpaces(text, 0); at < text.length; at = skipSpaces(text, at)) {
    const start = at;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if ((code <= 32 || code >= 128) && isSpace(code)) break;
      const expansion = code === DOLLAR && next < expansions.length ? expansions[next] : undefined;
      if (expansion?.start === at) next++;
      at = expansion?.start === at ? expansion.end : at + 1;
    }
    words.push({ text: text.slice(start, at), range: sourceRange(node, start, at), start });
  }
  return words;
}
