const MOST_NAMES = 50_000;
let names = Object.create(null) as Record<string, string | undefined>;
let count = 0;

/**
 * One shared copy of a name. A slice of a file's text is slow as the key of a map, as V8 must compare its characters
 * on each look-up; a string that has been the name of a property is compared by its address.
 */
export function intern(name: string): string {
  const shared = names[name];
  if (shared !== undefined) return shared;
  if (++count % MOST_NAMES === 0) names = Object.create(null) as typeof names;
  return (names[name] = name);
}
