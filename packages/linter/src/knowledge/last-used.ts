/**
 * Remembers what `make` gave for the latest key alone. For what is known of the file being linted this costs less than a
 * WeakMap, whose values outlive the collection that frees their keys.
 */
export function lastUsed<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  let last: { readonly key: Key; readonly value: Value } | undefined;
  return (key) => {
    if (last?.key !== key) last = { key, value: make(key) };
    return last.value;
  };
}
