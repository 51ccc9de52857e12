import { type CacheMemory, SsipCache } from '../cache/ssip-cache.js';
import { FrameRing } from '../capture/frame-ring.js';
import type { Catalog } from '../catalog/catalog.js';
import { type HintMemory, Hints } from '../classify/hints/table.js';
import { buildCampusMap, networkNames } from '../config/networks.js';
import type { Settings } from '../config/settings.js';
import { RecentFlows } from '../history/recent/recent-flows.js';
import { sensorName } from '../history/stores.js';
import { sharedFloats } from '../memory/bytes.js';
import { Ring } from '../memory/ring.js';
import { OwnerTable } from '../owners/table.js';
import { Counter } from '../pipeline/counters.js';
import type { PipelineSetup, SignatureSet } from '../pipeline/setup.js';
import type { Naming } from '../records/naming.js';
import { Privacy } from '../records/privacy.js';
import { RecordReader } from '../records/reader.js';
import { sumOf } from '../totals/tally.js';
import { Traffic } from '../totals/traffic.js';

/** A second's worth of flows end together, and a live worker cannot wait. One that reads a file can. */
const LIVE_RING_BYTES = 32 * 2 ** 20;
/** At each minute's end, every active flow has a row. */
const LIVE_HISTORY_RING_BYTES = 64 * 2 ** 20;
const FILE_RING_BYTES = 2 ** 21;
const EVENT_RING_BYTES = 2 ** 19;
const INBOX_BYTES = 16 * 2 ** 20;
/** A file's summary has room for far more than the metrics. */
const FILE_LIMITS = { labels: 65536, sites: 65536, owners: 65536, servicesOfHost: 32 };

export interface Shape {
  workers: number;
  isLive: boolean;
  wantsRecords: boolean;
  wantsHistory?: boolean;
}

/** The memory that workers share with each other and with the main thread, and the main thread's view of it. */
export class SharedState {
  readonly counters: Float64Array[];
  readonly inboxes: SharedArrayBuffer[];
  readonly cache: SsipCache;
  readonly naming: Naming;
  readonly traffic: Traffic;
  readonly records: RecordReader;
  readonly events: RecordReader;
  readonly history: RecordReader | null;
  private readonly historyRing: SharedArrayBuffer | null;
  private readonly usageRing: SharedArrayBuffer;
  private readonly cacheMemory: CacheMemory;
  private readonly hints: HintMemory = Hints.allocate();
  private readonly recordRing: SharedArrayBuffer;
  private readonly eventRing: SharedArrayBuffer = Ring.allocate(EVENT_RING_BYTES);

  constructor(
    private readonly settings: Settings,
    { names, owners }: Catalog,
    readonly shape: Shape,
  ) {
    const { workers, isLive } = shape;
    const { max_labels, max_sites, max_owners } = settings.metrics;
    const liveLimits = { labels: max_labels, sites: max_sites, owners: max_owners, servicesOfHost: 8 };
    const limits = { ...(isLive ? liveLimits : FILE_LIMITS), hosts: settings.hosts.max };
    const ringBytes = isLive ? LIVE_RING_BYTES : FILE_RING_BYTES;
    const each = <T>(make: () => T): T[] => Array.from({ length: workers }, make);
    this.counters = each(() => sharedFloats(Counter.Count));
    // A queued packet gets its verdict from the worker that read it, so it cannot be handed on.
    const handsOff = isLive && workers > 1 && settings.inline.queue === null;
    this.inboxes = handsOff ? each(() => FrameRing.allocate(INBOX_BYTES)) : [];
    const { networks } = settings;
    this.naming = {
      names,
      campus: buildCampusMap(networks),
      networks: networkNames(networks),
      privacy: new Privacy(settings),
      owners: new OwnerTable(owners.memory),
    };
    this.cacheMemory = allocateCache(settings.cache);
    this.cache = new SsipCache(this.cacheMemory);
    this.usageRing = Ring.allocate(ringBytes);
    this.traffic = new Traffic(this.usageRing, this.naming, limits, new RecentFlows(sensorName(settings.history)));
    this.recordRing = Ring.allocate(ringBytes);
    this.records = new RecordReader(this.recordRing, this.naming);
    this.historyRing = shape.wantsHistory ? Ring.allocate(isLive ? LIVE_HISTORY_RING_BYTES : ringBytes) : null;
    this.history = this.historyRing && new RecordReader(this.historyRing, this.naming);
    this.events = new RecordReader(this.eventRing, this.naming);
  }

  get flowsPerWorker(): number {
    return Math.ceil(this.settings.flows.max / this.shape.workers);
  }

  total(counter: Counter): number {
    return sumOf(this.counters.map((counters) => counters[counter]));
  }

  setupFor(worker: number, signatures: SignatureSet): PipelineSetup {
    return {
      settings: this.settings,
      isLive: this.shape.isLive,
      wantsRecords: this.shape.wantsRecords,
      maxFlows: this.flowsPerWorker,
      signatures,
      cache: this.cacheMemory,
      hints: this.hints,
      counters: this.counters[worker],
      usage: this.usageRing,
      records: this.recordRing,
      events: this.eventRing,
      history: this.historyRing,
    };
  }

  /** Counts the batch that a dead worker had taken, and frees every lock that it held. */
  recover(worker: number, deadThread: number): void {
    const counters = this.counters[worker];
    const unfinished = Math.max(0, counters[Counter.Taken] - counters[Counter.Packets]);
    counters[Counter.Packets] += unfinished;
    counters[Counter.LostWithWorker] += unfinished;
    const inboxes = this.inboxes.map((memory) => new FrameRing(memory));
    for (const shared of [this.cache, this.traffic, this.records, this.events, this.history, ...inboxes])
      shared?.recover(deadThread);
  }
}

function allocateCache(cache: Settings['cache']): CacheMemory {
  return SsipCache.allocate({
    policy: cache.policy,
    maxEntries: cache.max_entries,
    alpha: cache.alpha,
    periodSeconds: cache.period,
    minForecast: cache.min_forecast,
    rearrange: cache.rearrange,
    trustAfter: cache.trust_after,
    maxRecheckGap: cache.max_recheck_gap,
  });
}
