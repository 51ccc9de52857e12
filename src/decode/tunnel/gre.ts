import { u16 } from '../../memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { layerOfEtherType } from '../link/types.js';

// GRE (RFC 2784 and 2890), PPTP's version 1 of it (RFC 2637), and the ERSPAN mirrors that ride on it.

const enum Gre {
  Type = 2,
  Bytes = 4,
  FieldBytes = 4,
  Erspan = 0x88be,
  Erspan3 = 0x22eb,
}

const enum Flag {
  Checksum = 0x8000,
  Routing = 0x4000,
  Key = 0x2000,
  Sequence = 0x1000,
  Acknowledgement = 0x0080,
  Version = 0x0007,
}

const enum Erspan {
  Type2Bytes = 8,
  Type3Flags = 10,
  Type3Bytes = 12,
  HasPlatformHeader = 1,
  PlatformBytes = 8,
  FrameTypeMask = 0x7c00,
  IpFrame = 0x0800,
}

export function readGre(cursor: Cursor): Layer {
  if (cursor.lacks(Gre.Bytes)) return Layer.Truncated;
  const flags = u16(cursor.data, cursor.at);
  const version = flags & Flag.Version;
  if (version > 1 || flags & Flag.Routing) return Layer.NotIp;
  let length: number = Gre.Bytes;
  if (flags & Flag.Checksum) length += Gre.FieldBytes;
  if (flags & Flag.Key) length += Gre.FieldBytes;
  if (flags & Flag.Sequence) length += Gre.FieldBytes;
  if (version === 1 && flags & Flag.Acknowledgement) length += Gre.FieldBytes;
  return cursor.pass(length, layerOfType(u16(cursor.data, cursor.at + Gre.Type), flags));
}

function layerOfType(type: number, flags: number): Layer {
  // ERSPAN I shares its type with II and has no header: only the sequence flag tells them apart.
  if (type === Gre.Erspan) return flags & Flag.Sequence ? Layer.Erspan2 : Layer.Ethernet;
  return type === Gre.Erspan3 ? Layer.Erspan3 : layerOfEtherType(type);
}

export function readErspan2(cursor: Cursor): Layer {
  return cursor.pass(Erspan.Type2Bytes, Layer.Ethernet);
}

export function readErspan3(cursor: Cursor): Layer {
  if (cursor.lacks(Erspan.Type3Bytes)) return Layer.Truncated;
  const flags = u16(cursor.data, cursor.at + Erspan.Type3Flags);
  const length = Erspan.Type3Bytes + (flags & Erspan.HasPlatformHeader ? Erspan.PlatformBytes : 0);
  return cursor.pass(length, (flags & Erspan.FrameTypeMask) === Erspan.IpFrame ? Layer.Ip : Layer.Ethernet);
}
