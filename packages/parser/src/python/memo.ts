let generation = 0;

/** For a process that lives long: each memo drops what has not been asked for since the call before this one. */
export function ageMemos(): void {
  generation++;
}

/** Remembers what `compute` made of each source text. It starts afresh once the texts pass `capacity` characters. */
export function memoizeBySource<T extends object>(
  compute: (source: string) => T,
  capacity = 2_000_000,
): (source: string) => T {
  let young = new Map<string, T>();
  let old = new Map<string, T>();
  let born = generation;
  let size = 0;
  return (source) => {
    if (born !== generation || size > capacity) {
      old = born === generation ? new Map<string, T>() : young;
      young = new Map();
      born = generation;
      size = 0;
    }
    let result = young.get(source);
    if (result) return result;
    result = old.get(source) ?? compute(source);
    size += source.length + 50;
    young.set(source, result);
    return result;
  };
}
