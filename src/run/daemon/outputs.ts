import { setTimeout as sleep } from 'node:timers/promises';
import { HistoryOutput } from '../../account/history/output.js';
import { IpfixExporter } from '../../account/records/ipfix/exporter.js';
import { RecordOutput } from '../../account/records/output.js';
import { fileProblem } from '../../base/errors.js';
import { untilNextBeat } from '../../base/memory/ring.js';
import type { Settings } from '../../base/settings/settings.js';
import { Counter } from '../../packets/counters.js';
import { type Logger, Throttle } from '../log/log.js';
import type { SharedState } from '../workers/shared-state.js';
import { ElephantLog } from './elephant-log.js';

/** Polls fall between the workers' wake-ups, so that a second's reports are counted together. */
const POLL_MS = 200;
const STOPPING_POLL_MS = 10;
/** So many records are handled before a scrape or a signal gets its turn. */
const RECORDS_AT_ONCE = 2048;
const USAGE_AT_ONCE = 16384;
const AGEING_SECONDS = 5;
const WARNING_PERIOD_MS = 60_000;
/** At a stop, a reader that takes nothing for this long is given up. */
const STALL_LIMIT_MS = 2000;
/** Nor does a reader that takes a little at a time hold up a stop for longer than this, in all. */
const WAIT_LIMIT_MS = 5000;

/** Carries what the workers report to the traffic totals, the log, the history, the record output and the IPFIX collector. */
export class Outputs {
  readonly elephants: ElephantLog;
  readonly ipfix: { readonly sent: number; readonly dropped: number };
  readonly output: RecordOutput | undefined;
  readonly history: HistoryOutput | undefined;
  /** The uptime at the end of the last second that the totals have taken in. */
  countedAt = 0;
  private sweeps = 0;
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
    this.elephants = new ElephantLog(shared.events, log);
    if (shared.history)
      this.history = new HistoryOutput(settings.history, true, (problem) => this.warn('history_failed', problem));
    this.exporter = this.createExporter(settings.ipfix);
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
      const hasUsage = this.countUsage();
      const hasHistory = this.keepHistory();
      const hasMore = this.deliver() || hasUsage || hasHistory;
      if (isLast && !hasMore && !(this.output?.waiting && this.isWorthWaiting())) break;
      const isHeldUp = this.isStopping && (this.output?.isFull || this.exporter?.sender.isFull || (isLast && !hasMore));
      const before = performance.now();
      const pause = this.isStopping ? STOPPING_POLL_MS : untilNextBeat(Date.now(), POLL_MS, POLL_MS / 2);
      await sleep(hasMore ? 0 : pause);
      if (isHeldUp) this.waitedMs += performance.now() - before;
    }
    await Promise.all([this.exporter && this.finishExport(this.exporter), this.history?.finish()]);
    if (this.output?.waiting)
      this.log.warn(
        { event: 'records_dropped', records: this.output.waiting },
        'the last records were not read in time',
      );
  }

  /** From now on no capture can suffer, so records wait for a reader that is still reading. */
  beginStop(): void {
    this.isStopping = true;
    this.lastProgress = performance.now();
  }

  private createExporter(settings: Settings['ipfix']): IpfixExporter | undefined {
    const { collector, dialect, observation_domain: domain, template_interval: templateSeconds } = settings;
    if (collector === null) return undefined;
    const onError = (problem: string): void => this.warn('ipfix_failed', problem);
    return new IpfixExporter({
      collector,
      dialect,
      domain,
      templateSeconds,
      names: this.shared.naming.names,
      isLive: true,
      onError,
    });
  }

  private async finishExport(exporter: IpfixExporter): Promise<void> {
    await Promise.race([exporter.drain(), sleep(WAIT_LIMIT_MS, undefined, { ref: false })]);
    exporter.sender.close();
    const records = this.ipfix.dropped;
    if (records > 0) this.log.warn({ event: 'ipfix_lost', records }, 'not all records of this run were sent as IPFIX');
  }

  /** Answers true when more is waiting. */
  private countUsage(): boolean {
    const { traffic } = this.shared;
    const sweeps = this.shared.total(Counter.Sweeps);
    traffic.reach(Date.now() / 1000);
    if (traffic.collect(USAGE_AT_ONCE)) return true;
    if (sweeps !== this.sweeps) this.countedAt = Math.max(0, process.uptime() - (Date.now() % 1000) / 1000);
    this.sweeps = sweeps;
    if (this.countedAt - this.agedAt >= AGEING_SECONDS) {
      traffic.age(this.countedAt - this.agedAt);
      this.agedAt = this.countedAt;
    }
    return false;
  }

  /** Answers true when more is waiting. */
  private keepHistory(): boolean {
    const { history } = this;
    if (history === undefined) return false;
    const hasMore = this.shared.history?.forEach(RECORDS_AT_ONCE, (flow) => history.write(flow)) ?? false;
    history.flush();
    return hasMore;
  }

  /** Answers true when more is waiting. */
  private deliver(): boolean {
    const { shared, output, exporter } = this;
    this.elephants.poll();
    if (output === undefined && exporter === undefined) return false;
    let taken = 0;
    for (; taken < RECORDS_AT_ONCE; taken++) {
      if (output?.isFull && this.isWorthWaiting()) return true;
      if (exporter?.sender.isFull && this.isStopping && this.waitedMs < WAIT_LIMIT_MS) return true;
      const record = shared.records.next();
      if (record === undefined) break;
      output?.write(record);
      exporter?.write(record);
    }
    output?.flush();
    exporter?.flush();
    this.reportDrops();
    return taken === RECORDS_AT_ONCE;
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
