import { Counter } from '../counters.js';
import { type EndReason, Flag } from '../flow/layout.js';
import type { FlowTable } from '../flow/table.js';
import { FlowReporter, type FlowSources } from './flow-reporter.js';
import { Meter } from './meter.js';
import type { PipelineSetup } from './setup.js';

/** Live, so many flows are looked at between two batches, so that no packet waits long. */
const SWEEP_FLOWS = 1024;
const MINUTE = 60;
/** A flow that had no label yet at the end of its minute gets another turn this often. */
const HISTORY_SWEEP_SECONDS = 10;
/** In a file, a flow whose label may still change holds this much back, so that its rows get the label of its record. */
const HELD_BYTES = 1e6;

/** Reports each flow's traffic as it passes: to the totals every second when live, and to the history every minute. */
export class Accounting {
  private readonly table: FlowTable;
  private readonly counters: Float64Array;
  private readonly isLive: boolean;
  private readonly usage: Meter;
  private readonly history: Meter | null;
  private historySweep = 0;
  /** In Unix microseconds. */
  private minuteStart = 0;

  constructor(setup: PipelineSetup, sources: FlowSources, waitForRoom: (() => void) | null) {
    const { table } = sources;
    this.table = table;
    this.counters = setup.counters;
    this.isLive = setup.isLive;
    this.usage = new Meter(new FlowReporter(setup.usage, sources, waitForRoom), table, {
      reported: Flag.InTotals,
      isDue: (flow) => !table.has(flow, Flag.Pending),
      sent: (flow) => {
        table.raise(flow, Flag.Counted);
        table.lower(flow, Flag.NewElephant);
      },
    });
    this.history =
      setup.history &&
      new Meter(new FlowReporter(setup.history, sources, waitForRoom), table, {
        reported: Flag.InHistory,
        isDue: this.isHistoryDue,
      });
  }

  noteActive = (flow: number): void => {
    this.usage.noteActive(flow);
    this.history?.noteActive(flow);
  };

  beginSecond = (unixSeconds: number): void => {
    const { history } = this;
    if (this.isLive) this.usage.beginSweep();
    const sweep = Math.floor(unixSeconds / HISTORY_SWEEP_SECONDS);
    if (history === null || sweep === this.historySweep) return;
    this.historySweep = sweep;
    this.minuteStart = 1e6 * MINUTE * Math.floor(unixSeconds / MINUTE);
    history.beginSweep();
    if (!this.isLive) history.continueSweep(this.table.capacity + 1);
  };

  batchEnded = (): void => {
    if (this.usage.continueSweep(SWEEP_FLOWS)) this.counters[Counter.Sweeps]++;
    this.history?.continueSweep(SWEEP_FLOWS);
  };

  isSweeping = (): boolean => this.usage.isSweeping || this.history?.isSweeping === true;

  /** The flow ends, or its counts are about to start again. */
  close = (flow: number, reason: EndReason): void => {
    const { usage, history, counters } = this;
    if (usage.isActive(flow) && !usage.send(flow, reason))
      counters[Counter.UncountedBytes] += usage.unreportedBytes(flow);
    usage.forget(flow);
    if (history === null) return;
    const hasRows = history.isActive(flow) || this.table.has(flow, Flag.InHistory);
    if (hasRows && !history.send(flow, reason)) counters[Counter.HistoryDropped]++;
    history.forget(flow);
  };

  /** No packet is waiting any more, so the last reports may wait for room. */
  beginStop = (waitForRoom: () => void): void => {
    this.usage.reporter.waitForRoom = waitForRoom;
    if (this.history) this.history.reporter.waitForRoom = waitForRoom;
  };

  private isHistoryDue = (flow: number, since: number): boolean => {
    const { table } = this;
    if (since >= this.minuteStart || table.has(flow, Flag.Pending)) return false;
    return this.isLive || !table.has(flow, Flag.Inspected) || (this.history?.unreportedBytes(flow) ?? 0) >= HELD_BYTES;
  };
}
