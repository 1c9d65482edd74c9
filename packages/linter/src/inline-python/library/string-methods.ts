import { countable, toSequence } from '../runtime/collections';
import { expectInt, expectString, raise } from '../runtime/exceptions';
import { formatTemplate, pad } from '../runtime/format';
import { lazyTable, native } from '../runtime/native';
import { isPython2, joinTexts, spendOnItems, spendOnSearch, spendOnText, unsupported } from '../runtime/run';
import { isTruthy, PyFunction, PyTuple, type Value } from '../runtime/values';

const SPACES_2 = ' \t\n\v\f\r';
const SPACES_3 = `${SPACES_2}\x1c\x1d\x1e\x1f\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000`;
const WORD_2 = new RegExp(`[^${SPACES_2}]+`, 'g');
const WORD_3 = new RegExp(`[^${SPACES_3}]+`, 'g');

export function spaces(): string {
  return isPython2() ? SPACES_2 : SPACES_3;
}

/** `text.split()`. */
export function wordsOf(text: string): string[] {
  spendOnText(text.length);
  const words = text.match(isPython2() ? WORD_2 : WORD_3) ?? [];
  spendOnItems(words.length);
  return words;
}

export function strip(text: string, characters: Value, sides: 'left' | 'right' | 'both'): string {
  const unwanted = characters === null ? spaces() : countable(expectString(characters));
  const set = unwanted.length > 64 ? new Set(unwanted) : undefined;
  const isUnwanted = (index: number): boolean => set?.has(text.charAt(index)) ?? unwanted.includes(text.charAt(index));
  let [from, to] = [0, text.length];
  if (sides !== 'right') while (from < to && isUnwanted(from)) from++;
  if (sides !== 'left') while (to > from && isUnwanted(to - 1)) to--;
  return text.slice(from, to);
}

function separatorOf(value: Value): string {
  return expectString(value) || raise('ValueError', 'empty separator');
}

function split(text: string, separator: Value, limit: number): string[] {
  if (separator === null) {
    const words = wordsOf(text);
    if (limit < 0 || words.length <= limit) return words;
    const kept = words.slice(0, limit);
    const end = kept.reduce((offset, word) => text.indexOf(word, offset) + word.length, 0);
    return [...kept, strip(text.slice(end), null, 'left')];
  }
  const mark = separatorOf(separator);
  spendOnSearch(text, mark);
  const pieces = text.split(mark);
  spendOnItems(pieces.length);
  return limit < 0 || pieces.length <= limit ? pieces : [...pieces.slice(0, limit), pieces.slice(limit).join(mark)];
}

function reverse(text: string): string {
  spendOnText(text.length * 8);
  return Array.from(text).reverse().join('');
}

function replace(text: string, old: string, replacement: string, limit: number): string {
  if (old !== '') return joinTexts(split(text, old, limit), replacement);
  spendOnItems(text.length);
  const pieces = ['', ...countable(text).split(''), ''];
  return joinTexts(
    limit < 0 || limit >= pieces.length ? pieces : [...pieces.slice(0, limit), pieces.slice(limit).join('')],
    replacement,
  );
}

/** The part between `start` and `end` and its offset, or nothing if `start` lies past `end`. */
function windowOf(text: string, start: Value, end: Value): readonly [string, number] | undefined {
  if (start === null && end === null) return [text, 0];
  const { length } = countable(text);
  const resolve = (index: number): number => (index < 0 ? Math.max(0, index + length) : index);
  const [from, to] = [resolve(expectInt(start ?? 0)), Math.min(length, resolve(expectInt(end ?? length)))];
  return from > to ? undefined : [text.slice(from, to), from];
}

function ascii(text: string): string {
  return /[^\0-\x7f]/.test(text) ? unsupported('the case or class of non-ASCII characters') : text;
}

function method(signature: string, run: (self: string, ...args: Value[]) => Value): PyFunction {
  return native(`self ${signature}`.trimEnd(), (self, ...args) => {
    const text = expectString(self);
    spendOnText(text.length);
    return run(text, ...args);
  });
}

function finder(direction: 'indexOf' | 'lastIndexOf', strict: boolean): PyFunction {
  return method('sub start? end?', (self, sub, start = null, end = null) => {
    const [needle, window] = [expectString(sub), windowOf(countable(self), start, end)];
    spendOnSearch(self, needle);
    const index = window?.[0][direction](needle) ?? -1;
    if (window && index >= 0) return index + window[1];
    return strict ? raise('ValueError', 'substring not found') : -1;
  });
}

function affixTest(side: 'startsWith' | 'endsWith'): PyFunction {
  return method('affix start? end?', (self, affix, start = null, end = null) => {
    const window = windowOf(self, start, end);
    const affixes = affix instanceof PyTuple ? toSequence(affix) : [affix];
    return affixes.some((item) => {
      const text = expectString(item);
      spendOnText(text.length);
      return window?.[0][side](text);
    });
  });
}

function justifier(align: '<' | '>' | '^'): PyFunction {
  return method('width fillchar?', (self, size, fillchar = ' ') => {
    const [width, fill] = [Math.max(0, expectInt(size)), expectString(fillchar)];
    if (fill.length !== 1) raise('TypeError', 'the fill character must be one character');
    // `center` puts the odd character on the left when the width is odd.
    const leans = align === '^' && width % 2 === 1 && width > self.length && self.length % 2 === 0;
    return pad(leans ? fill + self : self, { fill, align, width });
  });
}

function classTest(pattern: RegExp): PyFunction {
  return method('', (self) => pattern.test(ascii(self)));
}

function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();
}

function splitLines(text: string, keepEnds: boolean): string[] {
  const ends = isPython2() ? '\n\r' : '\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029';
  const lines = Array.from(text.matchAll(new RegExp(`(?!$)([^${ends}]*)(?:\r\n|[^]|$)`, 'g')), (line) =>
    keepEnds ? line[0] : (line[1] ?? ''),
  );
  spendOnItems(lines.length);
  return lines;
}

export const stringMethods = lazyTable<PyFunction>(() => ({
  split: method('sep? maxsplit?', (self, separator = null, limit = -1) => split(self, separator, expectInt(limit))),
  rsplit: method('sep? maxsplit?', (self, separator = null, limit = -1) =>
    split(reverse(self), separator === null ? null : reverse(expectString(separator)), expectInt(limit))
      .map(reverse)
      .reverse(),
  ),
  splitlines: method('keepends?', (self, keepEnds = false) => splitLines(self, isTruthy(keepEnds))),
  join: method('iterable', (self, items) =>
    joinTexts(
      toSequence(items).map((item) => expectString(item)),
      self,
    ),
  ),
  replace: method('old new count?', (self, old, text, limit = -1) =>
    replace(self, expectString(old), expectString(text), expectInt(limit)),
  ),
  strip: method('chars?', (self, characters = null) => strip(self, characters, 'both')),
  lstrip: method('chars?', (self, characters = null) => strip(self, characters, 'left')),
  rstrip: method('chars?', (self, characters = null) => strip(self, characters, 'right')),
  removeprefix: method('prefix', (self, prefix) =>
    self.startsWith(expectString(prefix)) ? self.slice(expectString(prefix).length) : self,
  ),
  removesuffix: method('suffix', (self, suffix) =>
    self.endsWith(expectString(suffix)) ? self.slice(0, self.length - expectString(suffix).length) : self,
  ),
  partition: method('sep', (self, separator) => {
    const [before = '', after] = split(self, separatorOf(separator), 1);
    return new PyTuple(after === undefined ? [self, '', ''] : [before, separator, after]);
  }),
  rpartition: method('sep', (self, separator) => {
    const [after = '', before] = split(reverse(self), reverse(separatorOf(separator)), 1).map(reverse);
    return new PyTuple(before === undefined ? ['', '', self] : [before, separator, after]);
  }),
  startswith: affixTest('startsWith'),
  endswith: affixTest('endsWith'),
  find: finder('indexOf', false),
  rfind: finder('lastIndexOf', false),
  index: finder('indexOf', true),
  rindex: finder('lastIndexOf', true),
  count: method('sub start? end?', (self, sub, start = null, end = null) => {
    const [needle, window] = [expectString(sub), windowOf(self, start, end)];
    if (!window) return 0;
    return needle === '' ? countable(window[0]).length + 1 : split(window[0], needle, -1).length - 1;
  }),
  lower: method('', (self) => (isPython2() ? ascii(self) : self).toLowerCase()),
  upper: method('', (self) => (isPython2() ? ascii(self) : self).toUpperCase()),
  capitalize: method('', (self) => capitalize(ascii(self))),
  title: method('', (self) => ascii(self).replace(/[a-z]+/gi, capitalize)),
  swapcase: method('', (self) =>
    ascii(self).replace(/[a-z]+|[A-Z]+/g, (run) => (run < 'a' ? run.toLowerCase() : run.toUpperCase())),
  ),
  ljust: justifier('<'),
  rjust: justifier('>'),
  center: justifier('^'),
  zfill: method('width', (self, width) => {
    const sign = /^[+-]?/.exec(self)?.[0] ?? '';
    return pad(self.slice(sign.length), { fill: '0', align: '=', width: Math.max(0, expectInt(width)) }, sign);
  }),
  isdigit: classTest(/^\d+$/),
  isdecimal: classTest(/^\d+$/),
  isnumeric: classTest(/^\d+$/),
  isalpha: classTest(/^[a-z]+$/i),
  isalnum: classTest(/^[a-z\d]+$/i),
  isidentifier: classTest(/^[a-z_]\w*$/i),
  islower: classTest(/^[^a-zA-Z]*[a-z][^A-Z]*$/),
  isupper: classTest(/^[^a-zA-Z]*[A-Z][^a-z]*$/),
  isspace: method('', (self) => self !== '' && strip(self, null, 'left') === ''),
  format: new PyFunction(([self = null, ...args], keywords) => formatTemplate(expectString(self), args, keywords)),
}));
