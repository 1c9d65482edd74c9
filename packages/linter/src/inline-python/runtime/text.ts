import { countable, needOrder } from './collections';
import { exceptionClass, expectString, isException } from './exceptions';
import { isPython2, joinTexts, nested, spend, spendOnText, unknown, unsupported } from './run';
import { PyDict, PyFloat, PyFunction, PyInstance, PySet, PyTuple, typeName, type Value } from './values';

const ESCAPES = new Map(Object.entries({ '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }));

function quote(text: string): string {
  spendOnText(text.length * 4);
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = (isPython2() ? countable(text) : text).replace(/[\\'"]|(?! )[\p{C}\p{Z}]/gu, (character) => {
    if (character === '"' || character === "'") return character === mark ? `\\${mark}` : character;
    const code = character.codePointAt(0) ?? 0;
    const [letter, width] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
    return ESCAPES.get(character) ?? `\\${letter}${code.toString(16).padStart(width, '0')}`;
  });
  return mark + escaped + mark;
}

function floatText(number: number): string {
  if (Object.is(number, -0)) return '-0.0';
  const size = Math.abs(number);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) return number.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return Number.isInteger(number) ? `${number}.0` : String(number);
}

function listed(items: readonly Value[]): string {
  return nested(() => joinTexts(items.map(repr), ', '));
}

function setText(set: PySet): string {
  const members = listed([...needOrder(set).members.values()]);
  if (isPython2()) return `${typeName(set)}([${members}])`;
  if (members === '') return `${typeName(set)}()`;
  return set.frozen ? `frozenset({${members}})` : `{${members}}`;
}

export function repr(value: Value): string {
  spend();
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number') return String(value);
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (Array.isArray(value)) return `[${listed(needOrder(value))}]`;
  if (value instanceof PyFloat) return floatText(value.value);
  if (value instanceof PyTuple && !value.fields)
    return `(${listed(value.items)}${value.items.length === 1 ? ',' : ''})`;
  if (value instanceof PySet) return setText(value);
  if (!(value instanceof PyDict)) return unsupported(`the text of a ${typeName(value)}`);
  if (value.subclass) unsupported(`the text of a ${value.subclass}`);
  const entries = nested(() =>
    Array.from(needOrder(value).entries.values(), ([key, item]) => `${repr(key)}: ${repr(item)}`),
  );
  return `{${joinTexts(entries, ', ')}}`;
}

function instanceText(instance: PyInstance): string {
  const method = instance.type.find('__str__');
  if (method instanceof PyFunction) return expectString(method.call([instance]));
  if (!isException(instance.type)) return repr(instance);
  const args = instance.attributes.get('args');
  if (!(args instanceof PyTuple) || instance.type.derivesFrom(exceptionClass('OSError')))
    return unknown("depends on the wording of Python's errors");
  const [first = '', second] = args.items;
  if (second !== undefined) return repr(args);
  return args.items.length > 0 && instance.type.derivesFrom(exceptionClass('KeyError')) ? repr(first) : str(first);
}

export function str(value: Value): string {
  if (typeof value === 'string') return value;
  if (value instanceof PyInstance) return instanceText(value);
  if (!(value instanceof PyFloat && isPython2())) return repr(value);
  return Math.abs(value.value) < 1e11 ? floatText(Number(value.value.toPrecision(12))) : unsupported('a large float');
}

/** The `!s`, `!r` and `!a` of a format. */
export function convert(value: Value, conversion: string): string {
  if (conversion === 's') return str(value);
  const text = repr(value);
  return conversion === 'a' && /[^\0-\x7f]/.test(text) ? unsupported('ascii() of non-ASCII text') : text;
}
