import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BatchLedger } from '../../account/history/spool/ledger.js';
import { StoreProcess } from '../../account/history/spool/store-process.js';
import { SpoolWriter } from '../../account/history/spool/writer.js';
import { messageOf } from '../../base/errors.js';
import type { Settings } from '../../base/settings/settings.js';
import type { Catalog } from '../../names/catalog.js';
import type { Logger } from '../log/log.js';
import { Past, type Span } from './past.js';

/** The live view gets going first. */
const DELAY_MS = 1500;
/** So many hours are written at once. The others come with a pause between them, to leave the machine calm. */
const URGENT_HOURS = 3;
const PAUSE_MS = 1000;
const POLL_MS = 50;

/** Fills the demo's temporary history with its past. It has a spool and a store process apart from the live flows'. */
export class PastWriter {
  private readonly origin = Date.now() / 1000;
  private readonly stopped = new AbortController();
  private readonly finished: Promise<void>;
  private store: StoreProcess | undefined;

  constructor(
    private readonly folder: string,
    private readonly settings: Settings,
    private readonly catalog: Catalog,
    private readonly log: Logger,
  ) {
    this.finished = this.writeDay().catch((error) => this.giveUp(messageOf(error)));
  }

  /** Resolves when nothing writes to the folder any more. */
  async stop(): Promise<void> {
    this.stopped.abort();
    this.store?.kill();
    await Promise.all([this.finished, this.store?.finish()]);
  }

  private giveUp(problem: string): void {
    if (this.stopped.signal.aborted) return;
    this.log.warn({ event: 'demo_past_failed' }, `the demo's past is incomplete: ${problem}`);
    void this.stop();
  }

  private async writeDay(): Promise<void> {
    const { settings, stopped } = this;
    await sleep(DELAY_MS, undefined, stopped);
    const folder = join(this.folder, '.past');
    const onError = (problem: string): void => this.giveUp(problem);
    const ledger = new BatchLedger();
    const store = new StoreProcess({ kind: 'parquet', settings: settings.history, folder }, ledger, onError);
    this.store = store;
    const spool = new SpoolWriter({
      folder,
      maxBytes: Number.POSITIVE_INFINITY,
      ledger,
      onBatch: () => store.wake(),
      onError,
    });
    const past = new Past(this.origin, settings, this.catalog);
    let rows = 0;
    for (const [count, hour] of [...past.hours()].entries()) {
      if (count >= URGENT_HOURS) {
        while (store.stored < rows) await sleep(POLL_MS, undefined, stopped);
        await sleep(PAUSE_MS, undefined, stopped);
      }
      rows += await this.writeHour(past, hour, spool);
    }
    await store.finish();
    if (!stopped.signal.aborted)
      this.log.info({ event: 'demo_past', rows }, "the demo's last 24 hours can be searched");
  }

  /** Rests after each lane for as long as it took, which leaves half the thread to the API and outputs. Answers the rows. */
  private async writeHour(past: Past, hour: Span, spool: SpoolWriter): Promise<number> {
    let rows = 0;
    for (const lane of past.lanes) {
      const began = performance.now();
      const lines = Array.from(past.rows(lane, hour), (row) => `${JSON.stringify(row)}\n`);
      spool.write([Buffer.from(lines.join(''))], lines.length);
      rows += lines.length;
      await sleep(performance.now() - began, undefined, this.stopped);
    }
    await spool.drain();
    return rows;
  }
}
