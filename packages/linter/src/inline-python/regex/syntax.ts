import { unsupported } from '../runtime/run';

export const FLAGS = { i: 2, m: 8, s: 16, u: 32, x: 64, a: 256 } as const;

export type CharacterTest = (code: number) => boolean;

export type Term =
  | { readonly kind: 'character'; readonly test: CharacterTest }
  | { readonly kind: 'anchor'; readonly holds: (text: string, at: number) => boolean }
  | { readonly kind: 'group'; readonly index: number | undefined; readonly branches: Branches }
  | { readonly kind: 'look'; readonly behind: boolean; readonly wanted: boolean; readonly branches: Branches }
  | { readonly kind: 'reference'; readonly index: number }
  | {
      readonly kind: 'repeat';
      readonly term: Term;
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
    };

export type Branches = readonly (readonly Term[])[];

export interface RegexSyntax {
  readonly branches: Branches;
  readonly groups: number;
  readonly names: ReadonlyMap<string, number>;
}

const CONTROLS = new Map(Object.entries({ a: 7, b: 8, f: 12, n: 10, r: 13, t: 9, v: 11 }));

/** Which other characters are letters, digits or blanks depends on the version of Python. */
function plain(code: number): number {
  return code < 0x80 && (code < 0x1c || code > 0x1f) ? code : unsupported('a regex class on non-ASCII text');
}

function classOf(letter: string): CharacterTest | undefined {
  if (!/[dsw]/i.test(letter)) return undefined;
  const pattern = new RegExp(`\\${letter}`);
  return (code) => pattern.test(String.fromCharCode(plain(code)));
}

function isWordAt(text: string, at: number): boolean {
  return at >= 0 && at < text.length && /\w/.test(String.fromCharCode(plain(text.charCodeAt(at))));
}

function anchorOf(symbol: string, multiline: boolean): Term | undefined {
  const anchor = (holds: (text: string, at: number) => boolean): Term => ({ kind: 'anchor', holds });
  switch (symbol) {
    case '^':
      return anchor((text, at) => at === 0 || (multiline && text[at - 1] === '\n'));
    case '$':
      return anchor((text, at) => at === text.length || (text[at] === '\n' && (multiline || at === text.length - 1)));
    case '\\A':
      return anchor((_, at) => at === 0);
    case '\\Z':
      return anchor((text, at) => at === text.length);
    case '\\b':
      return anchor((text, at) => isWordAt(text, at - 1) !== isWordAt(text, at));
    case '\\B':
      return anchor((text, at) =>
        text === '' ? unsupported('\\B on empty text') : isWordAt(text, at - 1) === isWordAt(text, at),
      );
    default:
      return undefined;
  }
}

/** Reads a pattern of Python's `re`. One that Python refuses, or whose meaning depends on its version, is unknown. */
export function parseRegex(pattern: string, givenFlags: number): RegexSyntax {
  const names = new Map<string, number>();
  const closed = new Set<number>();
  let [at, groups, flags] = [0, 0, givenFlags];

  const refuse = (): never => unsupported(`the regex ${pattern.slice(0, 40)}`);

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at;
    const found = token.exec(pattern);
    if (found) at = token.lastIndex;
    return found;
  }

  function skipLayout(): void {
    if (flags & FLAGS.x) take(/(?:[ \t\n\r\f\v]|#.*)*/y);
  }

  function character(test: CharacterTest, wanted = true): Term {
    if (!(flags & FLAGS.i)) return { kind: 'character', test: wanted ? test : (code) => !test(code) };
    const isLetter = (code: number): boolean => (plain(code) | 32) >= 97 && (code | 32) <= 122;
    return { kind: 'character', test: (code) => ((isLetter(code) && test(code ^ 32)) || test(code)) === wanted };
  }

  /** One character or class, perhaps escaped. */
  function member(): number | CharacterTest {
    const [, hex, octal, escaped, literal] = take(/\\x([\da-fA-F]{2})|\\(0[0-7]{0,2})|\\([^])|([^\\])/y) ?? refuse();
    if (hex ?? octal) return hex ? parseInt(hex, 16) : Number(`0o${octal ?? ''}`);
    if (escaped === undefined) return (flags & FLAGS.i ? plain : Number)(literal?.charCodeAt(0) ?? 0);
    return classOf(escaped) ?? CONTROLS.get(escaped) ?? (/[a-z\d]/i.test(escaped) ? refuse() : escaped.charCodeAt(0));
  }

  function set(): Term {
    const wanted = !take(/\^/y);
    const tests: CharacterTest[] = [];
    do {
      const low = member();
      const high = take(/-(?!\])/y) ? member() : low;
      if (typeof low !== 'number') tests.push(low === high ? low : refuse());
      else tests.push(typeof high === 'number' && high >= low ? (code) => code >= low && code <= high : refuse());
    } while (!take(/\]/y));
    const seen = new Map<number, boolean>();
    const test: CharacterTest = (code) => {
      if (!seen.has(code))
        seen.set(
          code,
          tests.some((each) => each(code)),
        );
      return seen.get(code) === true;
    };
    return character(test, wanted);
  }

  function group(): Term {
    const [opener = '', behind, look, name] = take(/\?:|\?(<?)([=!])|\?P<([a-zA-Z_]\w*)>|(?!\?)/y) ?? refuse();
    const index = opener === '' || name ? ++groups : undefined;
    if (name) names.set(name, names.has(name) ? refuse() : groups);
    const branches = alternatives();
    if (!take(/\)/y)) refuse();
    if (index) closed.add(index);
    return look
      ? { kind: 'look', behind: behind === '<', wanted: look === '=', branches }
      : { kind: 'group', index, branches };
  }

  function atom(): Term {
    const reference = take(/\\([1-9])(?!\d)|\(\?P=(\w+)\)/y);
    if (reference) {
      const index = names.get(reference[2] ?? '') ?? Number(reference[1]);
      return closed.has(index) && !(flags & FLAGS.i) ? { kind: 'reference', index } : refuse();
    }
    const symbol = take(/[([.^$*+?]|\\[AZbB]|\{(?:\d+|\d*,\d*)\}/y)?.[0];
    if (symbol === '(') return group();
    if (symbol === '[') return set();
    if (symbol === '.') return { kind: 'character', test: flags & FLAGS.s ? () => true : (code) => code !== 10 };
    if (symbol) return anchorOf(symbol, (flags & FLAGS.m) !== 0) ?? refuse();
    const wanted = member();
    return character(typeof wanted === 'number' ? (code) => code === wanted : wanted);
  }

  function repeated(term: Term): Term {
    const found = take(/(?:([*+?])|\{(\d+)\}|\{(\d*),(\d*)\})(\??)/y);
    if (!found) return term;
    const [, sign, exactly, least, most, lazy] = found;
    const min = sign ? Number(sign === '+') : Number(exactly ?? least);
    const max = sign === '?' ? 1 : sign || most === '' ? Infinity : Number(exactly ?? most);
    return min > max || term.kind === 'anchor' ? refuse() : { kind: 'repeat', term, min, max, lazy: lazy === '?' };
  }

  function alternatives(): Branches {
    const branches: Term[][] = [[]];
    skipLayout();
    while (at < pattern.length && pattern[at] !== ')') {
      if (take(/\|/y)) {
        branches.push([]);
      } else {
        const term = atom();
        skipLayout();
        branches.at(-1)?.push(repeated(term));
      }
      skipLayout();
    }
    return branches;
  }

  for (const letter of take(/\(\?([imsuxa]+)\)/y)?.[1] ?? '') flags |= FLAGS[letter as keyof typeof FLAGS];
  if (flags & ~Object.values(FLAGS).reduce((all: number, flag) => all | flag, 0)) refuse();
  const branches = alternatives();
  return at < pattern.length ? refuse() : { branches, groups, names };
}
