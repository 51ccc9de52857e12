import { FreeSlots, NONE, SlotLists } from '../../base/memory/slot-list.js';
import { Datagram } from './datagram.js';
import { COPY_WINDOW_MICROS, microsOf } from './duplicates.js';
import { FragmentIndex } from './fragment-index.js';
import { FragmentStore, Likeness, MAX_DATAGRAM_BYTES } from './fragment-store.js';
import { LinkType } from './link/types.js';
import type { Packet } from './packet.js';

// A slot is free, open (it holds frames that have yet to come out) or finished. A finished slot
// stays keyed, so that a mirror's late copies find their flow, and is the first to be taken again.

const enum State {
  Open,
  Finished,
  Count,
}

const enum Field {
  State,
  /** The tick at which it entered its state. */
  Since,
  /** The time of its latest fragment, and the same as `microsOf` gives it. */
  Seconds,
  Micros,
  Clock,
  Frames,
  WireBytes,
  /** While all its fragments repeat the slot's previous datagram: how much of that is at hand, and its length. */
  EchoCaptured,
  EchoLength,
  Stride,
}

/** The tick that expires everything. */
export const LAST_TICK = 0x7fffffff;
/** A late copy comes out with this much of its datagram at most, so that small frames cannot buy large copies. */
const MAX_ECHO_BYTES = 4096;
/** A datagram that is fed for ever comes out at this many bytes on the wire, before the count can overflow. */
const MAX_HELD_WIRE_BYTES = 1 << 24;
const OUTPUT_BYTES = Datagram.Bytes + MAX_DATAGRAM_BYTES;

export interface DefragmenterOptions {
  datagrams: number;
  /** A datagram is given up once more whole ticks than this have passed since its first fragment. */
  timeoutSeconds: number;
  /** Leaves exact copies of a fragment out of `frames` and `wireBytes`, and counts them in `copies`. */
  deduplicate?: boolean;
}

/**
 * Reassembles IPv4 and IPv6 datagrams. Every frame and wire byte that goes in comes out once.
 * When `add` or `expire` answers true, the packet points at a frame to decode, valid until the next call.
 */
export class Defragmenter {
  completed = 0;
  /** Datagrams given up: timed out, forced out, or overtaken by another with the same id. */
  incomplete = 0;
  copies = 0;
  copyBytes = 0;
  private open = 0;
  private readonly timeout: number;
  private readonly deduplicate: boolean;
  private readonly index: FragmentIndex;
  private readonly store: FragmentStore;
  private readonly free: FreeSlots;
  private readonly byAge: SlotLists;
  private readonly fields: Int32Array;
  /** Two, used in turn: a fragment inside the last output must outlive the making of the next. */
  private output = new Uint8Array(OUTPUT_BYTES);
  private spare = new Uint8Array(OUTPUT_BYTES);
  private outputEnd = 0;
  /** The fields of the slot that `output` was made from. */
  private readonly staged = new Int32Array(Field.Stride);

  constructor({ datagrams, timeoutSeconds, deduplicate = false }: DefragmenterOptions) {
    this.timeout = timeoutSeconds;
    this.deduplicate = deduplicate;
    this.index = new FragmentIndex(datagrams);
    this.store = new FragmentStore(datagrams);
    this.free = new FreeSlots(datagrams);
    this.byAge = new SlotLists(State.Count, datagrams);
    this.fields = new Int32Array(datagrams * Field.Stride);
  }

  /** Datagrams that wait for more fragments. */
  get used(): number {
    return this.open;
  }

  /** Takes a packet that decoded as `Fragment`. */
  add(packet: Packet, tick: number): boolean {
    const slot = this.index.find(packet);
    if (slot === NONE) return this.addFirst(packet, tick);
    const likeness = this.store.compare(slot, packet);
    const at = slot * Field.Stride;
    if (this.fields[at + Field.State] === State.Finished) return this.addLate(slot, packet, tick, likeness);
    if (likeness === Likeness.Conflict || this.fields[at + Field.WireBytes] > MAX_HELD_WIRE_BYTES) {
      this.abandon(slot);
      this.begin(slot, packet, tick);
      return this.deliver(packet);
    }
    if (likeness === Likeness.Copy && this.deduplicate) return this.dropCopy(packet);
    this.credit(slot, packet);
    if (likeness === Likeness.Copy) return false;
    this.fields[at + Field.EchoCaptured] = 0;
    if (!this.store.place(slot, packet)) return false;
    this.completed++;
    this.open--;
    this.stage(slot, this.store.captured(slot), this.store.length(slot));
    this.byAge.remove(slot);
    this.enter(slot, State.Finished, tick);
    return this.deliver(packet);
  }

  /** Hands out one timed-out datagram, with what is contiguous from its start. Call it until it answers false. */
  expire(packet: Packet, tick: number): boolean {
    for (let slot = this.due(State.Finished, tick); slot !== NONE; slot = this.due(State.Finished, tick)) {
      this.byAge.remove(slot);
      this.release(slot);
    }
    const slot = this.due(State.Open, tick);
    if (slot === NONE) return false;
    this.abandon(slot);
    this.release(slot);
    return this.deliver(packet);
  }

  private addFirst(packet: Packet, tick: number): boolean {
    const forcedOut = this.open === this.free.capacity;
    if (this.free.used === this.free.capacity) {
      const oldest = this.byAge.first(forcedOut ? State.Open : State.Finished);
      if (forcedOut) this.abandon(oldest);
      else this.byAge.remove(oldest);
      this.release(oldest);
    }
    const slot = this.free.take();
    this.index.insert(slot);
    this.begin(slot, packet, tick);
    return forcedOut && this.deliver(packet);
  }

  /** A fragment with the id of a finished datagram: a mirror's copy if it fits and comes soon, else a new start. */
  private addLate(slot: number, packet: Packet, tick: number, likeness: Likeness): boolean {
    const { store, fields } = this;
    const at = slot * Field.Stride;
    const fits = likeness === Likeness.Copy || (likeness === Likeness.Unseen && store.contains(slot, packet));
    const captured = Math.min(store.captured(slot), MAX_ECHO_BYTES);
    const length = store.length(slot);
    if (fits && Math.abs((microsOf(packet) - fields[at + Field.Clock]) | 0) <= COPY_WINDOW_MICROS) {
      if (likeness === Likeness.Copy && this.deduplicate) return this.dropCopy(packet);
      this.credit(slot, packet);
      this.stage(slot, captured, length);
      return this.deliver(packet);
    }
    this.byAge.remove(slot);
    this.begin(slot, packet, tick);
    fields[at + Field.EchoCaptured] = fits ? captured : 0;
    fields[at + Field.EchoLength] = length;
    return false;
  }

  /** One fragment alone never completes a datagram. */
  private begin(slot: number, packet: Packet, tick: number): void {
    this.fields.fill(0, slot * Field.Stride, (slot + 1) * Field.Stride);
    this.open++;
    this.enter(slot, State.Open, tick);
    this.credit(slot, packet);
    this.store.begin(slot, packet);
    this.store.place(slot, packet);
  }

  private enter(slot: number, state: State, tick: number): void {
    this.fields[slot * Field.Stride + Field.State] = state;
    this.fields[slot * Field.Stride + Field.Since] = tick;
    this.byAge.append(state, slot);
  }

  private credit(slot: number, packet: Packet): void {
    const { fields } = this;
    const at = slot * Field.Stride;
    fields[at + Field.Frames] += packet.frames;
    fields[at + Field.WireBytes] += packet.wireBytes;
    fields[at + Field.Seconds] = packet.seconds;
    fields[at + Field.Micros] = packet.micros;
    if (fields[at + Field.State] === State.Open) fields[at + Field.Clock] = microsOf(packet);
  }

  private dropCopy(packet: Packet): boolean {
    this.copies += packet.frames;
    this.copyBytes += packet.wireBytes;
    return false;
  }

  private due(state: State, tick: number): number {
    const slot = this.byAge.first(state);
    if (slot === NONE || tick === LAST_TICK) return slot;
    return tick - this.fields[slot * Field.Stride + Field.Since] > this.timeout ? slot : NONE;
  }

  /** Stages an open datagram as it is, and takes it off its list. */
  private abandon(slot: number): void {
    const echo = this.fields[slot * Field.Stride + Field.EchoCaptured];
    if (echo > 0) this.stage(slot, echo, this.fields[slot * Field.Stride + Field.EchoLength]);
    else this.stage(slot, this.store.captured(slot), this.store.length(slot));
    this.incomplete++;
    this.open--;
    this.byAge.remove(slot);
  }

  private release(slot: number): void {
    this.index.remove(slot);
    this.free.give(slot);
  }

  /** Moves the slot's bytes and counts to the output, and leaves the caller's packet alone for now. */
  private stage(slot: number, captured: number, length: number): void {
    const { fields, staged, spare } = this;
    const at = slot * Field.Stride;
    this.spare = this.output;
    this.output = spare;
    this.outputEnd = this.store.write(slot, captured, length, spare);
    for (let field = 0; field < Field.Stride; field++) staged[field] = fields[at + field];
    fields[at + Field.Frames] = 0;
    fields[at + Field.WireBytes] = 0;
  }

  private deliver(packet: Packet): boolean {
    const { staged } = this;
    packet.data = this.output;
    packet.frameStart = 0;
    packet.frameEnd = this.outputEnd;
    packet.linkType = LinkType.Datagram;
    packet.seconds = staged[Field.Seconds];
    packet.micros = staged[Field.Micros];
    packet.frames = staged[Field.Frames];
    packet.wireBytes = staged[Field.WireBytes];
    return true;
  }
}
