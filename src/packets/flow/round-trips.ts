import { tableOfInts } from '../../base/memory/tables.js';
import { Transport } from '../../base/net/transports.js';
import { type PacketHead, TcpFlag } from '../decode/packet.js';
import { Flag, Float, timeOf } from './layout.js';
import type { FlowTable } from './table.js';

// A handshake shows the sensor two round trips: from the client's opening to the server's answer, and from that answer
// to the client's next packet. Times are microseconds, and 0 is unknown.

export const enum RoundTrip {
  Server,
  Client,
  /** When the answer came, after the flow's start. */
  Answered,
  Stride = 4,
}

/** After a repeat this late, there is no telling which packet was answered (Karn). A sooner one is a mirror's copy. */
const RETRANSMISSION = 100_000;
const LONGEST = 30_000_000;
/** RFC 9000, sections 14.1 and 17.2: a client's first datagram has a long header, and is padded. */
const QUIC_LONG_FORM = 0x80;
const QUIC_LEAST_BYTES = 1200;
const QUIC_VERSION_END = 5;
const QUIC_VERSIONS = [0x00000001, 0x6b3343cf];

function isOpening(packet: PacketHead): boolean {
  if (packet.transport === Transport.Tcp) return (packet.tcpFlags & (TcpFlag.Syn | TcpFlag.Ack)) === TcpFlag.Syn;
  if (packet.transport !== Transport.Udp || packet.payloadLength < QUIC_LEAST_BYTES) return false;
  const { data, payloadStart: at, payloadEnd } = packet.withPayload(QUIC_VERSION_END);
  if (at + QUIC_VERSION_END > payloadEnd) return false;
  const version = (data[at + 1] << 24) | (data[at + 2] << 16) | (data[at + 3] << 8) | data[at + 4];
  return (data[at] & QUIC_LONG_FORM) !== 0 && (version === QUIC_VERSIONS[0] || version === QUIC_VERSIONS[1]);
}

/** Times the TCP and QUIC handshakes of the flows whose first packet seen is the client's opening. */
export class HandshakeTimer {
  private readonly times: Int32Array;

  constructor(private readonly table: FlowTable) {
    this.times = tableOfInts(table.capacity * RoundTrip.Stride);
  }

  of = (flow: number, trip: RoundTrip): number => this.times[flow * RoundTrip.Stride + trip];

  /** For each packet of a flow that is Timing, as every flow is at first. */
  observe = (flow: number, packet: PacketHead): void => {
    const { table, times } = this;
    const at = flow * RoundTrip.Stride;
    const elapsed = timeOf(packet) - table.floats[flow * Float.Stride + Float.FirstTime];
    if (table.packets(flow, 0) + table.packets(flow, 1) === packet.frames && !table.has(flow, Flag.Continued)) {
      times[at + RoundTrip.Server] = times[at + RoundTrip.Client] = times[at + RoundTrip.Answered] = 0;
      if (!isOpening(packet)) table.lower(flow, Flag.Timing);
    } else if (elapsed > LONGEST || table.has(flow, Flag.Continued) || !this.step(at, elapsed, packet)) {
      table.lower(flow, Flag.Timing);
    }
  };

  /** Answers whether the handshake goes on. */
  private step = (at: number, elapsed: number, packet: PacketHead): boolean => {
    const { times } = this;
    const answered = times[at + RoundTrip.Answered];
    const isTcp = packet.transport === Transport.Tcp;
    const isSyn = (packet.tcpFlags & TcpFlag.Syn) !== 0;
    if ((packet.tcpFlags & TcpFlag.Rst) !== 0) return false;
    if (this.table.side === 0) {
      if (answered === 0) return (isSyn || !isTcp) && elapsed < RETRANSMISSION;
      if (!isSyn) times[at + RoundTrip.Client] = Math.max(0, elapsed - answered);
      return isSyn && elapsed - answered < RETRANSMISSION;
    }
    if (answered !== 0) return !isSyn || elapsed - answered < RETRANSMISSION;
    if (elapsed <= 0 || (isTcp && !isSyn)) return false;
    times[at + RoundTrip.Server] = times[at + RoundTrip.Answered] = elapsed;
    return true;
  };
}
