import { i32 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';

/** The first word of a data channel's header: RFC 5415, section 4.3. */
const enum Capwap {
  /** 0 unless DTLS follows. */
  PreambleShift = 24,
  WordsShift = 19,
  WordsMask = 0x1f,
  NativeFrame = 0x100,
  Fragment = 0x80,
  KeepAlive = 0x08,
  MinBytes = 8,
}

const WIFI_VERSION_MASK = 0x03;

export function readCapwap(cursor: Cursor): Layer {
  if (cursor.lacks(Capwap.MinBytes)) return Layer.Truncated;
  const word = i32(cursor.data, cursor.at);
  if (word >>> Capwap.PreambleShift !== 0 || word & (Capwap.Fragment | Capwap.KeepAlive)) return Layer.NotIp;
  const length = 4 * ((word >> Capwap.WordsShift) & Capwap.WordsMask);
  if (length < Capwap.MinBytes) return Layer.Malformed;
  if ((word & Capwap.NativeFrame) === 0) return cursor.pass(length, Layer.Ethernet);
  if (cursor.lacks(length + 1)) return Layer.Truncated;
  // Cisco swaps the two bytes of frame control, which puts a data frame's direction where version 0 belongs.
  return cursor.pass(length, cursor.data[cursor.at + length] & WIFI_VERSION_MASK ? Layer.SwappedWifi : Layer.Wifi);
}
