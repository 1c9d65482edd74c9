import type { Files } from './files';

/** Makes a cache whose entries last until any file's text changes. */
export function untilEdited<Value>(): (files: Files, key: object, make: () => Value) => Value {
  const entries = new WeakMap<object, { readonly edits: number; readonly value: Value }>();
  return ({ edits }, key, make) => {
    let entry = entries.get(key);
    if (entry?.edits !== edits) entries.set(key, (entry = { edits, value: make() }));
    return entry.value;
  };
}
