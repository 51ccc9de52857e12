import type { FileProblem, FileSpec } from '../capture/file/index.js';
import type { LiveSpec } from '../capture/live/index.js';
import type { DeckMemory } from '../pipeline/deck.js';
import type { PipelineSetup } from '../pipeline/setup.js';
import type { TapSpec, TracedMessage } from '../pipeline/taps.js';

// What passes between the main thread and a worker. A worker never returns to its event loop, so
// orders reach it through shared words, which it reads once a batch.

export type LiveSourceSpec =
  { kind: 'live'; spec: LiveSpec } | { kind: 'queue'; number: number; marks: Float64Array } | { kind: 'demo' };
/** With a deck, the first worker reads and deals, and the others classify. */
export type FileSourceSpec = { kind: 'file'; spec: FileSpec; deck: DeckMemory | null; tap?: TapSpec };
export type SourceSpec = LiveSourceSpec | FileSourceSpec;

export const enum Control {
  Stop,
  /** The newest signature set, which waits on the worker's port. */
  Generation,
  /** How many workers have stopped reading their source. */
  Drained,
  /** + worker. The signature set that it is using. */
  InUse,
}

export interface Job<Source extends SourceSpec = SourceSpec> {
  index: number;
  source: Source;
  pipeline: PipelineSetup;
  control: Int32Array;
  /** Each worker's counters and inbox. */
  counters: Float64Array[];
  inboxes: SharedArrayBuffer[];
}

export type FileJob = Job<FileSourceSpec>;

export type WorkerNews =
  { kind: 'ready' } | ({ kind: 'problem' } & FileProblem) | { kind: 'message'; traced: TracedMessage };

/** The thread that a file job runs on. */
export interface Host {
  tell(news: WorkerNews): void;
  /** Called while the record ring is full. By default, the job naps. */
  waitForRoom?(): void;
}

/** Does a batch of a file job. Answers false after the last. */
export type Step = () => boolean;
