import { UserError } from '../../base/errors.js';
import { powerOfTwoAtLeast, sharedFloats, sharedInts } from '../../base/memory/bytes.js';
import { randomSeed } from '../../base/memory/hash.js';
import { isHeldBy, lock, lockWithin, unlock } from '../../base/memory/lock.js';
import { type CacheMemory, type CacheOptions, Counter, ENDPOINT_WORDS, Field, Header, NO_ENTRY } from './layout.js';
import { PeriodClock } from './period-clock.js';
import { EndpointStore } from './store.js';
import { Answer, TrustPolicy, type TrustState } from './trust.js';

export { type CacheMemory, type CacheOptions, ENDPOINT_WORDS } from './layout.js';
export { Answer } from './trust.js';

/** In place of an entry: the cache is off, or the caller's signatures are not the current ones. */
const STALE = -1;
const PIECE_WORDS = 2048 * Field.Stride;
/** The main thread must not wait for ever: it frees a dead worker's lock, and only its event loop hears of the death. */
const PATIENCE_MS = 500;

export class CacheBusy extends UserError {
  constructor() {
    super('the cache is busy; try again');
  }
}

export interface CacheEntry extends TrustState {
  endpoint: number[];
  label: number;
  forecast: number;
  hits: number;
  /** These two follow from the trust state and the settings. */
  trusted: boolean;
  shared: boolean;
}

export type SavedEntry = Omit<CacheEntry, 'trusted' | 'shared'>;

export interface CacheStats {
  entries: number;
  capacity: number;
  shared: number;
  insertions: number;
  replacements: number;
  deletions: number;
  probes: number;
  lookups: number;
}

/**
 * The "same server IP and port" cache of Park et al. (2016): a server endpoint's label, from earlier
 * flows. Each thread makes its own instance over the same memory.
 *
 * A generation names a signature set, and starts at 0. Calls from any other than the current one miss
 * or are ignored, and an entry answers only once the current one has confirmed it with a verdict.
 *
 * `lookUp` and `knows` take no lock, and write only to the entry that they find.
 *
 * `useGeneration`, `recover` and `stats` never wait for the lock, so a worker that died holding
 * it cannot hang the thread that has to free it. `pieces`, `entries`, `find` and `restore` wait a
 * while, then throw `CacheBusy`.
 */
export class SsipCache {
  /** The label behind the last Hit or Recheck; 0 after a Miss. */
  label = 0;
  /** Whether the entry that was read last may be believed. */
  private isTrusted = false;
  private readonly isOff: boolean;
  private readonly header: Int32Array;
  private readonly store: EndpointStore;
  private readonly trust: TrustPolicy;
  private readonly clock: PeriodClock;

  static allocate(options: CacheOptions): CacheMemory {
    const capacity = options.policy === 'off' ? 0 : options.maxEntries;
    return {
      options: { ...options },
      seed: randomSeed(),
      header: sharedInts(Header.Words),
      counters: sharedFloats(Counter.Count),
      buckets: sharedInts(powerOfTwoAtLeast(capacity)),
      entries: sharedInts((capacity + 1) * Field.Stride),
      heap: sharedInts(capacity),
    };
  }

  constructor(private readonly memory: CacheMemory) {
    this.isOff = memory.heap.length === 0;
    this.header = memory.header;
    this.trust = new TrustPolicy(memory);
    this.store = new EndpointStore(memory, this.trust);
    this.clock = new PeriodClock(memory.header, memory.options.periodSeconds);
  }

  get options(): CacheOptions {
    return this.memory.options;
  }

  /** Counts towards the endpoint's forecast whatever the answer, so that busy servers stay long enough to be judged. */
  lookUp(endpoint: Int32Array, generation: number): Answer {
    const entry = this.read(endpoint, generation);
    if (entry === STALE) return Answer.Miss;
    this.store.countVisit(entry);
    return this.isTrusted ? this.trust.answer(entry) : Answer.Miss;
  }

  /** Whether this is a known server, trusted or not. */
  knows(endpoint: Int32Array, generation: number): boolean {
    return this.read(endpoint, generation) > NO_ENTRY;
  }

  /** Takes a verdict from inspection. Never pass an endpoint whose server role was guessed. */
  learn(endpoint: Int32Array, label: number, generation: number): void {
    if (this.isOff) return;
    if (this.enter() === generation) {
      const entry = this.store.find(endpoint);
      if (entry === NO_ENTRY) this.trust.begin(this.store.insert(endpoint), label);
      else this.trust.weigh(entry, label);
    }
    this.leave();
  }

  /** Each worker calls this on its own instance, whenever its packet time reaches another second. */
  advance(seconds: number): void {
    if (this.isOff) return;
    this.enter();
    const ended = this.clock.advance(seconds);
    if (ended > 0) this.store.endPeriods(ended);
    this.leave();
  }

  /** Changes to a new signature set, which leaves every entry unconfirmed without touching any. */
  useGeneration(generation: number): void {
    Atomics.store(this.header, Header.NextGeneration, generation);
  }

  /** A thread that died holding the lock may have left the table half changed, so it is emptied. */
  recover(deadThread: number): void {
    if (!isHeldBy(this.header, Header.Lock, deadThread)) return;
    Atomics.store(this.header, Header.Damaged, 1);
    this.leave();
  }

  /** `insertions` includes `replacements`; `probes` counts the entries that `lookUp` compared. */
  stats(): CacheStats {
    const { header, counters, heap } = this.memory;
    const isDamaged = Atomics.load(header, Header.Damaged) !== 0;
    const ofAllThreads = (counter: Counter): number =>
      counters.reduce((sum, count, at) => (at % Counter.Stride === counter ? sum + count : sum), 0);
    return {
      entries: isDamaged ? 0 : header[Header.Size],
      capacity: heap.length,
      shared: isDamaged ? 0 : header[Header.Shared],
      insertions: counters[Counter.Insertions],
      replacements: counters[Counter.Replacements],
      deletions: counters[Counter.Deletions],
      probes: ofAllThreads(Counter.Probes),
      lookups: ofAllThreads(Counter.Lookups),
    };
  }

  /**
   * Copies of the entries. Workers wait only while one piece is copied, so an entry that a period's
   * end moves meanwhile may be missed. `confirmed` refers to the generation in which the walk began.
   */
  *pieces(): Iterable<CacheEntry[]> {
    const words = new Int32Array(PIECE_WORDS);
    const header = new Int32Array(Header.Words);
    const copy = new SsipCache({ ...this.memory, header, entries: words });
    for (let first = Field.Stride; ; first += PIECE_WORDS) {
      const generation = this.enterInTime();
      if (first === Field.Stride) header[Header.Generation] = generation;
      const end = Math.min(first + PIECE_WORDS, (this.header[Header.Size] + 1) * Field.Stride);
      words.set(this.memory.entries.subarray(first, end));
      this.leave();
      if (end <= first) return;
      yield Array.from({ length: (end - first) / Field.Stride }, (_, index) => copy.describe(index * Field.Stride));
    }
  }

  *entries(): Iterable<CacheEntry> {
    for (const piece of this.pieces()) yield* piece;
  }

  find(endpoint: Int32Array): CacheEntry | undefined {
    this.enterInTime();
    const entry = this.store.find(endpoint);
    const found = entry === NO_ENTRY ? undefined : this.describe(entry);
    this.leave();
    return found;
  }

  /** Inserts or overwrites an entry. */
  restore(saved: SavedEntry): void {
    if (this.isOff) return;
    const endpoint = Int32Array.from(saved.endpoint);
    this.enterInTime();
    let entry = this.store.find(endpoint);
    if (entry === NO_ENTRY) {
      entry = this.store.insert(endpoint);
      this.trust.begin(entry, saved.label);
    }
    this.store.setDemand(entry, saved.forecast, saved.hits);
    this.trust.restore(entry, saved.label, saved);
    this.leave();
  }

  /** Finds an entry and its label without the lock, and tries again if anything was changed meanwhile. */
  private read(endpoint: Int32Array, generation: number): number {
    const { header } = this;
    this.label = 0;
    if (this.isOff) return STALE;
    for (;;) {
      const version = Atomics.load(header, Header.Version);
      const isBehind = header[Header.Damaged] !== 0 || header[Header.Generation] !== header[Header.NextGeneration];
      if (version % 2 !== 0 || isBehind) {
        this.enter();
        this.leave();
        continue;
      }
      const entry = header[Header.Generation] === generation ? this.store.find(endpoint) : STALE;
      this.isTrusted = entry > NO_ENTRY && this.trust.isTrusted(entry);
      this.label = this.isTrusted ? this.memory.entries[entry + Field.Label] : 0;
      if (Atomics.load(header, Header.Version) === version) return entry;
    }
  }

  private describe(entry: number): CacheEntry {
    const words = this.memory.entries;
    return {
      endpoint: Array.from(words.subarray(entry, entry + ENDPOINT_WORDS)),
      label: words[entry + Field.Label],
      forecast: this.store.forecastOf(entry),
      hits: words[entry + Field.Hits],
      trusted: this.trust.isTrusted(entry),
      shared: this.trust.isShared(entry),
      ...this.trust.stateOf(entry),
    };
  }

  /** Takes the lock, and answers the current generation. */
  private enter(): number {
    lock(this.header, Header.Lock);
    return this.catchUp();
  }

  private enterInTime(): number {
    if (!lockWithin(this.header, Header.Lock, PATIENCE_MS)) throw new CacheBusy();
    return this.catchUp();
  }

  /** Warns readers, carries out what was asked for without the lock, and answers the current generation. */
  private catchUp(): number {
    const { header } = this;
    Atomics.or(header, Header.Version, 1);
    if (header[Header.Damaged] !== 0) {
      Atomics.store(header, Header.Damaged, 0);
      header[Header.Shared] = 0;
      this.store.clear();
    }
    header[Header.Generation] = header[Header.NextGeneration];
    return header[Header.Generation];
  }

  private leave(): void {
    Atomics.store(this.header, Header.Version, (this.header[Header.Version] | 1) + 1);
    unlock(this.header, Header.Lock);
  }
}
