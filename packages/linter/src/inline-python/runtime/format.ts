import { getAttribute } from './attributes';
import { countable } from './collections';
import { raise } from './exceptions';
import { getItem, missingKey } from './items';
import { joinTexts, spend, spendOnText, unsupported } from './run';
import { convert, str } from './text';
import { numberOf, PyFloat, typeName, type Keywords, type Value } from './values';

export interface Layout {
  readonly fill: string;
  /** `<`, `>`, `^`, or `=` for padding after the sign. */
  readonly align: string;
  readonly width: number;
}

export interface NumberStyle {
  readonly type: string;
  readonly sign: string;
  readonly alternate: boolean;
  readonly precision: number | undefined;
}

const RADIXES = new Map(Object.entries({ d: 10, b: 2, o: 8, x: 16, X: 16 }));

export function pad(body: string, { fill, align, width }: Layout, prefix = ''): string {
  spendOnText(width);
  const room = width === 0 ? 0 : Math.max(0, width - countable(prefix + body).length);
  if (align === '=') return prefix + fill.repeat(room) + body;
  const before = align === '<' ? 0 : align === '>' ? room : Math.floor(room / 2);
  return fill.repeat(before) + prefix + body + fill.repeat(room - before);
}

/** Python rounds an exact half to the even digit, and JavaScript away from zero. */
export function fixedPoint(size: number, places: number): string {
  if (size >= 1e21 || places > 30) unsupported('so many digits of a float');
  const [, kept = '', dropped = ''] = new RegExp(`^(\\d+\\.\\d{${places}})(.*)`).exec(size.toFixed(100)) ?? [];
  const lower = kept.replace(/\.$/, '');
  return /^50*$/.test(dropped) && Number(lower.at(-1)) % 2 === 0 ? lower : size.toFixed(places);
}

export function formatNumber(
  number: number,
  { type, sign, alternate, precision }: NumberStyle,
  layout: Layout,
): string {
  const radix = RADIXES.get(type);
  const mark = number < 0 || Object.is(number, -0) ? '-' : sign.replace('-', '');
  if (radix === undefined) {
    if (!/^[fF]$/.test(type) || alternate) unsupported(`the format type "${type}" on a number`);
    return pad(fixedPoint(Math.abs(number), precision ?? 6), layout, mark);
  }
  spendOnText(precision ?? 0);
  const digits = Math.abs(number)
    .toString(radix)
    .padStart(precision ?? 0, '0');
  return pad(
    type === 'X' ? digits.toUpperCase() : digits,
    layout,
    mark + (alternate && radix !== 10 ? `0${type}` : ''),
  );
}

/** `format(value, spec)`. */
export function formatValue(value: Value, spec: string): string {
  if (spec === '') return str(value);
  const match = /^(?:([^])?([<>^=]))?([-+ ]?)(#?)(0?)(\d*)(?:\.(\d+))?([a-zA-Z%]?)$/.exec(spec);
  if (!match) return unsupported(`the format "${spec.slice(0, 20)}"`);
  const [, fill, align, sign = '', alternate, zero, width, places, type = ''] = match;
  const precision = places === undefined ? undefined : Number(places);
  const layout = (usual: string): Layout => ({
    fill: fill ?? (zero ? '0' : ' '),
    align: align ?? usual,
    width: Number(width),
  });
  if (typeof value === 'string') {
    if (zero) unsupported('zero padding of a string');
    if (sign || alternate || align === '=' || !/^s?$/.test(type))
      raise('ValueError', `the format "${spec}" does not suit a str`);
    return pad(precision === undefined ? value : countable(value).slice(0, precision), layout('<'));
  }
  const number = numberOf(value);
  if (number === undefined) return unsupported(`a format on a ${typeName(value)}`);
  const style = { type: type || (value instanceof PyFloat ? 'g' : 'd'), sign, alternate: alternate === '#', precision };
  if (type === 's' || (RADIXES.has(style.type) && (value instanceof PyFloat || precision !== undefined))) {
    raise('ValueError', `the format "${spec}" does not suit a ${typeName(value)}`);
  }
  return formatNumber(number, style, layout(zero ? '=' : '>'));
}

/** `template.format(...)`. */
export function formatTemplate(template: string, args: readonly Value[], keywords: Keywords): string {
  let automatic = 0;
  let manual = false;

  function argument(name: string): Value {
    if (!/^\d*$/.test(name)) return keywords?.has(name) ? (keywords.get(name) ?? null) : missingKey(name);
    manual ||= name !== '';
    const value = args[name === '' ? automatic++ : Number(name)];
    if (manual && automatic > 0) raise('ValueError', 'numbered and unnumbered fields are mixed');
    return value === undefined ? raise('IndexError', 'too few arguments for the format') : value;
  }

  function field(text: string): string {
    const match = /^([^.[!:{]*)((?:\.\w+|\[[^\]]+\])*)(?:!([sra]))?(?::([^]*))?$/.exec(text);
    if (!match) return unsupported(`the format field "${text.slice(0, 20)}"`);
    const [, name = '', path = '', conversion, spec = ''] = match;
    let value = argument(name);
    for (const [, attribute, key = ''] of path.matchAll(/\.(\w+)|\[([^\]]+)\]/g)) {
      value = attribute ? getAttribute(value, attribute) : getItem(value, /^\d+$/.test(key) ? Number(key) : key);
    }
    return formatValue(conversion ? convert(value, conversion) : value, fill(spec));
  }

  function fill(text: string): string {
    const parts = Array.from(text.matchAll(/[^{}]+|\{\{|\}\}|\{((?:[^{}]|\{[^{}]*\})*)\}|[{}]/g), ([token, inside]) => {
      spend();
      if (inside !== undefined) return field(inside);
      if (token === '{' || token === '}') raise('ValueError', `a single "${token}" in a format`);
      return token === '{{' || token === '}}' ? token.charAt(0) : token;
    });
    return joinTexts(parts);
  }

  return fill(template);
}
