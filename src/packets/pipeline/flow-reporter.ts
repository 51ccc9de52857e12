import { Ring } from '../../base/memory/ring.js';
import { type EndReason, Flag, Float, Word } from '../flow/layout.js';
import type { Notes } from '../flow/notes.js';
import { type HandshakeTimer, RoundTrip } from '../flow/round-trips.js';
import type { FlowTable } from '../flow/table.js';

// A flow on its way to the main thread, which counts it or makes a record of it there, off the packet path:
//
//   | the flow's 32 words | end reason | guessed protocol | two round trips | two times, as doubles | notes... |
//
// A `Meter` sends only the counts since its last report, and the two times say what they span.

export const enum Report {
  Reason = 32,
  Guess,
  /** In microseconds, or 0. */
  ClientRoundTrip,
  ServerRoundTrip,
  Words = 40,
}

export const enum ReportFloat {
  PeriodStart = 18,
  /** The last time of the flow's report before this one, or less than 0. */
  PreviousEnd,
}

/** The reason of a flow that has not ended. */
export const STILL_ALIVE = -1;

/** Where the parts of a report come from. */
export interface FlowSources {
  table: FlowTable;
  notes: Notes;
  handshakes: HandshakeTimer;
  /** The protocol that the flow's port suggests. */
  guess(flow: number): number;
}

export class FlowReporter {
  readonly ring: Ring;

  /** With `waitForRoom`, nothing is lost. */
  constructor(
    memory: SharedArrayBuffer,
    private readonly sources: FlowSources,
    public waitForRoom: (() => void) | null,
  ) {
    this.ring = new Ring(memory);
  }

  get isCrowded(): boolean {
    return this.waitForRoom === null && this.ring.isHalfFull;
  }

  /** Answers false when there was no room. */
  send(flow: number, reason: EndReason | typeof STILL_ALIVE): boolean {
    if (this.write(flow, reason) < 0) return false;
    this.ring.commit();
    return true;
  }

  /** Further news of an elephant. It goes without the Elephant flag, which marks the first report alone. */
  sendUpdate(flow: number, reason: EndReason | typeof STILL_ALIVE): void {
    const { ring } = this;
    const at = this.write(flow, reason);
    if (at < 0) return;
    ring.words[(at >> 2) + Word.Flags] &= ~Flag.Elephant;
    // From an active time-out to its next packet, a flow's first time is infinite, which is no date.
    const firstTime = (at >> 3) + Float.FirstTime;
    if (!Number.isFinite(ring.floats[firstTime])) ring.floats[firstTime] = 0;
    ring.commit();
  }

  /** Answers where the uncommitted report is, or a negative number when there was no room. */
  write(flow: number, reason: EndReason | typeof STILL_ALIVE): number {
    const { ring } = this;
    const { table, notes, handshakes, guess } = this.sources;
    const message = ring.reserveOrWait(4 * Report.Words + notes.exportedSize(flow), this.waitForRoom);
    if (message < 0) return message;
    const { words, floats } = ring;
    const at = message >> 2;
    for (let i = 0; i < Word.Stride; i++) words[at + i] = table.get(flow, i);
    words[at + Report.Reason] = reason;
    words[at + Report.Guess] = guess(flow);
    words[at + Report.ClientRoundTrip] = handshakes.of(flow, RoundTrip.Client);
    words[at + Report.ServerRoundTrip] = handshakes.of(flow, RoundTrip.Server);
    floats[(message >> 3) + ReportFloat.PeriodStart] = floats[(message >> 3) + Float.FirstTime];
    floats[(message >> 3) + ReportFloat.PreviousEnd] = -1;
    notes.exportTo(flow, ring.bytes, message + 4 * Report.Words);
    return message;
  }
}
