import { copyBytes } from './bytes.js';
import { FreeSlots, NONE, SlotLists } from './slot-list.js';
import { tableOfBytes, tableOfInts } from './tables.js';

// Fixed-size buffers that are filled piece by piece, in any order: TCP openings, QUIC and DTLS
// handshakes, IP fragments. Where pieces overlap, bytes already in the contiguous prefix stay.
//
// Pieces that arrive in order only move `Contiguous`. Those past a gap are marked in a bitmap, one
// bit a byte, which has no set bit at or past `Marked`.

const enum Field {
  Owner,
  Contiguous,
  Marked,
  Stride = 4,
}

export class AssemblyPool {
  /** Buffer `b` is `data[startOf(b)]` onwards. */
  readonly data: Uint8Array;
  /** How often a buffer was taken from its owner because none was free. */
  stolen = 0;
  private readonly present: Uint8Array;
  private readonly fields: Int32Array;
  private readonly free: FreeSlots;
  private readonly byAge: SlotLists;

  /** `size` is a multiple of 8. */
  constructor(
    count: number,
    readonly size: number,
  ) {
    this.data = tableOfBytes(count * size);
    this.present = tableOfBytes((count * size) / 8);
    this.fields = tableOfInts(count * Field.Stride);
    this.free = new FreeSlots(count);
    this.byAge = new SlotLists(1, count);
  }

  get used(): number {
    return this.free.used;
  }

  /** An empty buffer for `owner` (0 or more). When none is free, the oldest is taken from its owner: see `holds`. */
  acquire(owner: number): number {
    if (this.free.used === this.free.capacity) {
      this.release(this.byAge.first(0));
      this.stolen++;
    }
    const buffer = this.free.take();
    this.byAge.append(0, buffer);
    this.fields[buffer * Field.Stride + Field.Owner] = owner;
    return buffer;
  }

  holds(owner: number, buffer: number): boolean {
    return buffer !== NONE && this.fields[buffer * Field.Stride + Field.Owner] === owner;
  }

  release(buffer: number): void {
    this.clear(buffer);
    this.fields[buffer * Field.Stride + Field.Owner] = NONE;
    this.byAge.remove(buffer);
    this.free.give(buffer);
  }

  /** Forgets which bytes have arrived. The bytes themselves stay until they are overwritten. */
  clear(buffer: number): void {
    const at = buffer * Field.Stride;
    const marked = this.fields[at + Field.Marked];
    const bits = this.startOf(buffer) >> 3;
    if (marked > 0) this.present.fill(0, bits, bits + ((marked + 7) >> 3));
    this.fields[at + Field.Contiguous] = 0;
    this.fields[at + Field.Marked] = 0;
  }

  startOf(buffer: number): number {
    return buffer * this.size;
  }

  /** How many bytes from the start have all arrived. */
  contiguous(buffer: number): number {
    return this.fields[buffer * Field.Stride + Field.Contiguous];
  }

  /** Puts `from[start, end)` at `offset` (0 or more), cut at the buffer's size. Answers the new contiguous length. */
  place(buffer: number, offset: number, from: Uint8Array, start: number, end: number): number {
    const at = buffer * Field.Stride;
    const base = this.startOf(buffer);
    let contiguous = this.fields[at + Field.Contiguous];
    const first = Math.max(offset, contiguous);
    const last = Math.min(offset + end - start, this.size);
    if (first >= last) return contiguous;
    copyBytes(from, start + first - offset, start + last - offset, this.data, base + first);
    if (first > contiguous) {
      this.mark(buffer, first, last);
      return contiguous;
    }
    const marked = this.fields[at + Field.Marked];
    for (contiguous = last; contiguous < marked && this.isMarked(base + contiguous); ) contiguous++;
    this.fields[at + Field.Contiguous] = contiguous;
    return contiguous;
  }

  /** Opens a gap of `distance` bytes at the front, for a piece that precedes all seen so far. */
  shift(buffer: number, distance: number): void {
    const at = buffer * Field.Stride;
    const base = this.startOf(buffer);
    const contiguous = this.fields[at + Field.Contiguous];
    const extent = Math.max(contiguous, this.fields[at + Field.Marked]);
    const end = Math.min(extent + distance, this.size);
    if (end > distance) this.data.copyWithin(base + distance, base, base + end - distance);
    for (let i = end - 1; i >= 0; i--) {
      const source = i - distance;
      const bit = 1 << (i & 7);
      if (source >= 0 && (source < contiguous || this.isMarked(base + source))) this.present[(base + i) >> 3] |= bit;
      else this.present[(base + i) >> 3] &= ~bit;
    }
    this.fields[at + Field.Contiguous] = 0;
    this.fields[at + Field.Marked] = end;
  }

  private isMarked(position: number): boolean {
    return (this.present[position >> 3] & (1 << (position & 7))) !== 0;
  }

  private mark(buffer: number, first: number, last: number): void {
    const { present, fields } = this;
    const end = this.startOf(buffer) + last;
    let i = this.startOf(buffer) + first;
    for (; i < end && (i & 7) !== 0; i++) present[i >> 3] |= 1 << (i & 7);
    for (; i + 8 <= end; i += 8) present[i >> 3] = 0xff;
    for (; i < end; i++) present[i >> 3] |= 1 << (i & 7);
    const marked = buffer * Field.Stride + Field.Marked;
    if (last > fields[marked]) fields[marked] = last;
  }
}
