const MOST_NAMES = 50_000;
const names = new Map<string, string>();

/**
 * One shared copy of a name. A slice of a file's text is slow as the key of a map, as V8 must compare its characters
 * on each look-up; the name of a property is compared by its address.
 */
export function intern(name: string): string {
  let shared = names.get(name);
  if (shared === undefined) {
    if (names.size === MOST_NAMES) names.clear();
    shared = Object.keys({ __proto__: null, [name]: true })[0] ?? name;
    names.set(shared, shared);
  }
  return shared;
}
