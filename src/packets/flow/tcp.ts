import { type PacketHead, TcpFlag } from '../decode/packet.js';
import { Flag, Float, timeOf, Word } from './layout.js';
import type { FlowTable } from './table.js';

// What SYN, FIN and RST mean for a flow. Each function is about the packet that the table last found.

/** A SYN that was overtaken is this close to the flow's first packet, in microseconds. */
const REORDER_WINDOW = 1e6;
/** A SYN-ACK may also acknowledge data that came with the SYN (RFC 7413). */
const MAX_SYN_DATA = 0xffff;
/** A packet this many microseconds after the last one of a closed connection was sent by a timer. */
const REPEAT_GAP = 5e5;

function isReply(syn: PacketHead): boolean {
  return (syn.tcpFlags & TcpFlag.Ack) !== 0;
}

function clientSequence(syn: PacketHead): number {
  return isReply(syn) ? (syn.acknowledgement - 1) | 0 : syn.sequence | 0;
}

/** Takes the roles from a SYN or a SYN-ACK. */
export function synchronise(table: FlowTable, flow: number, syn: PacketHead): void {
  table.setClientSide(flow, isReply(syn) ? table.side ^ 1 : table.side, Flag.RoleProved | Flag.Synchronised);
  table.set(flow, Word.InitialSequence, clientSequence(syn));
}

/** Tells a new connection on a known 5-tuple from a SYN that was repeated, copied or overtaken. */
export function opensAnew(table: FlowTable, flow: number, syn: PacketHead): boolean {
  const at = flow * Float.Stride;
  const isLatest = timeOf(syn) > table.floats[at + Float.LastTime];
  const isOver = isLatest && table.has(flow, Flag.Closed);
  if (!table.has(flow, Flag.Synchronised)) {
    return isOver || (isLatest && timeOf(syn) > table.floats[at + Float.FirstTime] + REORDER_WINDOW);
  }
  const isEstablished = table.has(flow, Flag.Established);
  if (isOver && isEstablished) return true;
  const distance = (clientSequence(syn) - table.get(flow, Word.InitialSequence)) | 0;
  const isFromClient = table.side === table.clientSide(flow);
  if (isReply(syn)) return Math.abs(distance) > MAX_SYN_DATA && !isFromClient && isEstablished;
  return isFromClient && distance !== 0 && table.has(flow, Flag.Seen << table.side);
}

/** Answers true when the packet closes the flow. */
export function followFlags(table: FlowTable, flow: number, packet: PacketHead): boolean {
  const { tcpFlags } = packet;
  if ((tcpFlags & TcpFlag.Syn) !== 0 && !table.has(flow, Flag.Synchronised)) synchronise(table, flow, packet);
  if ((tcpFlags & TcpFlag.Fin) !== 0) table.raise(flow, Flag.Fin << table.side);
  const flags = table.flags(flow);
  if ((flags & Flag.Closed) !== 0) return false;
  // On a one-way mirror, the one FIN that can be seen has to do.
  const isFinished = (flags & Flag.FinBoth) / Flag.Fin === (flags & Flag.SeenBoth) / Flag.Seen;
  if (isFinished) table.raise(flow, Flag.Closed);
  else if ((tcpFlags & TcpFlag.Rst) !== 0) table.raise(flow, Flag.Closed | Flag.Reset);
  const isAwaitingAck = isFinished && (flags & Flag.SeenBoth) === Flag.SeenBoth && (tcpFlags & TcpFlag.Rst) === 0;
  if (isAwaitingAck) table.raise(flow, Flag.FinUnanswered << table.side);
  return table.has(flow, Flag.Closed);
}

/** For a packet of a closed connection, before it is counted. Timers back off, so the next gap may be far longer. */
export function followClosed(table: FlowTable, flow: number, packet: PacketHead): void {
  if ((packet.tcpFlags & TcpFlag.Syn) !== 0) return;
  if ((packet.tcpFlags & TcpFlag.Fin) === 0) table.lower(flow, Flag.FinUnanswered << (table.side ^ 1));
  const gap = timeOf(packet) - table.floats[flow * Float.Stride + Float.LastTime];
  if (gap >= REPEAT_GAP) table.raise(flow, Flag.Repeating);
}
