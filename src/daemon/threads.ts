import { Worker } from 'node:worker_threads';
import { packagePath } from '../paths.js';
import type { Job } from './job.js';

/** The packet path makes little garbage, and a small nursery stays in the processor's cache. */
const YOUNG_GENERATION_MB = 4;

let spare: Worker | undefined;

function spawn(bundle: string, workerData?: Job): Worker {
  const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
  return new Worker(packagePath(`dist/${bundle}.js`), { workerData, execArgv: [], resourceLimits });
}

/** Lets a worker boot while the settings and signatures load. Unused, it does not keep the process alive. */
export function startSpareFileThread(): void {
  spare = spawn('file-worker');
  spare.unref();
}

/** A worker for files gets its job as its first message, since it may have started before there was one. */
export function startThread(job: Job): Worker {
  if (job.source.kind !== 'file') return spawn('live-worker', job);
  const thread = spare ?? spawn('file-worker');
  spare = undefined;
  thread.ref();
  thread.postMessage(job);
  return thread;
}
