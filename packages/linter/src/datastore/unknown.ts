/**
 * The part of a value that cannot be known is a hole in its string, so what is known round it stays readable.
 * A hole is made of Unicode non-characters: it holds no whitespace, separator or letter, and survives splitting.
 */
const OPEN = '\ufdd0';
const CLOSE = '\ufdd1';
const FIRST_DIGIT = 0xfdd2;
const HOLE = /\ufdd0[\ufdd2-\ufde1]*\ufdd1/g;

/** A hole holds its reason's number. Once the numbers run out it spells the reason, so that the table stays small. */
const MOST_NUMBERED = 0x2000;
const DIGITS_A_CHARACTER = 4;

const holes = new Map<string, string>();
const reasons = new Map<string, string>();

function digitsOf(number: number, width = 1): string {
  const hex = number.toString(16).padStart(width, '0');
  return hex.replace(/./g, (digit) => String.fromCharCode(FIRST_DIGIT + parseInt(digit, 16)));
}

function spell(reason: string): string {
  return reason.replace(/[^]/g, (character) => digitsOf(character.charCodeAt(0), DIGITS_A_CHARACTER));
}

function spelt(text: string): string | undefined {
  return /^\ufdd0((?:[\ufdd2-\ufde1]{4}){2,})\ufdd1$/.exec(text)?.[1]?.replace(/.{4}/g, (digits) => {
    const hex = digits.replace(/./g, (digit) => (digit.charCodeAt(0) - FIRST_DIGIT).toString(16));
    return String.fromCharCode(parseInt(hex, 16));
  });
}

/** `reason` finishes the sentence "unknown, because it ...". */
export function hole(reason: string): string {
  let text = holes.get(reason);
  if (text === undefined) {
    if (holes.size === MOST_NUMBERED) return OPEN + spell(reason) + CLOSE;
    text = OPEN + digitsOf(holes.size) + CLOSE;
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
  const first = text.slice(start, text.indexOf(CLOSE, start) + 1);
  return reasons.get(first) ?? spelt(first) ?? 'holds the non-character U+FDD0';
}

/** A text for people, with an ellipsis for each hole. */
export function showHoles(text: string): string {
  return text.replace(HOLE, '…');
}

export function unsetReason(name: string): string {
  return `needs ${name}, which no file that was read sets`;
}
