import { Trait, type Version } from './versions.js';

// A long header (RFC 9000, section 17.2). A number is the width of a length prefix, v a variable one.
//
//   | flags | version | 1 destination ID | 1 source ID | v token, in an Initial | v packet number and payload |

export const LONG_FORM = 0x80;
export const VERSION_OFFSET = 1;
export const IDS_OFFSET = 5;
export const MAX_ID_BYTES = 20;

export const enum PacketType {
  Initial,
  ZeroRtt,
  Handshake,
  Retry,
}

/** Stands for every larger integer: beyond any packet or buffer, and still safe to add to. */
const HUGE = 1 << 24;

export function varintBytes(firstByte: number): number {
  return 1 << (firstByte >> 6);
}

/** A variable-length integer (section 16), which the caller knows to be whole. */
export function varint(data: Uint8Array, at: number): number {
  let value = data[at] & 0x3f;
  for (let i = 1, width = varintBytes(data[at]); i < width; i++) {
    if (value >= HUGE >> 8) return HUGE;
    value = (value << 8) | data[at + i];
  }
  return value;
}

function unpackLength(nibble: number): number {
  return nibble === 0 ? 0 : nibble + 3;
}

export class LongHeader {
  type: PacketType = PacketType.Initial;
  start = 0;
  destination = 0;
  destinationLength = 0;
  source = 0;
  sourceLength = 0;
  packetNumber = 0;
  /** Where the packet ends by its own account, which may be past the captured bytes. */
  end = 0;

  /** Reads up to the end of the connection IDs. */
  readIds(data: Uint8Array, start: number, end: number, version: Version): boolean {
    const lengths = start + IDS_OFFSET;
    if (lengths >= end) return false;
    this.start = start;
    this.type = ((data[start] >> 4) - (version.has(Trait.Version2) ? 1 : 0)) & 3;
    this.destination = lengths + 1;
    if (version.has(Trait.PackedLengths)) {
      this.destinationLength = unpackLength(data[lengths] >> 4);
      this.source = this.destination + this.destinationLength;
      this.sourceLength = unpackLength(data[lengths] & 15);
    } else {
      this.destinationLength = data[lengths];
      this.source = this.destination + this.destinationLength + 1;
      if (this.source > end) return false;
      this.sourceLength = data[this.source - 1];
    }
    return (
      Math.max(this.destinationLength, this.sourceLength) <= MAX_ID_BYTES && this.source + this.sourceLength <= end
    );
  }

  /** Of an Initial whose extent has been read. */
  hasToken(data: Uint8Array): boolean {
    return varint(data, this.source + this.sourceLength) > 0;
  }

  /** Reads the rest. A Retry has none. */
  readExtent(data: Uint8Array, end: number): boolean {
    let at = this.source + this.sourceLength;
    for (let fields = this.type === PacketType.Initial ? 2 : 1; fields > 0; fields--) {
      if (at >= end || at + varintBytes(data[at]) > end) return false;
      this.packetNumber = at + varintBytes(data[at]);
      at = this.packetNumber + varint(data, at);
    }
    this.end = at;
    return true;
  }
}
