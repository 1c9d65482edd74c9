import { validate, type Schema } from '@cfworker/json-schema';
import { didYouMean } from '../names';
import type { KeyPath } from './toml';

export interface Fault {
  readonly path: KeyPath;
  readonly message: string;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: 'a list',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  object: 'a table',
  string: 'a string',
};

function hasType(value: unknown, { type }: Schema): boolean {
  return type === undefined || (!(value instanceof Date) && validate(value, { type }).valid);
}

function expectation(schema: Schema): string {
  const choices = schema.enum?.map((choice) => JSON.stringify(choice));
  if (choices) return `one of ${choices.join(', ')}`;
  return [schema.type ?? []]
    .flat()
    .map((type) => TYPE_NAMES[type] ?? type)
    .join(' or ');
}

function nameOf(path: KeyPath): string {
  const keys = path.filter((key) => typeof key === 'string').join('.');
  return typeof path.at(-1) === 'number' ? `an item of ${keys}` : keys;
}

function unknownKey(key: string, known: readonly string[], path: KeyPath): string {
  if (path.at(-1) === 'rules') return `unknown rule "${key}"${didYouMean(key, known) || '; see `bblint rule`'}`;
  const place = path.length === 0 ? '' : ` in ${nameOf(path).replace('an item of ', '')}`;
  return `unknown key "${key}"${place}${didYouMean(key, known) || `; choose from ${known.join(', ')}`}`;
}

function* keyFaults(table: object, schema: Schema, path: KeyPath): Generator<Fault> {
  const { properties = {}, patternProperties = {}, additionalProperties = true } = schema;
  for (const [key, value] of Object.entries(table)) {
    const inner = Object.hasOwn(properties, key)
      ? properties[key]
      : (Object.entries(patternProperties).find(([pattern]) => new RegExp(pattern).test(key))?.[1] ??
        additionalProperties);
    if (inner === false) yield { path: [...path, key], message: unknownKey(key, Object.keys(properties), path) };
    else if (typeof inner === 'object') yield* faultsOf(value, inner, [...path, key]);
  }
  for (const key of schema.required ?? []) {
    if (!Object.hasOwn(table, key)) yield { path, message: `${nameOf(path)} needs the key "${key}"` };
  }
}

/** Where a value breaks its schema, innermost first. The usual slips get plainer words than the validator's. */
export function* faultsOf(value: unknown, schema: Schema, path: KeyPath = []): Generator<Fault> {
  const choices = schema.anyOf ?? schema.oneOf ?? [schema];
  const [fitting, ...others] = choices.filter((choice) => hasType(value, choice));
  if (fitting === undefined) {
    yield { path, message: `${nameOf(path)} must be ${choices.map(expectation).join(', or ')}` };
    return;
  }
  if (fitting !== schema && others.length === 0) yield* faultsOf(value, fitting, path);
  else if (schema.enum && !schema.enum.includes(value)) {
    const hint = didYouMean(String(value), schema.enum.map(String)) || `; it must be ${expectation(schema)}`;
    yield { path, message: `${nameOf(path)} cannot be ${JSON.stringify(value)}${hint}` };
  } else if (Array.isArray(value)) {
    const { items } = schema;
    if (typeof items === 'object' && !Array.isArray(items)) {
      for (const [at, item] of value.entries()) yield* faultsOf(item, items, [...path, at]);
    }
  } else if (typeof value === 'object' && value !== null) yield* keyFaults(value, schema, path);
  const error = validate(value, schema, '4').errors.at(-1);
  if (error) yield { path, message: `${nameOf(path)} is not valid: ${error.error}` };
}
