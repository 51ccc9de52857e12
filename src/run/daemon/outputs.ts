import { setTimeout as sleep } from 'node:timers/promises';
import { HistoryOutput } from '../../account/history/output.js';
import { LiveViews } from '../../account/recent/live-views.js';
import { IpfixExporter } from '../../account/records/ipfix/exporter.js';
import { RecordOutput } from '../../account/records/output.js';
import { recordOf } from '../../account/records/record.js';
import type { FlowReport } from '../../account/reports/flow-report.js';
import { fileProblem } from '../../base/errors.js';
import { untilNextBeat } from '../../base/memory/ring.js';
import type { Settings } from '../../base/settings/settings.js';
import { Flag } from '../../packets/flow/layout.js';
import { Span } from '../../packets/report/layout.js';
import { type Logger, Throttle } from '../log/log.js';
import type { SharedState } from '../workers/shared-state.js';

/** Polls fall between the workers' wake-ups, so that a second's reports are counted together. */
const POLL_MS = 200;
const STOPPING_POLL_MS = 10;
/** So many reports are handled before a scrape or a signal gets its turn. */
const REPORTS_AT_ONCE = 2048;
const LONGEST_LAG_SECONDS = 10;
const AGEING_SECONDS = 5;
const WARNING_PERIOD_MS = 60_000;
/** At a stop, a reader that takes nothing for this long is given up. */
const STALL_LIMIT_MS = 2000;
/** Nor does a reader that takes a little at a time hold up a stop for longer than this, in all. */
const WAIT_LIMIT_MS = 5000;

/** The daemon's views of the workers' reports, and the loop that feeds them. */
export class Outputs {
  readonly live: LiveViews;
  readonly ipfix: { readonly sent: number; readonly dropped: number };
  readonly output: RecordOutput | undefined;
  readonly history: HistoryOutput | undefined;
  /** The uptime at the end of the last second that the totals have taken in. */
  countedAt = 0;
  private agedAt = 0;
  private readonly exporter: IpfixExporter | undefined;
  private readonly warnings = new Throttle(WARNING_PERIOD_MS);
  private reportedDrops = 0;
  private reportedIpfixDrops = 0;
  private isStopping = false;
  private lastProgress = 0;
  private lastWritten = 0;
  private waitedMs = 0;

  constructor(
    private readonly shared: SharedState,
    settings: Settings,
    private readonly log: Logger,
  ) {
    this.live = new LiveViews(shared.account, settings);
    shared.account.views.push((report) => this.deliver(report));
    if (shared.shape.wantsHistory)
      this.history = new HistoryOutput(settings.history, true, (problem) => this.warn('history_failed', problem));
    const { collector } = settings.ipfix;
    if (collector !== null) {
      const onError = (problem: string): void => this.warn('ipfix_failed', problem);
      const { names } = shared.naming;
      this.exporter = new IpfixExporter({ ...settings.ipfix, collector, names, isLive: true, onError });
    }
    this.ipfix = this.exporter?.sender ?? { sent: 0, dropped: 0 };
    const { path, format, buffer_size: bufferBytes } = settings.records;
    if (path === null) return;
    const onError = (error: Error): void => this.warn('records_failed', fileProblem('write records to', path, error));
    const onEarlierColumns = (notice: string): void => log.warn({ event: 'records_earlier_columns' }, notice);
    this.output = new RecordOutput({ path, format, isLive: true, bufferBytes, onError, onEarlierColumns });
  }

  /** Works until the workers have finished and all that they left is written. */
  async run(workersFinished: Promise<unknown>): Promise<void> {
    let isOver = false;
    const end = (): void => {
      isOver = true;
    };
    workersFinished.then(end, end);
    for (;;) {
      const isLast = isOver;
      const hasMore = this.collect();
      if (isLast && !hasMore && !(this.output?.waiting && this.isWorthWaiting())) break;
      const isHeldUp = this.isStopping && (this.output?.isFull || this.exporter?.sender.isFull || (isLast && !hasMore));
      const before = performance.now();
      const pause = this.isStopping ? STOPPING_POLL_MS : untilNextBeat(Date.now(), POLL_MS, POLL_MS / 2);
      await sleep(hasMore ? 0 : pause);
      if (isHeldUp) this.waitedMs += performance.now() - before;
    }
    await Promise.all([this.exporter && this.finishExport(this.exporter), this.history?.finish()]);
    const records = this.output?.waiting;
    if (records) this.log.warn({ event: 'records_dropped', records }, 'the last records were not read in time');
  }

  /** From now on no capture can suffer, so records wait for a reader that is still reading. */
  beginStop(): void {
    this.isStopping = true;
    this.lastProgress = performance.now();
  }

  private async finishExport(exporter: IpfixExporter): Promise<void> {
    await Promise.race([exporter.drain(), sleep(WAIT_LIMIT_MS, undefined, { ref: false })]);
    exporter.sender.close();
    const records = this.ipfix.dropped;
    if (records > 0) this.log.warn({ event: 'ipfix_lost', records }, 'not all records of this run were sent as IPFIX');
  }

  /** Answers true when more is waiting. */
  private collect(): boolean {
    const { account, reportedUntil } = this.shared;
    const hasMore = account.collect(REPORTS_AT_ONCE, this.isStopping ? () => this.mustWait() : undefined);
    this.history?.flush();
    this.output?.flush();
    this.exporter?.flush();
    this.reportDrops();
    // The ring is empty, so all that was reported before this call has been taken in.
    if (!hasMore && reportedUntil !== this.live.until) this.reach(reportedUntil);
    return hasMore;
  }

  private reach(until: number): void {
    // Rates are worked out from this, so it goes by the traffic's time unless the clock has been set.
    const lag = Date.now() / 1000 - until;
    this.countedAt = Math.max(this.countedAt, process.uptime() - (lag >= 0 && lag < LONGEST_LAG_SECONDS ? lag : 0));
    this.live.reach(until);
    if (this.countedAt - this.agedAt < AGEING_SECONDS) return;
    this.shared.traffic.age(this.countedAt - this.agedAt);
    this.agedAt = this.countedAt;
  }

  private deliver(report: FlowReport): void {
    this.history?.add(report);
    if (report.has(Flag.NewElephant)) {
      const { end: _end, end_reason: _reason, ...fields } = recordOf(report);
      this.log.info({ event: 'elephant', ...fields }, 'elephant flow');
    }
    if (!this.shared.shape.wantsRecords || !report.holds(Span.Record)) return;
    const record = recordOf(report);
    this.output?.write(record);
    this.exporter?.write(record);
  }

  private mustWait(): boolean {
    if (this.output?.isFull && this.isWorthWaiting()) return true;
    return this.exporter?.sender.isFull === true && this.waitedMs < WAIT_LIMIT_MS;
  }

  private reportDrops(): void {
    const dropped = this.output?.dropped ?? 0;
    if (dropped > this.reportedDrops)
      this.warn('records_dropped', 'records are being dropped: their output is slow or has failed');
    this.reportedDrops = dropped;
    if (this.ipfix.dropped > this.reportedIpfixDrops)
      this.warn('ipfix_dropped', 'IPFIX records are being dropped: the collector is down, or they come too fast');
    this.reportedIpfixDrops = this.ipfix.dropped;
  }

  private isWorthWaiting(): boolean {
    const written = this.output?.written ?? 0;
    if (written !== this.lastWritten) this.lastProgress = performance.now();
    this.lastWritten = written;
    return this.isStopping && this.waitedMs < WAIT_LIMIT_MS && performance.now() - this.lastProgress < STALL_LIMIT_MS;
  }

  private warn(event: string, message: string): void {
    if (this.warnings.allows(event)) this.log.warn({ event }, message);
  }
}
