import type { Settings } from '../../base/settings/settings.js';
import type { CacheMemory } from '../cache/ssip-cache.js';
import type { ContextSetup } from '../classify/context.js';

/** All that one worker's pipeline is built from. It can be sent to another thread. */
export interface PipelineSetup extends ContextSetup {
  settings: Settings;
  /** Traffic is reported every second, and nothing waits for the main thread. */
  isLive: boolean;
  /** Every flow is reported at its end, and not only elephants. */
  wantsRecords: boolean;
  maxFlows: number;
  cache: CacheMemory;
  /** Rings for the traffic of flows, for flows that have ended, and for elephants as they are found. */
  usage: SharedArrayBuffer;
  records: SharedArrayBuffer;
  events: SharedArrayBuffer;
  /** The ring for each minute of a flow, if a history is kept. */
  history: SharedArrayBuffer | null;
}
