import { countable } from './collections';
import { expectInt, raise } from './exceptions';
import { formatNumber, pad } from './format';
import { getItem } from './items';
import { isPython2, joinTexts, spend, unsupported } from './run';
import { convert } from './text';
import { makeInt, numberOf, PyDict, PyFloat, PyObject, PyTuple, typeName, type Value } from './values';

function formatOne(value: Value, type: string, flags: string, width: number, precision: number | undefined): string {
  const layout = { fill: ' ', align: flags.includes('-') || width < 0 ? '<' : '>', width: Math.abs(width) };
  if (type === 's' || type === 'r' || type === 'a') {
    const text = convert(value, type);
    return pad(precision === undefined ? text : countable(text).slice(0, precision), layout);
  }
  if (type === 'c' || (isPython2() && type === 'o')) unsupported(`the format %${type}`);
  if (!/[diuoxXeEfFgG]/.test(type)) raise('ValueError', `unsupported format character "${type}"`);
  const number = numberOf(value);
  if (number === undefined || (value instanceof PyFloat && /[oxX]/.test(type) && !isPython2())) {
    return raise('TypeError', `%${type} needs a number, not ${typeName(value)}`);
  }
  const style = {
    type: type.replace(/[iu]/, 'd'),
    sign: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
    alternate: flags.includes('#'),
    precision,
  };
  const zeros = flags.includes('0') && layout.align === '>';
  return formatNumber(
    /[diuoxX]/.test(type) ? makeInt(Math.trunc(number)) : number,
    style,
    zeros ? { ...layout, fill: '0', align: '=' } : layout,
  );
}

/** `template % values`. */
export function formatPercent(template: string, values: Value): string {
  let args = values instanceof PyTuple ? values.items : [values];
  let used = 0;
  const isMapping = values instanceof PyDict || values instanceof PyObject || Array.isArray(values);

  function next(): Value {
    const value = args[used++];
    return value === undefined ? raise('TypeError', 'not enough arguments for format string') : value;
  }

  const amount = (text: string): number => (text === '*' ? expectInt(next()) : Number(text));
  const parts: string[] = [];
  for (const [token, key, flags, width = '', places, type = ''] of template.matchAll(
    /[^%]+|%%|%(?:\(([^()]*)\))?([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?([^]?)/g,
  )) {
    spend();
    if (flags === undefined) {
      parts.push(token === '%%' ? '%' : token);
      continue;
    }
    if (type === '') raise('ValueError', 'incomplete format');
    if (type === '%' || type === '(') unsupported(`the format ${token.slice(0, 20)}`);
    if (key !== undefined) {
      if (!isMapping) raise('TypeError', 'format requires a mapping');
      args = [getItem(values, key)];
      used = 0;
    }
    const [room, precision] = [amount(width), places === undefined ? undefined : Math.max(0, amount(places))];
    parts.push(formatOne(next(), type, flags, room, precision));
  }
  if (used < args.length && !isMapping) raise('TypeError', 'not all arguments converted during string formatting');
  return joinTexts(parts);
}
