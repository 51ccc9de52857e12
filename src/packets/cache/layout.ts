// The shared memory of the SSIP cache. An entry is 16 words, the size of a cache line:
//
//   | 0-3 address | 4 transport, port | 5 next | 6 label | 7 hits | 8 ranked | 9 stamp | 10-13 trust | 14-15 forecast |
//
// Entries are dense: the first `Size` are in use. An entry is named by the offset of its first word,
// and the one at offset 0 is never used, so that untouched memory reads as empty chains.

/** Four address words, then `transport << 16 | port`. */
export const ENDPOINT_WORDS = 5;
export const NO_ENTRY = 0;
/** The label of a server whose verdict was "unknown". */
export const UNKNOWN_LABEL = 1 << 30;
/** Stands for a saved label whose name no longer exists. No verdict agrees with it. */
export const LOST_LABEL = 0;

export const enum Field {
  Next = 5,
  Label,
  /** H: look-ups in this period. */
  Hits,
  /** H, as the victim heap last saw it. */
  RankedHits,
  /** Order of insertion, modulo 2^32. */
  Stamp,
  Agreements,
  Conflicts,
  /** `gap << 16 | countdown`. */
  Recheck,
  /** The signature set that gave the latest verdict. */
  Generation,
  /** F, as a double. */
  Forecast,
  Stride = 16,
}

export const enum Header {
  Lock,
  /** Odd while the holder of the lock may be changing entries. A reader that sees it move reads again. */
  Version,
  /** The signature set in force. It takes the value of `NextGeneration` under the lock. */
  Generation,
  NextGeneration,
  /** 1 when the next holder of the lock must empty the cache. */
  Damaged,
  Size,
  Shared,
  HeapOrdered,
  Stamp,
  /** The latest second that any worker has reached. */
  Clock,
  /** 0 until the clock starts, then 1 more for each jump backwards. */
  Era,
  Words = 16,
}

export const enum Counter {
  Insertions,
  Replacements,
  Deletions,
  /** Each thread counts these two in a cache line of its own, `Stride` times its number further on. */
  Probes,
  Lookups,
  Stride = 16,
  Threads = 128,
  Count = Stride * Threads,
}

export interface CacheOptions {
  policy: 'verified' | 'trusting' | 'off';
  maxEntries: number;
  /** The weight of the past in the forecast. */
  alpha: number;
  periodSeconds: number;
  /** Entries whose forecast falls below this are deleted. 0: never. */
  minForecast: number;
  rearrange: boolean;
  trustAfter: number;
  maxRecheckGap: number;
}

/** Can be posted to a worker. */
export interface CacheMemory {
  options: CacheOptions;
  seed: Int32Array;
  header: Int32Array;
  counters: Float64Array;
  buckets: Int32Array;
  entries: Int32Array;
  heap: Int32Array;
}

/** Where an entry's forecast is in a Float64Array over the entries. */
export function forecastAt(entry: number): number {
  return (entry + Field.Forecast) >> 1;
}
