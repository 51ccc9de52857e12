import { sensorName } from '../../account/history/stores.js';
import { RecentFlows } from '../../account/recent/recent-flows.js';
import { RecordReader } from '../../account/records/reader.js';
import type { Naming } from '../../account/reports/naming.js';
import { buildCampusMap, networkNames } from '../../account/reports/networks.js';
import { Privacy } from '../../account/reports/privacy.js';
import { sumOf } from '../../account/totals/tally.js';
import { Traffic } from '../../account/totals/traffic.js';
import { sharedFloats } from '../../base/memory/bytes.js';
import { Ring } from '../../base/memory/ring.js';
import type { Settings } from '../../base/settings/settings.js';
import type { Catalog } from '../../names/catalog.js';
import { OwnerTable } from '../../names/owners/table.js';
import { type CacheMemory, SsipCache } from '../../packets/cache/ssip-cache.js';
import { FrameRing } from '../../packets/capture/frame-ring.js';
import type { SignatureSet } from '../../packets/classify/context.js';
import { type HintMemory, Hints } from '../../packets/classify/hints/table.js';
import { Counter } from '../../packets/counters.js';
import type { PipelineSetup } from '../../packets/pipeline/setup.js';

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
      wantsDetail: this.shape.wantsRecords || this.shape.wantsHistory === true,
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
