import type { AssemblyPool } from '../../base/memory/assembly.js';
import { NONE } from '../../base/memory/slot-list.js';
import { tableOfInts } from '../../base/memory/tables.js';
import type { Message } from '../../base/net/message.js';
import { type Packet, type PacketHead, TcpFlag } from '../decode/packet.js';

// Turns each side of a TCP connection into messages. A message is a turn: what the side sends until
// it acknowledges something new. That needs no packet of the other side, so it also holds on a
// one-way mirror. A turn in one segment is read in place. Only an unfinished one takes a buffer.
//
// A stream is `2 x flow + side`.

export const OPENING_BYTES = 16384;

const enum Field {
  State,
  /** The sequence number of the turn's first byte. */
  Base,
  /** Bytes before this sequence number are finished with. Not set while the state is Unseen or Joined. */
  Floor,
  /** How much of the turn has been shown. */
  Length,
  Acknowledgement,
  Ordinal,
  Strays,
  Buffer,
  Stride,
}

const enum State {
  Unseen,
  /** The first turn, whose start a SYN has fixed. */
  Anchored,
  /** The first turn of a connection that was joined mid-stream. An earlier segment may yet turn up. */
  Joined,
  /** A later turn. */
  Floating,
  /** The last turn is finished, and the next segment starts one. */
  Between,
}

export const enum Shown {
  /** The segment brought nothing new. */
  Nothing,
  /** The message is a turn that this segment begins. */
  NewTurn,
  /** The message is a turn that this segment made longer. */
  GrownTurn,
  /** The segment lies past a gap, and the message is that segment alone. */
  Stray,
}

/** After this many segments past a gap, one from a later turn gives the gap up for lost. */
const STRAYS_BEFORE_LOSS = 2;

export function firstSequence(packet: PacketHead): number {
  return (packet.sequence + ((packet.tcpFlags & TcpFlag.Syn) === 0 ? 0 : 1)) | 0;
}

export function showPayload(packet: Packet, message: Message): void {
  message.data = packet.data;
  message.start = packet.payloadStart;
  message.end = packet.payloadEnd;
  message.missing = packet.payloadLength - (packet.payloadEnd - packet.payloadStart);
}

export class Openings {
  private readonly fields: Int32Array;

  constructor(
    flows: number,
    private readonly pool: AssemblyPool,
  ) {
    this.fields = tableOfInts(2 * flows * Field.Stride);
  }

  begin = (stream: number): void => {
    const at = stream * Field.Stride;
    this.fields[at + Field.State] = State.Unseen;
    this.fields[at + Field.Length] = 0;
    this.fields[at + Field.Ordinal] = 0;
    this.fields[at + Field.Strays] = 0;
    this.fields[at + Field.Buffer] = NONE;
  };

  /** Reads the state of both the flow's streams. */
  touch = (flow: number): number =>
    this.fields[2 * flow * Field.Stride] ^ this.fields[2 * (flow + 1) * Field.Stride - 1];

  anchor = (stream: number, syn: PacketHead): void => {
    const { fields } = this;
    const at = stream * Field.Stride;
    if (fields[at + Field.State] !== State.Unseen) return;
    fields[at + Field.State] = State.Anchored;
    fields[at + Field.Base] = firstSequence(syn);
    fields[at + Field.Floor] = firstSequence(syn);
  };

  isAnchored = (stream: number): boolean => this.fields[stream * Field.Stride + Field.State] === State.Anchored;

  /** Whether the segment lies before all that has been seen of a stream whose SYN was not. */
  isAtFront = (stream: number, packet: Packet): boolean => {
    const at = stream * Field.Stride;
    if (this.fields[at + Field.State] === State.Unseen) return true;
    return this.isJoined(stream) && ((packet.sequence - this.fields[at + Field.Base]) | 0) < 0;
  };

  isJoined = (stream: number): boolean => this.fields[stream * Field.Stride + Field.State] === State.Joined;

  showDatagram = (stream: number, packet: Packet, message: Message): void => {
    showPayload(packet, message);
    message.ordinal = this.fields[stream * Field.Stride + Field.Ordinal]++;
  };

  /** Points `message` at what the segment adds. `isWanted` keeps the turn going whatever the segment acknowledges. */
  show = (stream: number, packet: Packet, message: Message, isWanted: boolean): Shown => {
    const { fields, pool } = this;
    const at = stream * Field.Stride;
    const hasBuffer = pool.holds(stream, fields[at + Field.Buffer]);
    const length = fields[at + Field.Length];
    if (length > 0 && !hasBuffer) this.finish(stream);
    const state: State = fields[at + Field.State];
    if (state === State.Unseen) return this.restart(stream, packet, message);

    const offset = (firstSequence(packet) - fields[at + Field.Base]) | 0;
    if (state === State.Between) return offset < 0 ? Shown.Nothing : this.restart(stream, packet, message);
    if (!hasBuffer) {
      fields[at + Field.Acknowledgement] = packet.acknowledgement;
      if (offset === 0) return this.showInPlace(stream, packet, message);
    }
    const isLaterTurn = ((packet.acknowledgement - fields[at + Field.Acknowledgement]) | 0) > 0;
    const isGapLost = offset > length && fields[at + Field.Strays] >= STRAYS_BEFORE_LOSS;
    const isTurnOver = isGapLost || (offset === length && !isWanted);
    if (offset >= pool.size || (isLaterTurn && isTurnOver)) return this.restart(stream, packet, message);
    return this.place(stream, packet, message, offset);
  };

  /** The segment alone, under a number of its own. */
  showAlone = (stream: number, packet: Packet, message: Message): void => {
    const at = stream * Field.Stride;
    showPayload(packet, message);
    message.ordinal = this.fields[at + Field.Ordinal] + ++this.fields[at + Field.Strays];
  };

  /** Begins a new turn with this segment. */
  restart = (stream: number, packet: Packet, message: Message): Shown => {
    const { fields } = this;
    const at = stream * Field.Stride;
    const state: State = fields[at + Field.State];
    if (state !== State.Unseen && state !== State.Between) this.finish(stream);
    fields[at + Field.State] = state === State.Unseen ? State.Joined : State.Floating;
    fields[at + Field.Base] = firstSequence(packet);
    fields[at + Field.Acknowledgement] = packet.acknowledgement;
    return this.showInPlace(stream, packet, message);
  };

  /** The turn just shown is unfinished: save it, if it was read in place. */
  keep = (stream: number, message: Message): void => {
    if (message.data === this.pool.data) return;
    if (message.missing > 0 || message.end - message.start >= this.pool.size) this.finish(stream);
    else this.pool.place(this.bufferOf(stream), 0, message.data, message.start, message.end);
  };

  /** The turn is read, and the next segment starts another. */
  finish = (stream: number): void => {
    const { fields } = this;
    const at = stream * Field.Stride;
    const end = (fields[at + Field.Base] + fields[at + Field.Length]) | 0;
    this.release(stream);
    fields[at + Field.State] = State.Between;
    fields[at + Field.Base] = end;
    fields[at + Field.Floor] = end;
    fields[at + Field.Length] = 0;
    fields[at + Field.Ordinal] += fields[at + Field.Strays] + 1;
    fields[at + Field.Strays] = 0;
  };

  /** The stream's buffer, acquired if it has none. */
  bufferOf = (stream: number): number => {
    const at = stream * Field.Stride + Field.Buffer;
    if (!this.pool.holds(stream, this.fields[at])) this.fields[at] = this.pool.acquire(stream);
    return this.fields[at];
  };

  release = (stream: number): void => {
    const at = stream * Field.Stride + Field.Buffer;
    if (this.pool.holds(stream, this.fields[at])) this.pool.release(this.fields[at]);
    this.fields[at] = NONE;
  };

  private showInPlace = (stream: number, packet: Packet, message: Message): Shown => {
    const at = stream * Field.Stride;
    showPayload(packet, message);
    message.ordinal = this.fields[at + Field.Ordinal];
    this.fields[at + Field.Length] = packet.payloadLength;
    return Shown.NewTurn;
  };

  private place = (stream: number, packet: Packet, message: Message, segmentOffset: number): Shown => {
    const { fields, pool } = this;
    const at = stream * Field.Stride;
    let offset = segmentOffset;
    if (offset < 0 && this.extendsFront(stream, -offset)) offset = 0;
    const shown = fields[at + Field.Length];
    const start = packet.payloadStart + Math.max(0, -offset);
    if (start >= packet.payloadEnd) return Shown.Nothing;

    const buffer = this.bufferOf(stream);
    const length = pool.place(buffer, Math.max(0, offset), packet.data, start, packet.payloadEnd);
    if (length === shown) {
      if (offset <= shown) return Shown.Nothing;
      this.showAlone(stream, packet, message);
      return Shown.Stray;
    }
    fields[at + Field.Length] = length;
    message.data = pool.data;
    message.start = pool.startOf(buffer);
    message.end = message.start + length;
    message.missing = 0;
    message.ordinal = fields[at + Field.Ordinal];
    return Shown.GrownTurn;
  };

  /** Moves the turn's start back for a segment that was overtaken, unless those bytes are finished with. */
  private extendsFront = (stream: number, distance: number): boolean => {
    const { fields, pool } = this;
    const at = stream * Field.Stride;
    const base = (fields[at + Field.Base] - distance) | 0;
    const isFinished = fields[at + Field.State] !== State.Joined && ((base - fields[at + Field.Floor]) | 0) < 0;
    if (isFinished || distance >= pool.size || distance < 0) return false;
    pool.shift(this.bufferOf(stream), distance);
    fields[at + Field.Base] = base;
    fields[at + Field.Length] = 0;
    return true;
  };
}
