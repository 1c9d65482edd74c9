import { parentPort, workerData } from 'node:worker_threads';
import { lintFiles } from '@bblint/linter';
import { openJob } from '../lint-job';
import { takeBatches } from './batches';
import type { Assignment } from './pool';

const { job, files, counter } = workerData as Assignment;
const { project, configs } = (await openJob(job)).session;
for (const batch of takeBatches(files, counter)) {
  parentPort?.postMessage(lintFiles(project, batch, (path) => configs.settingsOf(path).lint));
}
