import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../base/errors.js';
import { formatCount } from '../../base/format/table.js';
import { Span } from '../../packets/report/layout.js';
import type { FlowReport } from '../reports/flow-report.js';
import { prepareRoot } from './parquet/layout.js';
import { BatchLedger } from './spool/ledger.js';
import { RowEncoder } from './spool/row-encoder.js';
import { StoreProcess } from './spool/store-process.js';
import { SpoolWriter } from './spool/writer.js';
import type { HistorySettings, StoreKind } from './store.js';
import { loadStore, sensorName, storesOf } from './stores.js';

/** `read` waits for the store when this much is spooled. */
const FILE_SPOOL_BYTES = 256 * 2 ** 20;
const WAIT_MS = 50;
/** At a stop, the daemon gives the store this long. What is left waits in the spool for the next start. */
const STOP_LIMIT_MS = 15_000;
/** A disk that hangs must not keep the process. */
const LEAVE_LIMIT_MS = 5000;

export interface HistoryStats {
  store: StoreKind;
  stored: number;
  dropped: number;
  spoolBytes: number;
  bytes: number | undefined;
  restarts: number;
  problem: string | undefined;
}

/** Throws what would keep the history from ever working. It changes nothing. */
export async function checkHistory(settings: HistorySettings): Promise<void> {
  for (const kind of storesOf(settings)) await (await loadStore(kind)).check(settings);
}

/** The daemon's spool outlives it, in the first of these that there is. */
export function spoolRoot({ spool, path }: HistorySettings): string {
  const [stateDirectory] = (process.env.STATE_DIRECTORY ?? '').split(':');
  if (spool !== null) return spool;
  if (path !== null) return join(path, '.spool');
  return stateDirectory ? join(stateDirectory, 'spool') : join(tmpdir(), `flowsift-spool-${process.getuid?.() ?? 0}`);
}

/** A question may come before the store's process has started, and must not be told that the folder is no history. */
function markEarly(root: string): void {
  try {
    prepareRoot(root);
  } catch {
    // The store reports it.
  }
}

/** The main thread's side of the history: it spools rows for each store, whose own process takes them from there. */
export class HistoryOutput {
  private readonly encoder: RowEncoder;
  private readonly root: string;
  private readonly targets: { kind: StoreKind; ledger: BatchLedger; spool: SpoolWriter; store: StoreProcess }[];
  private spoolProblem: string | undefined;

  /** `read` is not live. It has a spool of its own, waits for the store, and fails with it. */
  constructor(
    settings: HistorySettings,
    private readonly isLive: boolean,
    onError: (problem: string) => void = () => {},
  ) {
    const sensor = sensorName(settings);
    this.encoder = new RowEncoder(sensor);
    this.root = isLive ? spoolRoot(settings) : mkdtempSync(join(tmpdir(), 'flowsift-spool-'));
    if (isLive && settings.path !== null) markEarly(settings.path);
    const onSpoolError = (problem: string): void => {
      this.spoolProblem = problem;
      onError(problem);
    };
    this.targets = storesOf(settings).map((kind) => {
      const folder = join(this.root, `${kind}-${encodeURIComponent(sensor)}`);
      const ledger = new BatchLedger();
      const store = new StoreProcess({ kind, settings, folder }, ledger, onError);
      const maxBytes = isLive ? settings.spool_size : Number.POSITIVE_INFINITY;
      return {
        kind,
        ledger,
        store,
        spool: new SpoolWriter({ folder, maxBytes, ledger, onBatch: () => store.wake(), onError: onSpoolError }),
      };
    });
  }

  add(report: FlowReport): void {
    if (report.holds(Span.Row)) this.encoder.add(report);
  }

  /** Sends what has been taken on its way. Call it regularly. */
  flush(): void {
    const { chunks, rows } = this.encoder.take();
    for (const { spool } of this.targets) {
      spool.write(chunks, rows);
      spool.flush();
    }
  }

  /** For `read`: waits until more may be written. */
  async room(): Promise<void> {
    this.raiseFailure();
    while (this.targets.some(({ spool }) => spool.isBehind || spool.bytes > FILE_SPOOL_BYTES)) {
      await sleep(WAIT_MS);
      this.flush();
      this.raiseFailure();
    }
  }

  /** Hands the last rows over, and ends the stores' processes. */
  async finish(): Promise<void> {
    this.flush();
    const finished = Promise.all(this.targets.map(({ spool, store }) => spool.drain().then(() => store.finish())));
    await (this.isLive ? Promise.race([finished, sleep(STOP_LIMIT_MS, undefined, { ref: false })]) : finished);
    for (const { store } of this.targets) store.kill();
    await Promise.race([
      Promise.all(this.targets.map(({ spool }) => spool.leave())),
      sleep(LEAVE_LIMIT_MS, undefined, { ref: false }),
    ]);
    this.abort();
    if (!this.isLive) this.raiseFailure();
  }

  abort(): void {
    for (const { store } of this.targets) store.kill();
    if (!this.isLive) rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }

  stats(): HistoryStats[] {
    return this.targets.map(({ kind, ledger, spool, store }) => ({
      store: kind,
      stored: store.stored,
      dropped: spool.dropped + store.lost,
      spoolBytes: spool.bytes,
      bytes: store.bytes,
      restarts: store.restarts,
      problem: store.problem ?? spool.problem ?? ledger.problem,
    }));
  }

  private raiseFailure(): void {
    for (const { store } of this.targets) {
      const problem = this.spoolProblem ?? store.problem;
      if (problem !== undefined)
        throw new UserError(`${problem} (${formatCount(store.stored)} rows were stored before that)`);
    }
  }
}
