import { i32, u16 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { isEthernetWithIp } from '../link/lookahead.js';

// L2TP's data messages: version 2 (RFC 2661, section 3.1) and version 3 (RFC 3931, section 4.1).

const enum Flag {
  Control = 0x8000,
  Length = 0x4000,
  Sequence = 0x0800,
  Offset = 0x0200,
  Version = 0x000f,
}

const enum Version2 {
  Bytes = 6,
  LengthBytes = 2,
  SequenceBytes = 4,
  OffsetBytes = 2,
}

const enum Version3 {
  UdpPrefixBytes = 4,
  SessionBytes = 4,
  /** A cookie of 0, 4 or 8 bytes, and a sublayer of 0 or 4. */
  MaxOptionalBytes = 12,
}

export function readL2tpOverUdp(cursor: Cursor): Layer {
  if (cursor.lacks(Version2.Bytes)) return Layer.Truncated;
  const flags = u16(cursor.data, cursor.at);
  if (flags & Flag.Control) return Layer.NotIp;
  const version = flags & Flag.Version;
  if (version === 3) return cursor.pass(Version3.UdpPrefixBytes, Layer.L2tpOverIp);
  return version === 2 ? passVersion2(cursor, flags) : Layer.NotIp;
}

function passVersion2(cursor: Cursor, flags: number): Layer {
  let length: number = Version2.Bytes;
  if (flags & Flag.Length) length += Version2.LengthBytes;
  if (flags & Flag.Sequence) length += Version2.SequenceBytes;
  if (flags & Flag.Offset) {
    if (cursor.lacks(length + Version2.OffsetBytes)) return Layer.Truncated;
    length += Version2.OffsetBytes + u16(cursor.data, cursor.at + length);
  }
  return cursor.pass(length, Layer.Ppp);
}

/** Only the two ends know which optional fields they agreed on, so each length is tried. Session 0 is control. */
export function readL2tpOverIp(cursor: Cursor): Layer {
  if (cursor.lacks(Version3.SessionBytes)) return Layer.Truncated;
  if (i32(cursor.data, cursor.at) === 0) return Layer.NotIp;
  cursor.at += Version3.SessionBytes;
  for (let length = 0; length <= Version3.MaxOptionalBytes; length += 4) {
    if (isEthernetWithIp(cursor, length)) return cursor.pass(length, Layer.Ethernet);
  }
  return Layer.NotIp;
}
