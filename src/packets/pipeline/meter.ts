import { tableOfInts } from '../../base/memory/tables.js';
import { type EndReason, type Flag, Float } from '../flow/layout.js';
import type { FlowTable } from '../flow/table.js';
import { type FlowReporter, ReportFloat, STILL_ALIVE } from './flow-reporter.js';

/** What is kept of a flow that has been reported: its counts then, in the order of its own, and two times. */
const enum Kept {
  Counts = 4,
  End = Counts,
  /** The first packet since. */
  PeriodStart,
  Stride,
}

export interface MeterOptions {
  /** The flow's flag that says that this meter has reported a part of its present counts. */
  reported: Flag;
  /** Whether a living flow is to be reported now. Its unreported traffic began at `since`. */
  isDue(flow: number, since: number): boolean;
  /** Hears of each report. */
  sent?(flow: number): void;
}

/** Reports each flow's traffic piece by piece: in sweeps over the active flows, and at its end. */
export class Meter {
  /** A bit for each flow that has had a packet since its last report. */
  private readonly active: Int32Array;
  private readonly kept: Float64Array;
  private readonly reported: Flag;
  /** The word of `active` at which the sweep goes on, or -1 between sweeps. */
  private cursor = -1;

  constructor(
    readonly reporter: FlowReporter,
    private readonly table: FlowTable,
    private readonly options: MeterOptions,
  ) {
    this.active = tableOfInts((table.capacity + 31) >> 5);
    this.kept = new Float64Array(tableOfInts(2 * Kept.Stride * table.capacity).buffer);
    this.reported = options.reported;
  }

  /** For each packet, once the flow has counted it. */
  noteActive(flow: number): void {
    if (this.isActive(flow)) return;
    this.active[flow >> 5] |= 1 << flow;
    if (this.table.has(flow, this.reported))
      this.kept[flow * Kept.Stride + Kept.PeriodStart] = this.float(flow, Float.LastTime);
  }

  isActive(flow: number): boolean {
    return (this.active[flow >> 5] & (1 << flow)) !== 0;
  }

  get isSweeping(): boolean {
    return this.cursor >= 0;
  }

  beginSweep(): void {
    if (this.cursor < 0) this.cursor = 0;
  }

  /** Looks at about `flows` more of the active flows. Answers true when that ends a sweep. */
  continueSweep(flows: number): boolean {
    const { active, table, reporter } = this;
    for (let left = flows; this.cursor >= 0 && left > 0; this.cursor++) {
      if (32 * this.cursor >= table.highWater) {
        this.cursor = -1;
        return true;
      }
      // Half the ring is left to the flows that end, which cannot wait for their turn.
      if (active[this.cursor] !== 0 && reporter.isCrowded) return false;
      for (let bits = active[this.cursor]; bits !== 0; bits &= bits - 1, left--) {
        const flow = 32 * this.cursor + 31 - Math.clz32(bits & -bits);
        if (this.options.isDue(flow, this.periodStart(flow)) && this.send(flow, STILL_ALIVE)) this.keep(flow);
      }
    }
    return false;
  }

  /** Reports what is new. Answers false when there was no room. */
  send(flow: number, reason: EndReason | typeof STILL_ALIVE): boolean {
    const { reporter, table } = this;
    const message = reporter.write(flow, reason);
    if (message < 0) return false;
    const { floats } = reporter.ring;
    const at = message >> 3;
    if (table.has(flow, this.reported)) {
      for (let i = 0; i < Kept.Counts; i++) floats[at + Float.Packets + i] -= this.kept[flow * Kept.Stride + i];
      floats[at + ReportFloat.PreviousEnd] = this.kept[flow * Kept.Stride + Kept.End];
      floats[at + ReportFloat.PeriodStart] = this.periodStart(flow);
    }
    reporter.ring.commit();
    this.options.sent?.(flow);
    return true;
  }

  /** The flow ends, or its counts are about to start again. */
  forget(flow: number): void {
    this.active[flow >> 5] &= ~(1 << flow);
    this.table.lower(flow, this.reported);
  }

  unreportedBytes(flow: number): number {
    const bytes = this.float(flow, Float.Bytes) + this.float(flow, Float.Bytes + 2);
    const at = flow * Kept.Stride + Float.Bytes - Float.Packets;
    return this.table.has(flow, this.reported) ? bytes - this.kept[at] - this.kept[at + 2] : bytes;
  }

  private float(flow: number, field: Float): number {
    return this.table.floats[flow * Float.Stride + field];
  }

  private periodStart(flow: number): number {
    return this.table.has(flow, this.reported)
      ? this.kept[flow * Kept.Stride + Kept.PeriodStart]
      : this.float(flow, Float.FirstTime);
  }

  private keep(flow: number): void {
    const { kept } = this;
    const at = flow * Kept.Stride;
    for (let i = 0; i < Kept.Counts; i++) kept[at + i] = this.float(flow, Float.Packets + i);
    kept[at + Kept.End] = kept[at + Kept.PeriodStart] = this.float(flow, Float.LastTime);
    this.active[flow >> 5] &= ~(1 << flow);
    this.table.raise(flow, this.reported);
  }
}
