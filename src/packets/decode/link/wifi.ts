import { i32le, u16le, u24 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { Snap } from './ethernet.js';
import { layerOfLinkType } from './types.js';

/** Radiotap and PPI headers begin alike. */
const enum Radio {
  Length = 2,
  PpiLinkType = 4,
  MinBytes = 8,
}

const enum Wifi {
  Bytes = 24,
  FourthAddressBytes = 6,
  QosBytes = 2,
  HtControlBytes = 4,
  CipherHeaderBytes = 8,
  SubframeBytes = 14,
  /** In the QoS field: the body is a run of subframes, of which the first is read. */
  Aggregate = 0x80,
}

/** The first byte of the frame control field. */
const enum Kind {
  /** Version, type, and the subtype bit that means "no body". */
  Mask = 0x4f,
  Data = 0x08,
  Qos = 0x80,
}

/** Its second byte. */
const enum Flag {
  BetweenStations = 0x03,
  Protected = 0x40,
  HtControl = 0x80,
}

export function readRadiotap(cursor: Cursor): Layer {
  if (cursor.lacks(Radio.MinBytes)) return Layer.Truncated;
  return passRadioHeader(cursor, Layer.Wifi);
}

export function readPpi(cursor: Cursor): Layer {
  if (cursor.lacks(Radio.MinBytes)) return Layer.Truncated;
  return passRadioHeader(cursor, layerOfLinkType(i32le(cursor.data, cursor.at + Radio.PpiLinkType)));
}

function passRadioHeader(cursor: Cursor, next: Layer): Layer {
  const length = u16le(cursor.data, cursor.at + Radio.Length);
  return length < Radio.MinBytes ? Layer.Malformed : cursor.pass(length, next);
}

/**
 * An IEEE 802.11 data frame. Drivers leave the "protected" flag on frames that they have decrypted,
 * so the LLC signature alone says whether the body is readable.
 */
export function readWifi(cursor: Cursor, swapped: boolean): Layer {
  if (cursor.lacks(2)) return Layer.Truncated;
  const { data, at } = cursor;
  const kind = data[swapped ? at + 1 : at];
  const flags = data[swapped ? at : at + 1];
  if ((kind & Kind.Mask) !== Kind.Data) return Layer.NotIp;
  let length: number = Wifi.Bytes;
  if ((flags & Flag.BetweenStations) === Flag.BetweenStations) length += Wifi.FourthAddressBytes;
  if (cursor.lacks(length + Snap.Bytes)) return Layer.Truncated;
  // Some access points drop the QoS field from frames that they tunnel, yet keep the subtype.
  if (kind & Kind.Qos && !startsLlc(cursor, length)) {
    if (data[at + length] & Wifi.Aggregate) length += Wifi.SubframeBytes;
    length += flags & Flag.HtControl ? Wifi.QosBytes + Wifi.HtControlBytes : Wifi.QosBytes;
  }
  // Some drivers pad the header to a whole word.
  const body = startsLlc(cursor, length) ? length : (length + 3) & ~3;
  if ((flags & Flag.Protected) === 0 || startsLlc(cursor, body)) return cursor.pass(body, Layer.Llc);
  // Some leave CCMP's header in front of what they have decrypted.
  const afterCipher = length + Wifi.CipherHeaderBytes;
  if (cursor.lacks(afterCipher + Snap.Bytes)) return Layer.Truncated;
  return startsLlc(cursor, afterCipher) ? cursor.pass(afterCipher, Layer.Llc) : Layer.Encrypted;
}

function startsLlc(cursor: Cursor, offset: number): boolean {
  return !cursor.lacks(offset + Snap.Bytes) && u24(cursor.data, cursor.at + offset) === Snap.Signature;
}
