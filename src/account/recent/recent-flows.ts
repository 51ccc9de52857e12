import { End } from '../../packets/flow/layout.js';
import type { ResultRow } from '../history/query/query.js';
import { hostOf } from '../history/row.js';
import { recordOf } from '../records/reader.js';
import type { FlowReport } from '../reports/flow-report.js';

export const PERIOD_SECONDS = 2;
const PERIODS = 150;
/** A period lists about this many flows. Past that, each few more double the size that the next must have. */
const LISTED_FLOWS = 384;
const FLOWS_A_DOUBLING = 16;
const LEAST_FLOOR = 64;
/** The lighter flows of any further service count under none. */
const LUMPED_SERVICES = 256;
/** A second's reports come after it is over, and well before the next is. */
const REPORT_DELAY_SECONDS = 0.9;

/** It is shared by the periods that follow each other, and has the latest labels. */
export interface RecentFlow {
  key: string;
  fields: ResultRow;
}

/** What a flow carried in one period. */
export interface Piece {
  flow: RecentFlow;
  client_packets: number;
  client_bytes: number;
  server_packets: number;
  server_bytes: number;
}

/** The flows of one service that were too light to be listed. `in` is what their hosts received. */
export interface Lump {
  flows: number;
  packets: number;
  bytes_in: number;
  bytes_out: number;
}

export class Period {
  readonly pieces = new Map<string, Piece>();
  readonly lumps = new Map<string | null, Lump>();

  /** `start` is in Unix seconds. A report of no more than `floor` bytes is not listed. */
  constructor(
    readonly start: number,
    public floor: number,
  ) {}

  list(piece: Piece): void {
    const { size } = this.pieces.set(piece.flow.key, piece);
    if (size >= LISTED_FLOWS && size % FLOWS_A_DOUBLING === 0) this.floor = Math.max(LEAST_FLOOR, 2 * this.floor);
  }

  /** The floor sinks again while there is room. */
  nextFloor(): number {
    const { size } = this.pieces;
    if (this.start === 0 || this.lumps.size === 0) return 0;
    return Math.floor(this.floor / (size < LISTED_FLOWS / 8 ? 4 : size < LISTED_FLOWS ? 1.25 : 1));
  }

  lump(service: string, flows: number, packets: number, bytesIn: number, bytesOut: number): void {
    const { lumps } = this;
    const name = lumps.size < LUMPED_SERVICES || lumps.has(service) ? service : null;
    let lump = lumps.get(name);
    if (lump === undefined) {
      lump = { flows: 0, packets: 0, bytes_in: 0, bytes_out: 0 };
      lumps.set(name, lump);
    }
    lump.flows += flows;
    lump.packets += packets;
    lump.bytes_in += bytesIn;
    lump.bytes_out += bytesOut;
  }
}

/** The last five minutes, for the console: the heaviest flows of each period, and the rest by service. */
export class RecentFlows {
  /** The periods that are over, oldest first. */
  readonly periods: Period[] = [];
  /** The period that traffic is being added to. Until time passes, as it never does for a file, it lists nothing. */
  current = new Period(0, Number.POSITIVE_INFINITY);

  constructor(private readonly sensor: string) {}

  /** Time passes. `now` is in Unix seconds. */
  reach(now: number): void {
    const { periods, current } = this;
    const start = PERIOD_SECONDS * Math.floor((now - REPORT_DELAY_SECONDS) / PERIOD_SECONDS);
    if (start === current.start) return;
    if (current.start > 0) periods.push(current);
    // A clock that was set back leaves periods in the future, and they go too.
    const kept = periods.filter((period) => period.start < start && period.start >= start - PERIODS * PERIOD_SECONDS);
    periods.splice(0, periods.length, ...kept);
    this.current = new Period(start, current.nextFloor());
  }

  /** Lists a report that is above the current period's floor. */
  add(report: FlowReport): void {
    const record = recordOf(report);
    const { start, transport, client_ip, client_port, server_ip, server_port, vlan } = record;
    const key = `${start} ${transport} ${client_ip} ${client_port} ${server_ip} ${server_port} ${vlan}`;
    const piece = this.pieceOf(key);
    piece.flow.fields = Object.assign(record, { sensor: this.sensor, host: hostOf(record) });
    piece.client_packets += report.packets(End.Client);
    piece.client_bytes += report.bytes(End.Client);
    piece.server_packets += report.packets(End.Server);
    piece.server_bytes += report.bytes(End.Server);
  }

  private pieceOf(key: string): Piece {
    const { pieces } = this.current;
    let piece = pieces.get(key);
    if (piece === undefined) {
      const flow = this.periods.at(-1)?.pieces.get(key)?.flow ?? { key, fields: {} };
      piece = { flow, client_packets: 0, client_bytes: 0, server_packets: 0, server_bytes: 0 };
      this.current.list(piece);
    }
    return piece;
  }
}
