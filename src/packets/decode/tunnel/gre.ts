import { i32, u16 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { isEthernetWithIp } from '../link/lookahead.js';
import { Metadata } from '../link/tags.js';
import { EtherType, layerOfEtherType } from '../link/types.js';

// GRE (RFC 2784 and 2890), PPTP's version 1 of it (RFC 2637), NVGRE (RFC 7637), and what vendors carry in it.

const enum Gre {
  Type = 2,
  TypeBytes = 2,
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

/** Aruba's access points use a type for each network that they serve. */
const enum Aruba {
  First = 0x8200,
  Last = 0x8370,
  StepMask = 0x000f,
  Other = 0x9000,
}

const enum Nvgre {
  FlowIdBits = 8,
  /** Lower ones are reserved. */
  FirstSubnet = 0x1000,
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
  const key = cursor.at + length;
  if (flags & Flag.Key) length += Gre.FieldBytes;
  if (flags & Flag.Sequence) length += Gre.FieldBytes;
  if (version === 1 && flags & Flag.Acknowledgement) length += Gre.FieldBytes;
  if (cursor.lacks(length)) return Layer.Truncated;
  const type = u16(cursor.data, cursor.at + Gre.Type);
  // PPTP's key holds a length, and a mirror's names its session: neither is the same in both directions.
  if (flags & Flag.Key && version === 0 && type !== Gre.Erspan && type !== Gre.Erspan3)
    cursor.segment = segmentOfKey(i32(cursor.data, key), type, flags);
  return cursor.pass(length, layerOfType(type, flags));
}

/** NVGRE's key ends in a byte that each sender picks for a flow. Only its range tells it from a plain bridge's key. */
function segmentOfKey(key: number, type: number, flags: number): number {
  const subnet = key >>> Nvgre.FlowIdBits;
  const isNvgre = type === EtherType.Bridged && flags === Flag.Key && subnet >= Nvgre.FirstSubnet;
  return isNvgre ? subnet << Nvgre.FlowIdBits : key;
}

function layerOfType(type: number, flags: number): Layer {
  // ERSPAN I shares its type with II and has no header: only the sequence flag tells them apart.
  if (type === Gre.Erspan) return flags & Flag.Sequence ? Layer.Erspan2 : Layer.Ethernet;
  if (type === Gre.Erspan3) return Layer.Erspan3;
  if (type === EtherType.CiscoMetadata) return Layer.GreMetadata;
  const isAruba = type === Aruba.Other || (type >= Aruba.First && type <= Aruba.Last && (type & Aruba.StepMask) === 0);
  return isAruba ? Layer.Aruba : layerOfEtherType(type);
}

/** In GRE, the payload's type comes before Cisco's MetaData. On Ethernet it comes after. */
export function readGreMetadata(cursor: Cursor): Layer {
  if (cursor.lacks(Gre.TypeBytes + Metadata.Bytes)) return Layer.Truncated;
  const { data, at } = cursor;
  const length = Gre.TypeBytes + Metadata.Bytes + 4 * data[at + Gre.TypeBytes + Metadata.Words];
  return cursor.pass(length, layerOfEtherType(u16(data, at)));
}

/** An access point sends 802.11 frames, or Ethernet ones where it converts them itself. */
export function readAruba(cursor: Cursor): Layer {
  return isEthernetWithIp(cursor, 0) ? Layer.Ethernet : Layer.Wifi;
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
