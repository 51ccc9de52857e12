import { u16, u24 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { layerOfTypeOrLength, TYPE_BYTES } from './ethernet.js';

// What switches put between a frame's addresses and its payload, besides VLAN tags. Lengths leave out the tag's own type.

const VN_TAG_BYTES = 4;
/** IEEE 802.1BR. */
const E_TAG_BYTES = 6;
const FABRIC_PATH_BYTES = 2;

/** Cisco's MetaData, which holds a security group tag: a version, a length, and that many words of options. */
export const enum Metadata {
  Words = 1,
  Bytes = 2,
}

/** IEEE 802.1AE, clause 9. */
const enum Macsec {
  Version = 0x80,
  HasChannel = 0x20,
  Encrypted = 0x08,
  Bytes = 6,
  ChannelBytes = 8,
}

/** The I-TAG of IEEE 802.1ah. */
const enum Backbone {
  Service = 1,
  Bytes = 4,
}

/** Steps over a tag of `bytes`, and the type that follows it. */
function passTag(cursor: Cursor, bytes: number): Layer {
  if (cursor.lacks(bytes + TYPE_BYTES)) return Layer.Truncated;
  return cursor.pass(bytes + TYPE_BYTES, layerOfTypeOrLength(u16(cursor.data, cursor.at + bytes)));
}

export function readVnTag(cursor: Cursor): Layer {
  return passTag(cursor, VN_TAG_BYTES);
}

export function readETag(cursor: Cursor): Layer {
  return passTag(cursor, E_TAG_BYTES);
}

export function readCiscoMetadata(cursor: Cursor): Layer {
  if (cursor.lacks(Metadata.Bytes)) return Layer.Truncated;
  return passTag(cursor, Metadata.Bytes + 4 * cursor.data[cursor.at + Metadata.Words]);
}

/** IP's own length leaves out the padding and the check value that follow, so the short length is not needed. */
export function readMacsec(cursor: Cursor): Layer {
  if (cursor.lacks(Macsec.Bytes)) return Layer.Truncated;
  const flags = cursor.data[cursor.at];
  if (flags & Macsec.Version) return Layer.Malformed;
  if (flags & Macsec.Encrypted) return Layer.Encrypted;
  return passTag(cursor, flags & Macsec.HasChannel ? Macsec.Bytes + Macsec.ChannelBytes : Macsec.Bytes);
}

export function readBackbone(cursor: Cursor): Layer {
  if (cursor.lacks(Backbone.Bytes)) return Layer.Truncated;
  cursor.segment = u24(cursor.data, cursor.at + Backbone.Service);
  return cursor.pass(Backbone.Bytes, Layer.Ethernet);
}

export function readFabricPath(cursor: Cursor): Layer {
  return cursor.pass(FABRIC_PATH_BYTES, Layer.Ethernet);
}
