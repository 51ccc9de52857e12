import { copyBytes } from '../../base/memory/bytes.js';
import { tableOfInts } from '../../base/memory/tables.js';
import { Packet, TcpFlag } from '../decode/packet.js';
import { firstSequence } from './openings.js';

// A few bytes without PSH may be no data at all: Ethernet padding that a middlebox counted in the IP length, or the
// byte of a keep-alive (RFC 9293, section 3.8.4). Each stream has room to hold one such segment back, until the
// sender goes on from its end or sends something else in its place.

const MAX_BYTES = 8;
const PUSH = 8;

const enum Field {
  Sequence,
  Acknowledgement,
  Length,
  /** Where the last segment began that may have overtaken another. */
  Overtaker,
  /** Two words. */
  Bytes,
  Stride = Bytes + 2,
}

export const enum Fate {
  Undecided,
  Data,
  Filler,
}

function isShort(packet: Packet): boolean {
  return packet.payloadLength <= MAX_BYTES && (packet.tcpFlags & PUSH) === 0;
}

export class DoubtfulSegments {
  private readonly fields: Int32Array;
  private readonly held: Packet = new Packet();

  constructor(flows: number) {
    this.fields = tableOfInts(2 * flows * Field.Stride);
    this.held.data = new Uint8Array(this.fields.buffer);
  }

  /** A segment that ends just where an earlier arrival began is data. */
  isDoubtful = (stream: number, packet: Packet): boolean => {
    if (!isShort(packet)) return false;
    const end = (firstSequence(packet) + packet.payloadLength) | 0;
    return end !== this.fields[stream * Field.Stride + Field.Overtaker];
  };

  noteOvertaker = (stream: number, packet: Packet): void => {
    this.fields[stream * Field.Stride + Field.Overtaker] = firstSequence(packet);
  };

  hold = (stream: number, packet: Packet): void => {
    const { fields } = this;
    const at = stream * Field.Stride;
    fields[at + Field.Sequence] = firstSequence(packet);
    fields[at + Field.Acknowledgement] = packet.acknowledgement;
    fields[at + Field.Length] = packet.payloadEnd - packet.payloadStart;
    copyBytes(packet.data, packet.payloadStart, packet.payloadEnd, this.held.data, 4 * (at + Field.Bytes));
  };

  /** The segment that the stream holds. It is valid until the next call. */
  heldBy = (stream: number): Packet => {
    const { fields, held } = this;
    const at = stream * Field.Stride;
    held.tcpFlags = TcpFlag.Ack;
    held.sequence = fields[at + Field.Sequence];
    held.acknowledgement = fields[at + Field.Acknowledgement];
    held.payloadLength = fields[at + Field.Length];
    held.payloadStart = 4 * (at + Field.Bytes);
    held.payloadEnd = held.payloadStart + held.payloadLength;
    return held;
  };
}

function isZeros({ data, payloadStart, payloadEnd }: Packet): boolean {
  for (let at = payloadStart; at < payloadEnd; at++) if (data[at] !== 0) return false;
  return true;
}

/** At the front of a stream that was joined midway, nothing else is likely to be a lone zero. */
export function isKeepAlive(packet: Packet): boolean {
  return packet.payloadLength === 1 && isShort(packet) && isZeros(packet);
}

/** What the stream's `next` segment shows the `held` one to be. */
export function fateOf(held: Packet, next: Packet): Fate {
  const distance = (firstSequence(next) - held.sequence) | 0;
  if (distance <= 0 && distance + next.payloadLength > 0) return Fate.Filler;
  if (distance === held.payloadLength) return Fate.Data;
  if (!isShort(next)) return Fate.Undecided;
  // The next one needs the room.
  return isZeros(held) ? Fate.Filler : Fate.Data;
}
