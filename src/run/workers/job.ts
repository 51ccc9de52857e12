import type { FileProblem, FileSpec } from '../../packets/capture/file/index.js';
import type { LiveSpec } from '../../packets/capture/live/index.js';
import type { PipelineSetup } from '../../packets/pipeline/setup.js';
import type { TracedMessage, TraceSpec } from '../../packets/pipeline/tracing.js';

// What passes between the main thread and a worker. A worker never returns to its event loop, so
// orders reach it through shared words, which it reads once a batch.

export type SourceSpec =
  | { kind: 'live'; spec: LiveSpec }
  | { kind: 'queue'; number: number; marks: Float64Array }
  | { kind: 'demo' }
  | { kind: 'file'; spec: FileSpec; steps: Int32Array; trace?: TraceSpec };

export const enum Control {
  Stop,
  /** The newest signature set, which waits on the worker's port. */
  Generation,
  /** How many workers have stopped reading their source. */
  Drained,
  /** + worker. The signature set that it is using. */
  InUse,
}

export interface Job {
  index: number;
  source: SourceSpec;
  pipeline: PipelineSetup;
  control: Int32Array;
  /** Each worker's counters and inbox. */
  counters: Float64Array[];
  inboxes: SharedArrayBuffer[];
}

export type WorkerMessage =
  { kind: 'ready' } | ({ kind: 'problem' } & FileProblem) | { kind: 'message'; traced: TracedMessage };
