/** Remembers what `compute` made of each source text, and starts afresh once the texts pass `capacity` characters. */
export function memoizeBySource<T extends object>(
  compute: (source: string) => T,
  capacity = 2_000_000,
): (source: string) => T {
  const results = new Map<string, T>();
  let size = 0;
  return (source) => {
    let result = results.get(source);
    if (result) return result;
    result = compute(source);
    if (size + source.length > capacity) {
      results.clear();
      size = 0;
    }
    size += source.length + 50;
    results.set(source, result);
    return result;
  };
}
