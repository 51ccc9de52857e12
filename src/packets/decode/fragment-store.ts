import { AssemblyPool } from '../../base/memory/assembly.js';
import { copyBytes } from '../../base/memory/bytes.js';
import { tableOfBytes, tableOfInts } from '../../base/memory/tables.js';
import { Datagram, writeDatagramHeader, writeDatagramLength } from './datagram.js';
import type { Packet } from './packet.js';

// The content of each datagram being reassembled, by slot. `bytes` holds what was captured. `units`
// tracks what was on the wire, in the 8-byte units of fragment offsets, so that fragments cut by
// the snap length still complete their datagram.
//
//   fields: | length | extent | piece count | unused | offset, wire end, captured end of each piece... |

export const MAX_DATAGRAM_BYTES = 65536;
const MAX_UNITS = MAX_DATAGRAM_BYTES / 8;
/** Later fragments are reassembled too, but their copies are not recognised. */
const MAX_PIECES = 64;
const UNKNOWN = -1;
const FILLER = new Uint8Array(MAX_UNITS);

const enum Field {
  /** UNKNOWN until the last fragment comes. */
  Length,
  /** The furthest end of any fragment. */
  Extent,
  PieceCount,
  Pieces = 4,
}

const enum Piece {
  Offset,
  WireEnd,
  CapturedEnd,
  Stride,
}

const STRIDE = Field.Pieces + MAX_PIECES * Piece.Stride;

/** How a fragment compares with those that a slot holds. */
export const enum Likeness {
  /** None had the same bounds. */
  Unseen,
  Copy,
  /** One had the same bounds and other bytes: the id is in use again. */
  Conflict,
}

function wireEndOf(fragment: Packet): number {
  return Math.min(fragment.fragmentOffset + fragment.payloadLength, MAX_DATAGRAM_BYTES);
}

function capturedEndOf(fragment: Packet): number {
  return Math.min(fragment.fragmentOffset + fragment.payloadEnd - fragment.payloadStart, MAX_DATAGRAM_BYTES);
}

export class FragmentStore {
  private readonly bytes: AssemblyPool;
  private readonly units: AssemblyPool;
  private readonly headers: Uint8Array;
  private readonly fields: Int32Array;

  constructor(slots: number) {
    this.bytes = new AssemblyPool(slots, MAX_DATAGRAM_BYTES);
    this.units = new AssemblyPool(slots, MAX_UNITS);
    this.headers = tableOfBytes(slots * Datagram.Bytes);
    this.fields = tableOfInts(slots * STRIDE);
  }

  /** Empties `slot` for the datagram of `fragment`. The old bytes stay until they are overwritten. */
  begin(slot: number, fragment: Packet): void {
    this.bytes.clear(slot);
    this.units.clear(slot);
    this.fields[slot * STRIDE + Field.Length] = UNKNOWN;
    this.fields[slot * STRIDE + Field.Extent] = 0;
    this.fields[slot * STRIDE + Field.PieceCount] = 0;
    writeDatagramHeader(fragment, this.headers, slot * Datagram.Bytes);
  }

  /** Answers whether the datagram is now complete. */
  place(slot: number, fragment: Packet): boolean {
    const { fields } = this;
    const at = slot * STRIDE;
    const offset = fragment.fragmentOffset;
    const end = wireEndOf(fragment);
    if (offset === 0 && this.captured(slot) === 0) writeDatagramHeader(fragment, this.headers, slot * Datagram.Bytes);
    if (!fragment.moreFragments && fields[at + Field.Length] === UNKNOWN) fields[at + Field.Length] = end;
    fields[at + Field.Extent] = Math.max(fields[at + Field.Extent], end);
    this.notePiece(at, fragment);
    this.bytes.place(slot, offset, fragment.data, fragment.payloadStart, fragment.payloadEnd);
    const endUnit = (fragment.moreFragments ? end : end + 7) >> 3;
    const covered = 8 * this.units.place(slot, offset >> 3, FILLER, 0, endUnit - (offset >> 3));
    return fields[at + Field.Length] !== UNKNOWN && covered >= fields[at + Field.Length];
  }

  compare(slot: number, fragment: Packet): Likeness {
    const { fields } = this;
    const first = slot * STRIDE + Field.Pieces;
    const last = first + fields[slot * STRIDE + Field.PieceCount] * Piece.Stride;
    const end = wireEndOf(fragment);
    for (let piece = first; piece < last; piece += Piece.Stride) {
      if (fields[piece + Piece.Offset] !== fragment.fragmentOffset || fields[piece + Piece.WireEnd] !== end) continue;
      return this.agrees(slot, fragment, fields[piece + Piece.CapturedEnd]) ? Likeness.Copy : Likeness.Conflict;
    }
    return Likeness.Unseen;
  }

  /** Whether the fragment could be cut from the complete datagram in `slot`. */
  contains(slot: number, fragment: Packet): boolean {
    const end = wireEndOf(fragment);
    const length = this.length(slot);
    return (
      (fragment.moreFragments ? end <= length : end === length) && this.agrees(slot, fragment, this.captured(slot))
    );
  }

  /** The payload's length on the wire, as far as it is known. */
  length(slot: number): number {
    const length = this.fields[slot * STRIDE + Field.Length];
    return length === UNKNOWN ? this.fields[slot * STRIDE + Field.Extent] : length;
  }

  /** How many bytes from the start are at hand. */
  captured(slot: number): number {
    return Math.min(this.bytes.contiguous(slot), this.length(slot));
  }

  /** Writes a datagram frame with `captured` of its `length` bytes to the start of `out`, and answers where it ends. */
  write(slot: number, captured: number, length: number, out: Uint8Array): number {
    const start = this.bytes.startOf(slot);
    copyBytes(this.headers, slot * Datagram.Bytes, (slot + 1) * Datagram.Bytes, out, 0);
    writeDatagramLength(out, 0, length);
    copyBytes(this.bytes.data, start, start + captured, out, Datagram.Bytes);
    return Datagram.Bytes + captured;
  }

  private notePiece(at: number, fragment: Packet): void {
    const { fields } = this;
    if (fields[at + Field.PieceCount] === MAX_PIECES) return;
    const piece = at + Field.Pieces + fields[at + Field.PieceCount]++ * Piece.Stride;
    fields[piece + Piece.Offset] = fragment.fragmentOffset;
    fields[piece + Piece.WireEnd] = wireEndOf(fragment);
    fields[piece + Piece.CapturedEnd] = capturedEndOf(fragment);
  }

  private agrees(slot: number, fragment: Packet, heldEnd: number): boolean {
    const held = this.bytes.data;
    const { data, fragmentOffset, payloadStart } = fragment;
    const start = this.bytes.startOf(slot) + fragmentOffset;
    const count = Math.min(heldEnd, capturedEndOf(fragment)) - fragmentOffset;
    for (let i = 0; i < count; i++) if (held[start + i] !== data[payloadStart + i]) return false;
    return true;
  }
}
