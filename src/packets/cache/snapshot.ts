import { setImmediate as nextTurn } from 'node:timers/promises';
import { type CacheOptions, ENDPOINT_WORDS, LOST_LABEL } from './layout.js';
import {
  encodeEntries,
  encodeSnapshot,
  type NamedLabel,
  type Snapshot,
  type SnapshotHeader,
} from './snapshot-format.js';
import type { SavedEntry, SsipCache } from './ssip-cache.js';

/** What a snapshot needs of the running program. Label numbers last only as long as a process, so names are saved. */
export interface SnapshotContext {
  /** Unix seconds. */
  now: number;
  fingerprint: string;
  nameOf(label: number): NamedLabel;
  labelOf(name: NamedLabel): number | undefined;
  /** Whether an endpoint must stay off the disk. */
  hides(endpoint: Int32Array): boolean;
}

const scratch = new Int32Array(ENDPOINT_WORDS);

function isHidden({ endpoint }: SavedEntry, context: SnapshotContext): boolean {
  scratch.set(endpoint);
  return context.hides(scratch);
}

/** Gives way to workers and to the event loop between two pieces of the cache. */
export async function takeSnapshot(
  cache: SsipCache,
  context: SnapshotContext,
): Promise<{ entries: number; file: Iterable<Uint8Array> }> {
  const labels: SnapshotHeader['labels'] = [];
  const places = new Map<number, number>();
  const placeOf = ({ label, confirmed }: SavedEntry): number => {
    const key = confirmed ? label : ~label;
    const place = places.get(key) ?? labels.push({ ...context.nameOf(label), confirmed }) - 1;
    places.set(key, place);
    return place;
  };
  const encoded: Uint8Array[] = [];
  let entries = 0;
  for (const piece of cache.pieces()) {
    const kept = piece.filter((entry) => !isHidden(entry, context));
    for (const entry of kept) entry.label = placeOf(entry);
    encoded.push(encodeEntries(kept));
    entries += kept.length;
    await nextTurn();
  }
  return { entries, file: encodeSnapshot({ saved: context.now, signatures: context.fingerprint, labels }, encoded) };
}

function nextForecast({ forecast, hits }: SavedEntry, alpha: number): number {
  return alpha * forecast + (1 - alpha) * hits;
}

/** Ends `periods` periods, all but the first of them silent. Answers whether the entry outlives them. */
function age(entry: SavedEntry, periods: number, { alpha, minForecast }: CacheOptions): boolean {
  if (periods <= 0) return true;
  entry.forecast = nextForecast(entry, alpha) * alpha ** (periods - 1);
  entry.hits = 0;
  return entry.forecast >= minForecast;
}

/** The order of restoring. When not all entries fit, the busiest come first. */
function restoreOrder(snapshot: Snapshot, { alpha, maxEntries }: CacheOptions): Uint32Array {
  const order = new Uint32Array(snapshot.count).map((_, index) => index);
  if (snapshot.count <= maxEntries) return order;
  const demand = Float64Array.from(order, (index) => nextForecast(snapshot.entry(index), alpha));
  return order.sort((a, b) => demand[b] - demand[a]);
}

/**
 * Fills an empty cache as if it had seen no traffic since the save, and a reload if the signatures differ.
 * Answers how many entries it then has.
 */
export function restoreSnapshot(snapshot: Snapshot, cache: SsipCache, context: SnapshotContext): number {
  const { saved, signatures, labels: names } = snapshot.header;
  const { options } = cache;
  const labels = names.map(context.labelOf);
  const periods = Math.floor(context.now / options.periodSeconds) - Math.floor(saved / options.periodSeconds);
  let room = options.maxEntries;
  for (const index of restoreOrder(snapshot, options)) {
    const entry = snapshot.entry(index);
    const label = labels[entry.label];
    if (isHidden(entry, context) || !age(entry, periods, options)) continue;
    entry.label = label ?? LOST_LABEL;
    entry.confirmed &&= label !== undefined && signatures === context.fingerprint;
    cache.restore(entry);
    if (--room === 0) break;
  }
  return cache.stats().entries;
}
