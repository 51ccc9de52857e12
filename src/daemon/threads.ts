import type { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../paths.js';
import type { Job } from './job.js';

/** The packet path makes little garbage, and a small nursery stays in the processor's cache. */
const YOUNG_GENERATION_MB = 4;

/** As much of a `Worker` as the pool uses, with its events `message`, `error` and `exit`. */
export interface Thread extends EventEmitter {
  readonly threadId: number;
  postMessage(message: unknown): void;
  terminate(): Promise<unknown>;
}

const spares: Worker[] = [];

function spawn(bundle: string, workerData?: Job): Worker {
  const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
  return new Worker(packagePath(`dist/${bundle}.js`), { workerData, execArgv: [], resourceLimits });
}

/** Lets workers boot while the settings and signatures load. Unused, they do not keep the process alive. */
export function startSpareFileThreads(count: number): void {
  while (spares.length < count) spares.push(spawn('file-worker'));
  for (const spare of spares) spare.unref();
}

/** A worker for files gets its job as its first message, since it may have started before there was one. */
export function startThread(job: Job): Worker {
  if (job.source.kind !== 'file') return spawn('live-worker', job);
  const thread = spares.shift() ?? spawn('file-worker');
  thread.ref();
  thread.postMessage(job);
  return thread;
}
