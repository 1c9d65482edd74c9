import { parentPort, workerData } from 'node:worker_threads';
import { lintFile } from '@bblint/linter';
import { openJob } from '../lint-job';
import { takeBatches } from './batches';
import type { Assignment } from './pool';

const { job, files, counter } = workerData as Assignment;
const { project, configs } = (await openJob(job)).session;
for (const batch of takeBatches(files, counter)) {
  parentPort?.postMessage(batch.map((path) => lintFile(project, path, configs.settingsOf(path).lint)));
}
