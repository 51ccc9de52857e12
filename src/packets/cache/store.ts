import { threadId } from 'node:worker_threads';
import { hashWords } from '../../base/memory/hash.js';
import { type CacheMemory, Counter, ENDPOINT_WORDS, Field, forecastAt, Header, NO_ENTRY } from './layout.js';
import { VictimHeap } from './victim-heap.js';

const MAX_HITS = 2 ** 30;
const OWN_COUNTERS = Counter.Stride * (threadId % Counter.Threads);

/** Told of each entry just before it is replaced or deleted. */
export interface RemovalListener {
  removing(entry: number): void;
}

/** Which endpoints the cache holds: a chained hash table, managed by forecast. Only `find` and `countVisit` need no lock. */
export class EndpointStore {
  private readonly header: Int32Array;
  private readonly counters: Float64Array;
  private readonly buckets: Int32Array;
  private readonly words: Int32Array;
  private readonly floats: Float64Array;
  private readonly victims: VictimHeap;
  /** How many entries the last `find` compared. */
  private probes = 0;

  constructor(
    private readonly memory: CacheMemory,
    private readonly listener: RemovalListener,
  ) {
    this.header = memory.header;
    this.counters = memory.counters;
    this.buckets = memory.buckets;
    this.words = memory.entries;
    this.floats = new Float64Array(memory.entries.buffer);
    this.victims = new VictimHeap(memory);
  }

  find = (endpoint: Int32Array): number => {
    let entry = this.buckets[this.bucketOf(endpoint, 0)];
    this.probes = 0;
    // Without the lock, a chain that is being rebuilt may lead in a circle.
    while (entry !== NO_ENTRY && this.probes <= this.buckets.length) {
      const next = this.words[entry + Field.Next];
      this.probes++;
      if (this.matches(entry, endpoint)) break;
      entry = next;
    }
    return entry;
  };

  /** Counts a look-up that found `entry`, the probes of the last `find`, and the entry's hit. */
  countVisit = (entry: number): void => {
    const { words, counters } = this;
    counters[OWN_COUNTERS + Counter.Lookups]++;
    counters[OWN_COUNTERS + Counter.Probes] += this.probes;
    if (entry !== NO_ENTRY && words[entry + Field.Hits] < MAX_HITS) words[entry + Field.Hits]++;
  };

  /** Adds an absent endpoint with H = 1 and F = 0. The caller fills in its label and trust. */
  insert = (endpoint: Int32Array): number => {
    const { words, header } = this;
    const isFull = header[Header.Size] === this.memory.heap.length;
    const entry = isFull ? this.evict() : ++header[Header.Size] * Field.Stride;
    for (let i = 0; i < ENDPOINT_WORDS; i++) words[entry + i] = endpoint[i];
    words[entry + Field.Hits] = 1;
    words[entry + Field.Stamp] = header[Header.Stamp]++;
    this.floats[forecastAt(entry)] = 0;
    this.link(entry, false);
    if (isFull) this.victims.leastReplaced();
    this.counters[Counter.Insertions]++;
    return entry;
  };

  forecastOf = (entry: number): number => this.floats[forecastAt(entry)];

  setDemand = (entry: number, forecast: number, hits: number): void => {
    this.floats[forecastAt(entry)] = forecast;
    this.words[entry + Field.Hits] = hits;
    this.victims.invalidate();
  };

  /** Ends the current period and `count - 1` silent ones: forecasts, deletes and rebuilds the chains. */
  endPeriods = (count: number): void => {
    const { words, floats } = this;
    const { alpha, minForecast, rearrange } = this.memory.options;
    const silence = alpha ** (count - 1);
    const size = this.header[Header.Size];
    let kept = 0;
    this.emptyChains();
    for (let entry = Field.Stride; entry <= size * Field.Stride; entry += Field.Stride) {
      const forecast = (alpha * floats[forecastAt(entry)] + (1 - alpha) * words[entry + Field.Hits]) * silence;
      if (forecast < minForecast) {
        this.listener.removing(entry);
        continue;
      }
      const target = ++kept * Field.Stride;
      if (target !== entry) for (let i = 0; i < Field.Stride; i++) words[target + i] = words[entry + i];
      this.setDemand(target, forecast, 0);
      this.link(target, rearrange);
    }
    this.counters[Counter.Deletions] += size - kept;
    this.header[Header.Size] = kept;
  };

  /** Safe in whatever state a dead thread left the table. */
  clear = (): void => {
    this.emptyChains();
    this.header[Header.Size] = 0;
  };

  private emptyChains = (): void => {
    if (this.header[Header.Size] > 0) this.buckets.fill(NO_ENTRY);
    this.victims.invalidate();
  };

  private evict = (): number => {
    const { words, buckets } = this;
    const victim = this.victims.least();
    const bucket = this.bucketOf(words, victim);
    let previous = buckets[bucket];
    if (previous === victim) buckets[bucket] = words[victim + Field.Next];
    else {
      while (words[previous + Field.Next] !== victim) previous = words[previous + Field.Next];
      words[previous + Field.Next] = words[victim + Field.Next];
    }
    this.listener.removing(victim);
    this.counters[Counter.Replacements]++;
    return victim;
  };

  /** Puts `entry` at the end of its chain, or else before the first entry with a lower forecast. */
  private link = (entry: number, hottestFirst: boolean): void => {
    const { words, floats, buckets } = this;
    const bucket = this.bucketOf(words, entry);
    let previous = NO_ENTRY;
    let next = buckets[bucket];
    while (next !== NO_ENTRY && !(hottestFirst && floats[forecastAt(next)] < floats[forecastAt(entry)])) {
      previous = next;
      next = words[next + Field.Next];
    }
    words[entry + Field.Next] = next;
    if (previous === NO_ENTRY) buckets[bucket] = entry;
    else words[previous + Field.Next] = entry;
  };

  private bucketOf = (key: Int32Array, at: number): number => {
    return hashWords(this.memory.seed, key, at, ENDPOINT_WORDS) & (this.buckets.length - 1);
  };

  /** From the last word, because all IPv4 endpoints share the first three. */
  private matches = (entry: number, endpoint: Int32Array): boolean => {
    for (let i = ENDPOINT_WORDS - 1; i >= 0; i--) if (this.words[entry + i] !== endpoint[i]) return false;
    return true;
  };
}
