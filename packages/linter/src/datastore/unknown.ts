/**
 * The part of a value that cannot be known is a hole in its string, so what is known round it stays readable.
 * A hole is made of Unicode non-characters: it holds no whitespace, separator or letter, and survives splitting.
 */
const OPEN = '\ufdd0';
const CLOSE = '\ufdd1';
const FIRST_DIGIT = 0xfdd2;
const HOLE = /\ufdd0[\ufdd2-\ufde1]*\ufdd1/g;

const holes = new Map<string, string>();
const reasons = new Map<string, string>();

/** `reason` finishes the sentence "unknown, because it ...". */
export function hole(reason: string): string {
  let text = holes.get(reason);
  if (text === undefined) {
    const digits = holes.size.toString(16).replace(/./g, (hex) => String.fromCharCode(FIRST_DIGIT + parseInt(hex, 16)));
    text = OPEN + digits + CLOSE;
    holes.set(reason, text);
    reasons.set(text, reason);
  }
  return text;
}

export function hasHole(text: string): boolean {
  return text.includes(OPEN);
}

export function startsWithHole(text: string): boolean {
  return text.startsWith(OPEN);
}

export function endsWithHole(text: string): boolean {
  return text.endsWith(CLOSE);
}

/** The reason of the first hole in a text. */
export function reasonIn(text: string): string | undefined {
  const start = text.indexOf(OPEN);
  if (start < 0) return undefined;
  return reasons.get(text.slice(start, text.indexOf(CLOSE, start) + 1)) ?? 'holds the non-character U+FDD0';
}

/** A text for people, with an ellipsis for each hole. */
export function showHoles(text: string): string {
  return text.replace(HOLE, '…');
}

export function unsetReason(name: string): string {
  return `needs ${name}, which no file that was read sets`;
}
