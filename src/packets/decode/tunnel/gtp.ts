import { type Cursor, Layer } from '../cursor.js';

// GTP-U: 3GPP TS 29.281, section 5.

const enum Gtp {
  VersionMask = 0xf0,
  /** Version 1, with the bit that tells GTP from GTP'. */
  Version1 = 0x30,
  HasExtension = 0x04,
  /** Any of these flags brings all the optional fields. */
  HasOptions = 0x07,
  MessageType = 1,
  UserData = 0xff,
  Bytes = 8,
  BytesWithOptions = 12,
  MaxExtensions = 8,
}

export function readGtp(cursor: Cursor): Layer {
  if (cursor.lacks(Gtp.BytesWithOptions)) return Layer.Truncated;
  const { data, at } = cursor;
  const flags = data[at];
  if ((flags & Gtp.VersionMask) !== Gtp.Version1 || data[at + Gtp.MessageType] !== Gtp.UserData) return Layer.NotIp;
  cursor.at += flags & Gtp.HasOptions ? Gtp.BytesWithOptions : Gtp.Bytes;
  return flags & Gtp.HasExtension ? passExtensions(cursor) : Layer.Ip;
}

/** An extension starts with its length in words. The byte before it is its type, and 0 ends the chain. */
function passExtensions(cursor: Cursor): Layer {
  for (let count = 0; cursor.data[cursor.at - 1] !== 0; count++) {
    if (cursor.lacks(1)) return Layer.Truncated;
    const length = 4 * cursor.data[cursor.at];
    if (length === 0 || count === Gtp.MaxExtensions) return Layer.Malformed;
    if (cursor.lacks(length)) return Layer.Truncated;
    cursor.at += length;
  }
  return Layer.Ip;
}
