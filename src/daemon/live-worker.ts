import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { PacketSource } from '../capture/batch.js';
import { openLiveSource } from '../capture/live/index.js';
import { QueueSource } from '../capture/queue-source.js';
import { silentSource } from '../capture/silent-source.js';
import { Counter } from '../counters.js';
import { Marker } from '../inline/marker.js';
import { nap } from '../memory/ring.js';
import { hideTablesFromCollector } from '../memory/tables.js';
import { FlowStages } from '../pipeline/flow-stages.js';
import { Peers } from '../pipeline/peers.js';
import { Pipeline } from '../pipeline/pipeline.js';
import type { SignatureSet } from '../pipeline/setup.js';
import type { PacketSink } from '../pipeline/sink.js';
import { DemoSource } from '../traffic/demo-source.js';
import { Control, type Job, type LiveSourceSpec, type WorkerNews } from './job.js';

// A worker thread of the daemon.

/** At a stop, the kernel gets this long to hand over its last block, and a backlog this long to clear. */
const LAST_BLOCK_MS = 60;
const DRAIN_LIMIT_MS = 1000;

hideTablesFromCollector();
const job: Job<LiveSourceSpec> = workerData;
const port = parentPort as MessagePort;
const { control, index } = job;
const stages = new FlowStages(job.pipeline);

function tell(news: WorkerNews): void {
  port.postMessage(news);
}

function open(spec: LiveSourceSpec): [PacketSource, PacketSink] {
  if (spec.kind === 'live') return [openLiveSource(spec.spec), stages];
  if (spec.kind === 'demo') return [index === 0 ? new DemoSource() : silentSource(), stages];
  const { inline } = job.pipeline.settings;
  const queue = new QueueSource(spec.number, inline.queue_length);
  return [queue, new Marker(stages, queue, spec.marks, inline)];
}

function takeNewSignatures(): void {
  for (let mail = receiveMessageOnPort(port); mail !== undefined; mail = receiveMessageOnPort(port)) {
    const signatures: SignatureSet = mail.message;
    stages.useSignatures(signatures);
    Atomics.store(control, Control.InUse + index, signatures.generation);
  }
}

/** One batch. Answers whether there was traffic. */
function step(pipeline: Pipeline, source: PacketSource): boolean {
  source.read();
  if (Atomics.load(control, Control.Generation) !== control[Control.InUse + index]) takeNewSignatures();
  const seconds = Date.now() / 1000;
  if (source.batch.count === 0) pipeline.idle(seconds);
  pipeline.run(source.batch);
  while (pipeline.runInbox() && Date.now() / 1000 - seconds < LAST_BLOCK_MS / 1000);
  job.pipeline.counters[Counter.Heartbeat] = seconds;
  return source.batch.count > 0;
}

function capture(source: PacketSource, sink: PacketSink): void {
  const peers = job.counters.length > 1 ? new Peers(index, job.inboxes, job.counters) : null;
  const pipeline = new Pipeline(job.pipeline, sink, peers);
  job.pipeline.counters[Counter.Heartbeat] = Date.now() / 1000;
  tell({ kind: 'ready' });
  while (Atomics.load(control, Control.Stop) === 0) step(pipeline, source);

  const stopped = performance.now();
  const since = (): number => performance.now() - stopped;
  const hasBacklog = job.source.kind !== 'queue';
  while (hasBacklog && (step(pipeline, source) || since() < LAST_BLOCK_MS) && since() < DRAIN_LIMIT_MS);
  source.close();
  // The others may still be handing frames over.
  Atomics.add(control, Control.Drained, 1);
  while (Atomics.load(control, Control.Drained) < job.counters.length && since() < 2 * DRAIN_LIMIT_MS) {
    if (!pipeline.runInbox()) nap(1);
  }
  while (pipeline.runInbox());
  pipeline.finish();
}

capture(...open(job.source));
