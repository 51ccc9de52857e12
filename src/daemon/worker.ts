import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { PacketSource } from '../capture/batch.js';
import { FileSource, type FileSpec } from '../capture/file/source.js';
import { Counter } from '../counters.js';
import { nap } from '../memory/ring.js';
import { FilePeers, LivePeers } from '../pipeline/peers.js';
import { Pipeline } from '../pipeline/pipeline.js';
import type { SignatureSet } from '../pipeline/setup.js';
import { Control, type Job, type SourceSpec, type WorkerNews } from './job.js';

/** At a stop, the kernel gets this long to hand over its last block, and a backlog this long to clear. */
const LAST_BLOCK_MS = 60;
const DRAIN_LIMIT_MS = 1000;

const job: Job = workerData;
const port = parentPort as MessagePort;
const { control, index } = job;

function tell(news: WorkerNews): void {
  port.postMessage(news);
}

function readFiles(spec: FileSpec): void {
  const pipeline = new Pipeline(job.pipeline, new FilePeers(index, job.counters.length, job.ticks));
  const source = new FileSource(spec, (problem) => {
    if (index === 0) tell({ kind: 'problem', ...problem });
  });
  tell({ kind: 'ready' });
  while (source.read()) pipeline.run(source.batch);
  source.close();
  pipeline.finish();
}

async function openSource(source: Exclude<SourceSpec, { kind: 'file' }>): Promise<PacketSource> {
  if (source.kind === 'live') return (await import('../capture/live/index.js')).openLiveSource(source.spec);
  const { DemoSource } = await import('../traffic/demo-source.js');
  return index === 0 ? new DemoSource() : (await import('../capture/silent-source.js')).silentSource();
}

function takeNewSignatures(pipeline: Pipeline): void {
  for (let mail = receiveMessageOnPort(port); mail !== undefined; mail = receiveMessageOnPort(port)) {
    const signatures: SignatureSet = mail.message;
    pipeline.useSignatures(signatures);
    Atomics.store(control, Control.InUse + index, signatures.generation);
  }
}

/** One batch. Answers whether there was traffic. */
function step(pipeline: Pipeline, source: PacketSource): boolean {
  source.read();
  if (Atomics.load(control, Control.Generation) !== control[Control.InUse + index]) takeNewSignatures(pipeline);
  const seconds = Date.now() / 1000;
  if (source.batch.count === 0) pipeline.idle(seconds);
  pipeline.run(source.batch);
  while (pipeline.runInbox() && Date.now() / 1000 - seconds < LAST_BLOCK_MS / 1000);
  job.pipeline.counters[Counter.Heartbeat] = seconds;
  return source.batch.count > 0;
}

function capture(source: PacketSource): void {
  const pipeline = new Pipeline(job.pipeline, new LivePeers(index, job.inboxes, job.counters));
  job.pipeline.counters[Counter.Heartbeat] = Date.now() / 1000;
  tell({ kind: 'ready' });
  while (Atomics.load(control, Control.Stop) === 0) step(pipeline, source);

  const stopped = performance.now();
  const since = (): number => performance.now() - stopped;
  while ((step(pipeline, source) || since() < LAST_BLOCK_MS) && since() < DRAIN_LIMIT_MS);
  source.close();
  // The others may still be handing frames over.
  Atomics.add(control, Control.Drained, 1);
  while (Atomics.load(control, Control.Drained) < job.counters.length && since() < 2 * DRAIN_LIMIT_MS) {
    if (!pipeline.runInbox()) nap(1);
  }
  while (pipeline.runInbox());
  pipeline.finish();
}

if (job.source.kind === 'file') readFiles(job.source.spec);
else capture(await openSource(job.source));
