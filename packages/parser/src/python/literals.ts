import type { Expression, FormatPart, Replacement } from './ast';
import { nodeAt, problem, Refusal, textOf, type Reading, type Syntax } from './syntax';

type ReadList = (nodes: readonly Syntax[], reading: Reading) => Expression;

const ESCAPES = new Map(
  Object.entries({
    '\n': '',
    '\\': '\\',
    "'": "'",
    '"': '"',
    a: '\x07',
    b: '\b',
    f: '\f',
    n: '\n',
    r: '\r',
    t: '\t',
    v: '\v',
  }),
);

function unescape(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(
    /\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[^])/g,
    (whole, code: string) => {
      if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
      return code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES.get(code) ?? whole);
    },
  );
}

export function readNumber(node: Syntax, reading: Reading): Expression {
  const { start, end } = node;
  let text = textOf(node, reading).toLowerCase();
  if (text.endsWith('j')) return { kind: 'opaque', what: 'a complex number', start, end };
  if (text.includes('_')) reading.python3Only.push(problem('an underscore in a number', node));
  if (text.endsWith('l')) reading.python2Only.push(problem('the L suffix of a number', node));
  text = text.replace(/[_l]/g, '');
  if (/^0\d+$/.test(text) && Number(text) !== 0) {
    if (/[89]/.test(text)) throw new Refusal('invalid digit in an octal number', node);
    reading.python2Only.push(problem('an octal number without 0o', node));
    text = `0o${text}`;
  }
  return { kind: 'number', value: Number(text), float: !text.startsWith('0x') && /[.e]/.test(text), start, end };
}

/** Literal text between `start` and `end`, with the replacement fields among `children` in their places. */
function interleave(
  { start, end, children }: Omit<Syntax, 'name'>,
  decode: (text: string) => string,
  reading: Reading,
  readList: ReadList,
): FormatPart[] {
  const parts: FormatPart[] = [];
  let from = start;
  for (const field of children.filter((child) => child.name === 'FormatReplacement')) {
    parts.push(decode(reading.source.slice(from, field.start)), ...readReplacement(field, reading, readList));
    from = field.end;
  }
  return [...parts, decode(reading.source.slice(from, end))].filter((part) => part !== '');
}

function readReplacement(node: Syntax, reading: Reading, readList: ReadList): FormatPart[] {
  const find = (name: string): Syntax | undefined => node.children.find((child) => child.name === name);
  const [label, conversion, spec] = [find('FormatSelfDoc'), find('FormatConversion'), find('FormatSpec')];
  const field: Replacement = {
    value: readList(
      node.children.filter((child) => !/^(?:[{}]|Format(?:SelfDoc|Conversion|Spec))$/.test(child.name)),
      reading,
    ),
    conversion: conversion ? reading.source[conversion.start + 1] : label && !spec ? 'r' : undefined,
    spec: spec ? interleave({ ...spec, start: spec.start + 1 }, (text) => text, reading, readList) : [],
  };
  return label ? [reading.source.slice(node.start + 1, (conversion ?? spec)?.start ?? node.end - 1), field] : [field];
}

function isClosed(text: string, opening: number, quote: string): boolean {
  const closing = text.length - quote.length;
  let backslashes = 0;
  while (text[closing - backslashes - 1] === '\\') backslashes++;
  return closing >= opening && text.endsWith(quote) && backslashes % 2 === 0;
}

/** A string, an f-string, or several side by side. */
export function readString(node: Syntax, reading: Reading, readList: ReadList): Expression {
  const { start, end } = node;
  const pieces = node.name === 'ContinuedString' ? node.children : [node];
  let parts: FormatPart[] = [];
  for (const piece of pieces) {
    const text = textOf(piece, reading);
    const [opener = '', prefix = '', quote = ''] = /^(\w*)('''|"""|'|")/.exec(text) ?? [];
    if (!isClosed(text, opener.length, quote)) throw new Refusal('unterminated string', piece);
    if (/[uU]/.test(reading.source.charAt(piece.start - 1)) && /^[rR]$/.test(prefix)) {
      reading.python2Only.push(problem('the ur prefix of a string', piece));
    }
    const raw = /r/i.test(prefix);
    if (
      !raw &&
      /\\[NuUx]/.test(text) &&
      /\\(?:N\{|x(?![\da-fA-F]{2})|u|U)/.test(text.replace(/\\\\|\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5}/g, ''))
    ) {
      return { kind: 'opaque', what: 'an unusual escape in a string', start, end };
    }
    const decode = raw ? (literal: string): string => literal : unescape;
    if (piece.name === 'FormatString') {
      reading.python3Only.push(problem('an f-string', piece));
      const inside = { start: piece.start + opener.length, end: piece.end - quote.length, children: piece.children };
      parts = parts.concat(
        interleave(inside, (literal) => decode(literal.replace(/([{}])\1/g, '$1')), reading, readList),
      );
    } else {
      parts.push(decode(text.slice(opener.length, -quote.length)));
    }
  }
  if (!parts.every((part) => typeof part === 'string')) return { kind: 'fstring', parts, start, end };
  const first = nodeAt(pieces, 0).start;
  return {
    kind: 'string',
    value: parts.join(''),
    bytes: /^r?b/i.test(reading.source.slice(first, first + 2)),
    start,
    end,
  };
}
