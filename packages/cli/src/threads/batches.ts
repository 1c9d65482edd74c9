/** Neighbours share includes and classes, so a thread takes this many files in a row. */
const BATCH_SIZE = 48;

export function batchCount(files: readonly string[]): number {
  return Math.ceil(files.length / BATCH_SIZE);
}

/** Hands out batches of files until none is left. All threads count in the same shared memory. */
export function* takeBatches(files: readonly string[], counter: Int32Array): Generator<readonly string[]> {
  for (let next = Atomics.add(counter, 0, 1); next < batchCount(files); next = Atomics.add(counter, 0, 1)) {
    yield files.slice(next * BATCH_SIZE, (next + 1) * BATCH_SIZE);
  }
}
