import type { CacheMemory } from '../cache/ssip-cache.js';
import type { HintMemory } from '../classify/hints.js';
import type { Settings } from '../config/settings.js';

/** A compiled signature set in shared memory. */
export interface SignatureSet {
  memory: ArrayBufferLike;
  generation: number;
}

/** All that one worker's pipeline is built from. It can be sent to another thread. */
export interface PipelineSetup {
  settings: Settings;
  /** Traffic counters move as packets pass, and nothing waits for the main thread. */
  isLive: boolean;
  /** Every flow is reported at its end, and not only elephants. */
  wantsRecords: boolean;
  maxFlows: number;
  /** The campus prefixes, as a range map. */
  campus: Int32Array;
  signatures: SignatureSet;
  cache: CacheMemory;
  hints: HintMemory;
  counters: Float64Array;
  ledger: Float64Array;
  /** Rings for flows that have ended, and for elephants as they are found. */
  records: SharedArrayBuffer;
  events: SharedArrayBuffer;
}
