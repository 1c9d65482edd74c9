import { availableParallelism } from 'node:os';
import type { FileResult } from '@bblint/linter';
import type { LintJob } from '../lint-job';
import { batchCount, takeBatches } from './batches';

/** What a worker is started with. It answers each batch with a list of `FileResult`s. */
export interface Assignment {
  readonly job: LintJob;
  readonly files: readonly string[];
  readonly counter: Int32Array;
}

/** Each thread reads the base configuration and the classes anew, which fewer files than this do not repay. */
const FILES_A_THREAD = 1000;
const MOST_THREADS = 8;

/** How many threads share the files, the main one included. By default, half of the cores are left to V8's own. */
export function threadsFor(files: readonly string[], jobs: number | undefined): number {
  const worthwhile = Math.min(availableParallelism() / 2, files.length / FILES_A_THREAD, MOST_THREADS);
  return Math.max(1, Math.min(jobs ?? Math.floor(worthwhile), batchCount(files)));
}

/** Lints on this thread and on workers. What a worker leaves undone, because it failed, is done here. */
export async function lintInThreads(
  job: LintJob,
  files: readonly string[],
  threads: number,
  lintHere: (paths: readonly string[]) => FileResult[],
  onProgress?: (done: number, total: number) => void,
): Promise<FileResult[]> {
  const { Worker } = await import('node:worker_threads');
  const results = new Map<string, FileResult>();
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Assignment = { job, files, counter };
  let running = threads - 1;
  let wake = (): void => undefined;
  const take = (batch: readonly FileResult[]): void => {
    for (const result of batch) results.set(result.filePath, result);
    onProgress?.(results.size, files.length);
    wake();
  };
  const workers = Array.from({ length: running }, () =>
    // With the main thread's stack, so that a thread makes no difference to what is too deep.
    new Worker(new URL('worker.js', import.meta.url), { workerData, resourceLimits: { stackSizeMb: 1.2 } })
      .on('message', take)
      .on('error', () => undefined)
      .on('exit', () => {
        running--;
        wake();
      }),
  );
  for (const batch of takeBatches(files, counter)) {
    take(lintHere(batch));
    await new Promise(setImmediate);
  }
  while (running > 0 && results.size < files.length) await new Promise<void>((resolve) => (wake = resolve));
  await Promise.all(workers.map((worker) => worker.terminate()));
  take(lintHere(files.filter((path) => !results.has(path))));
  return files.flatMap((path) => results.get(path) ?? []);
}
