import { setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { FileSource, type FileSpec } from '../capture/file/source.js';
import { FilePeers } from '../pipeline/peers.js';
import { Pipeline } from '../pipeline/pipeline.js';
import type { Job, WorkerNews } from './job.js';

// A worker thread that reads capture files.

const job: Job<{ kind: 'file'; spec: FileSpec }> = workerData;

function tell(news: WorkerNews): void {
  parentPort?.postMessage(news);
}

const pipeline = new Pipeline(job.pipeline, new FilePeers(job.index, job.counters.length, job.ticks));
const source = new FileSource(job.source.spec, (problem) => {
  if (job.index === 0) tell({ kind: 'problem', ...problem });
});
for (const flag of job.compilerFlags) setFlagsFromString(flag);
tell({ kind: 'ready' });
while (source.read()) pipeline.run(source.batch);
source.close();
pipeline.finish();
