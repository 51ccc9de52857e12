import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { HistoryOutput } from '../../account/history/output.js';
import type { FlowRecord } from '../../account/records/fields.js';
import type { Settings } from '../../base/settings/settings.js';
import type { Catalog } from '../../names/catalog.js';
import { type FilePlan, type FileProblem, planFiles } from '../../packets/capture/file/index.js';
import type { TracedMessage, TraceSpec } from '../../packets/pipeline/tracing.js';
import { FilePeers } from '../workers/file-peers.js';
import { automaticWorkers, WorkerPool } from '../workers/pool.js';
import { SharedState } from '../workers/shared-state.js';
import { type Summary, summarise, TopElephants } from './summary.js';

/** The rings fill more slowly without records. If one is full, the workers wait. */
const POLL_MS = { records: 4, totals: 20 };
const RECORDS_AT_ONCE = 1024;
/** Below this many bytes, a second worker takes longer to start than it saves. */
const SMALL_INPUT_BYTES = 64 * 2 ** 20;

export interface FileRunOptions {
  wantsRecords: boolean;
  /** Stores the flows in the history that the settings name. */
  wantsHistory?: boolean;
  trace?: TraceSpec;
}

/** Classifies capture files, as one stream. The workers start at once, and wait whenever `batches` is not read. */
export class FileRun {
  readonly plan: FilePlan;
  readonly shared: SharedState;
  readonly problems: FileProblem[] = [];
  readonly traced: TracedMessage[] = [];
  private readonly pool: WorkerPool;
  private readonly history: HistoryOutput | undefined;
  private readonly elephants = new TopElephants();

  constructor(
    paths: string[],
    settings: Settings,
    catalog: Catalog,
    { wantsRecords, wantsHistory, trace }: FileRunOptions,
  ) {
    this.plan = planFiles(paths);
    const isSmall = (this.plan.totalBytes ?? Number.POSITIVE_INFINITY) < SMALL_INPUT_BYTES;
    const workers = settings.workers ?? (isSmall ? 1 : automaticWorkers());
    const steps = FilePeers.allocate(workers);
    this.shared = new SharedState(settings, catalog, { workers, isLive: false, wantsRecords, wantsHistory });
    const warn = (message: string): void => void this.problems.push({ fatal: false, message });
    if (wantsHistory) this.history = new HistoryOutput(settings.history, false, warn);
    this.pool = new WorkerPool({
      shared: this.shared,
      catalog,
      sourceFor: () => ({ kind: 'file', spec: this.plan.addReader(), steps, trace }),
      onMessage: (message) => {
        if (message.kind === 'problem') this.problems.push(message);
        else if (message.kind === 'message') this.traced.push(message.traced);
      },
    });
  }

  /** The records as flows end: none, unless they are wanted. Leaving early ends the run. */
  async *batches(): AsyncGenerator<FlowRecord[]> {
    const { wantsRecords } = this.shared.shape;
    const pollMs = wantsRecords || this.history ? POLL_MS.records : POLL_MS.totals;
    const ended = new AbortController();
    const end = (): void => ended.abort();
    const over = Promise.all([this.pool.finished, this.plan.relay()]);
    over.then(end, end);
    try {
      for (;;) {
        const isLast = ended.signal.aborted;
        const records = this.take();
        const hasHistory = await this.keepHistory();
        if (records.length > 0 || hasHistory) yield wantsRecords ? records : [];
        else if (isLast) break;
        else await sleep(pollMs, undefined, { signal: ended.signal }).catch(() => {});
      }
      await over;
      await this.history?.finish();
    } finally {
      await this.abort();
    }
  }

  async abort(): Promise<void> {
    this.plan.stop();
    this.history?.abort();
    await this.pool.abort();
  }

  summary(): Summary {
    return summarise((counter) => this.shared.total(counter), this.shared.traffic, this.elephants.records);
  }

  /** Answers true when more is waiting. */
  private async keepHistory(): Promise<boolean> {
    const { history } = this;
    if (history === undefined) return false;
    const hasMore = this.shared.history?.forEach(RECORDS_AT_ONCE, (flow) => history.write(flow)) ?? false;
    history.flush();
    await nextTurn();
    await history.room();
    return hasMore;
  }

  private take(): FlowRecord[] {
    const { shared, elephants } = this;
    const records: FlowRecord[] = [];
    shared.traffic.collect();
    while (records.length < RECORDS_AT_ONCE) {
      const record = shared.records.next();
      if (record === undefined) break;
      elephants.add(record);
      records.push(record);
    }
    return records;
  }
}
