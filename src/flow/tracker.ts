import { type Packet, TcpFlag, Transport } from '../decode/packet.js';
import { NONE, SlotLists } from '../memory/slot-list.js';
import { EndReason, Flag, Float, timeOf, Word } from './layout.js';
import type { FlowTable } from './table.js';
import { followFlags, opensAnew, synchronise } from './tcp.js';

/** In seconds. */
export interface Timeouts {
  idle: number;
  close: number;
  active: number;
}

export interface FlowListener {
  started(flow: number): void;
  /** Called at the age of FIRST_REVIEW, and then each second while the flow is Pending. */
  review(flow: number, age: number): void;
  /** After an Active time-out the flow goes on with zeroed counts. After any other reason it is removed. */
  ended(flow: number, reason: EndReason): void;
}

/** A flow's age in ticks when a whole second has passed since its first packet. */
export const FIRST_REVIEW = 2;

// Time-outs cost a packet nothing but a store: a flow waits on the wheel for the earliest second at
// which it could be due, and is put back then if it has been active meanwhile.
const WHEEL_SECONDS = 256;
const EVICTION_SAMPLES = 8;
const ESTABLISHED_PACKETS = 3;
const LIFECYCLE_FLAGS = TcpFlag.Syn | TcpFlag.Fin | TcpFlag.Rst;

/** The life of flows: start, roles from the handshake, close, time-outs and eviction. */
export class FlowTracker {
  /** Whole seconds since the first packet. */
  tick = 0;
  private readonly wheel: SlotLists;
  /** Flows that are not Established, oldest first. */
  private readonly embryonic: SlotLists;
  private evictionHand = 0;

  constructor(
    private readonly table: FlowTable,
    private readonly timeouts: Timeouts,
    private readonly listener: FlowListener,
  ) {
    this.wheel = new SlotLists(WHEEL_SECONDS, table.capacity);
    this.embryonic = new SlotLists(1, table.capacity);
  }

  /** Counts the packet in its flow, which it answers. `table.side` is then the sender's side. */
  track(packet: Packet): number {
    const { table } = this;
    let flow = table.find(packet);
    if (flow === NONE) flow = this.start(packet);
    else if ((packet.tcpFlags & TcpFlag.Syn) !== 0 && opensAnew(table, flow, packet)) {
      this.end(flow, EndReason.Reused);
      flow = this.start(packet);
    }

    const { words, floats, side } = table;
    const at = flow * Float.Stride;
    const time = timeOf(packet);
    floats[at + Float.Packets + 2 * side] += packet.frames;
    floats[at + Float.Bytes + 2 * side] += packet.wireBytes;
    if (time > floats[at + Float.LastTime]) floats[at + Float.LastTime] = time;
    if (time < floats[at + Float.FirstTime]) this.startsEarlier(flow, packet);
    words[flow * Word.Stride + Word.LastTick] = this.tick;

    const steady = Flag.Established | (Flag.Seen << side);
    if ((table.flags(flow) & steady) !== steady) this.mature(flow, packet);
    if ((packet.tcpFlags & LIFECYCLE_FLAGS) !== 0) this.followTcp(flow, packet);
    return flow;
  }

  advance(tick: number): void {
    const { wheel } = this;
    while (this.tick < tick && this.table.size > 0) {
      const second = ++this.tick % WHEEL_SECONDS;
      for (let flow = wheel.first(second); flow !== NONE; flow = wheel.first(second)) this.visit(flow);
    }
    this.tick = tick;
  }

  endAll(): void {
    const { table } = this;
    for (let flow = 0; flow < table.highWater; flow++) if (table.isLive(flow)) this.end(flow, EndReason.Shutdown);
  }

  private start(packet: Packet): number {
    const { table } = this;
    if (table.size === table.capacity) this.end(this.victim(), EndReason.Evicted);
    const flow = table.insert(packet);
    table.floats[flow * Float.Stride + Float.FirstTime] = timeOf(packet);
    table.set(flow, Word.StartTick, this.tick);
    table.set(flow, Word.LastTick, this.tick);
    table.raise(flow, Flag.Pending | Flag.RoleByOrder);
    if ((packet.tcpFlags & TcpFlag.Syn) !== 0) synchronise(table, flow, packet);
    this.embryonic.append(0, flow);
    this.schedule(flow);
    this.listener.started(flow);
    return flow;
  }

  /** The two interfaces of a tap are read in turn, so a reply can be seen before its request. */
  private startsEarlier(flow: number, packet: Packet): void {
    const { table } = this;
    table.floats[flow * Float.Stride + Float.FirstTime] = timeOf(packet);
    if ((table.flags(flow) & (Flag.RoleByOrder | Flag.Continued)) === Flag.RoleByOrder) {
      table.setClientSide(flow, table.side, Flag.RoleByOrder);
    }
  }

  private mature(flow: number, packet: Packet): void {
    const { table } = this;
    table.raise(flow, Flag.Seen << table.side);
    if (table.has(flow, Flag.Established) || (packet.tcpFlags & (TcpFlag.Syn | TcpFlag.Rst)) !== 0) return;
    const isAnswered = packet.transport !== Transport.Tcp && (table.flags(flow) & Flag.SeenBoth) === Flag.SeenBoth;
    if (!isAnswered && table.packets(flow, 0) + table.packets(flow, 1) < ESTABLISHED_PACKETS * packet.frames) return;
    table.raise(flow, Flag.Established);
    this.embryonic.remove(flow);
  }

  private followTcp(flow: number, packet: Packet): void {
    if (!followFlags(this.table, flow, packet)) return;
    this.wheel.remove(flow);
    this.schedule(flow);
  }

  /** The oldest embryonic flow, or else the longest silent of a few. */
  private victim(): number {
    const { table } = this;
    let victim = this.embryonic.first(0);
    if (victim !== NONE) return victim;
    for (let i = 0; i < EVICTION_SAMPLES; i++) {
      const flow = this.evictionHand;
      this.evictionHand = (flow + 1) % table.capacity;
      if (victim === NONE || this.expiry(flow) < this.expiry(victim)) victim = flow;
    }
    return victim;
  }

  private expiry(flow: number): number {
    const { table, timeouts } = this;
    const silence = table.has(flow, Flag.Closed) ? Math.min(timeouts.close, timeouts.idle) : timeouts.idle;
    return table.get(flow, Word.LastTick) + silence + 1;
  }

  private schedule(flow: number): void {
    const { table, tick } = this;
    const isWatched = (table.flags(flow) & (Flag.Pending | Flag.Reviewed)) !== Flag.Reviewed;
    const wait = isWatched ? Math.min(FIRST_REVIEW, this.timeouts.active) : this.timeouts.active;
    const due = Math.min(this.expiry(flow), table.get(flow, Word.StartTick) + wait, tick + WHEEL_SECONDS - 1);
    this.wheel.append(Math.max(due, tick + 1) % WHEEL_SECONDS, flow);
  }

  private visit(flow: number): void {
    const { table, tick } = this;
    const age = tick - table.get(flow, Word.StartTick);
    if (table.has(flow, Flag.Reviewed) ? table.has(flow, Flag.Pending) : age >= FIRST_REVIEW) {
      table.raise(flow, Flag.Reviewed);
      this.listener.review(flow, age);
    }
    if (tick >= this.expiry(flow)) {
      this.end(flow, EndReason.Idle);
      return;
    }
    if (age >= this.timeouts.active) this.startNextRecord(flow);
    this.wheel.remove(flow);
    this.schedule(flow);
  }

  private startNextRecord(flow: number): void {
    const { table } = this;
    this.listener.ended(flow, EndReason.Active);
    const at = flow * Float.Stride;
    table.floats.fill(0, at + Float.Packets, at + Float.LastTime + 1);
    table.floats[at + Float.FirstTime] = Number.POSITIVE_INFINITY;
    table.set(flow, Word.StartTick, this.tick);
    table.raise(flow, Flag.Continued);
  }

  private end(flow: number, otherwise: EndReason): void {
    const { table } = this;
    const closing = table.has(flow, Flag.Reset) ? EndReason.Reset : EndReason.Closed;
    this.listener.ended(flow, table.has(flow, Flag.Closed) ? closing : otherwise);
    this.wheel.remove(flow);
    if (!table.has(flow, Flag.Established)) this.embryonic.remove(flow);
    table.remove(flow);
  }
}
