import { i32, i32le, u16, u16le, u24 } from '../../../base/memory/bytes.js';
import { FieldCode } from './rule-layout.js';

// A check answers with the position after what it read, or with one of these.
export const MISMATCH = -1;
/** The message ends before the check can tell. */
export const CUT_SHORT = -2;

/** By `FieldCode`. The other types say their own width. */
export const FIELD_WIDTHS = Uint8Array.of(1, 2, 2, 3, 3, 4, 4, 0, 0, 0, 0);

const MAX_VARINT_BYTES = 5;
const MAX_BER_BYTES = 4;
const MAX_DIGITS = 9;
const MAX_LABEL = 63;
const MAX_NAME = 255;
const NAME_POINTER = 0xc0;

export class FieldReader {
  /** The low 32 bits of the number last read. */
  value = 0;

  read(type: number, data: Uint8Array, at: number, end: number): number {
    const width = FIELD_WIDTHS[type];
    if (at >= end || at + width > end) return CUT_SHORT;
    if (width > 0) {
      this.value = readFixed(type, data, at);
      return at + width;
    }
    if (type === FieldCode.Ber) return this.ber(data, at, end);
    if (type === FieldCode.Varint) return this.varint(data, at, end);
    if (type === FieldCode.Decimal) return this.decimal(data, at, end);
    // RFC 9000 section 16: the top two bits give the width.
    return this.bigEndian(data[at] & 0x3f, data, at + 1, at + (1 << (data[at] >> 6)), end);
  }

  /** X.690 section 8.1.3, the definite forms. */
  private ber(data: Uint8Array, at: number, end: number): number {
    if (data[at] < 0x80) return this.bigEndian(data[at], data, at + 1, at + 1, end);
    const count = data[at] & 0x7f;
    return count === 0 || count > MAX_BER_BYTES ? MISMATCH : this.bigEndian(0, data, at + 1, at + 1 + count, end);
  }

  private bigEndian(high: number, data: Uint8Array, from: number, to: number, end: number): number {
    if (to > end) return CUT_SHORT;
    let value = high;
    for (let i = from; i < to; i++) value = (value << 8) | data[i];
    this.value = value;
    return to;
  }

  private varint(data: Uint8Array, at: number, end: number): number {
    this.value = 0;
    for (let i = 0; i < MAX_VARINT_BYTES; i++) {
      if (at + i >= end) return CUT_SHORT;
      this.value |= (data[at + i] & 0x7f) << (7 * i);
      if (data[at + i] < 0x80) return at + i + 1;
    }
    return MISMATCH;
  }

  private decimal(data: Uint8Array, at: number, end: number): number {
    this.value = 0;
    let i = at;
    for (; i < end && data[i] >= 0x30 && data[i] <= 0x39; i++) {
      if (i - at === MAX_DIGITS) return MISMATCH;
      this.value = this.value * 10 + data[i] - 0x30;
    }
    return i === at ? MISMATCH : i;
  }
}

function readFixed(type: number, data: Uint8Array, at: number): number {
  switch (type) {
    case FieldCode.U8:
      return data[at];
    case FieldCode.U16:
      return u16(data, at);
    case FieldCode.U16le:
      return u16le(data, at);
    case FieldCode.U24:
      return u24(data, at);
    case FieldCode.U24le:
      return u16le(data, at) | (data[at + 2] << 16);
    case FieldCode.U32:
      return i32(data, at);
    default:
      return i32le(data, at);
  }
}

/** Moves past a DNS name (RFC 1035 section 4.1.4). */
export function skipLabels(data: Uint8Array, start: number, end: number): number {
  for (let at = start; at - start < MAX_NAME; at += 1 + data[at]) {
    if (at >= end) return CUT_SHORT;
    if (data[at] === 0) return at + 1;
    if (data[at] >= NAME_POINTER) return at + 2 <= end ? at + 2 : CUT_SHORT;
    if (data[at] > MAX_LABEL) return MISMATCH;
  }
  return MISMATCH;
}
