import { u16 } from '../../memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { layerOfEtherType } from '../link/types.js';

// Data-centre overlays: VXLAN (RFC 7348), its generic protocol extension, and Geneve (RFC 8926).

const enum Vxlan {
  HasNetworkId = 0x08,
  HasNextProtocol = 0x04,
  GpeVersionMask = 0x30,
  NextProtocol = 3,
  Bytes = 8,
}

const enum GpeProtocol {
  Ipv4 = 1,
  Ipv6 = 2,
  Ethernet = 3,
  Mpls = 5,
}

const enum Geneve {
  VersionMask = 0xc0,
  OptionWordsMask = 0x3f,
  Type = 2,
  Bytes = 8,
}

export function readVxlan(cursor: Cursor): Layer {
  if (cursor.lacks(Vxlan.Bytes)) return Layer.Truncated;
  return cursor.data[cursor.at] & Vxlan.HasNetworkId ? cursor.pass(Vxlan.Bytes, Layer.Ethernet) : Layer.NotIp;
}

export function readVxlanGpe(cursor: Cursor): Layer {
  if (cursor.lacks(Vxlan.Bytes)) return Layer.Truncated;
  const { data, at } = cursor;
  if (data[at] & Vxlan.GpeVersionMask) return Layer.NotIp;
  if ((data[at] & Vxlan.HasNextProtocol) === 0) return Layer.Vxlan;
  switch (data[at + Vxlan.NextProtocol]) {
    case GpeProtocol.Ipv4:
    case GpeProtocol.Ipv6:
      return cursor.pass(Vxlan.Bytes, Layer.Ip);
    case GpeProtocol.Ethernet:
      return cursor.pass(Vxlan.Bytes, Layer.Ethernet);
    case GpeProtocol.Mpls:
      return cursor.pass(Vxlan.Bytes, Layer.Mpls);
    default:
      return Layer.NotIp;
  }
}

export function readGeneve(cursor: Cursor): Layer {
  if (cursor.lacks(Geneve.Bytes)) return Layer.Truncated;
  const { data, at } = cursor;
  if (data[at] & Geneve.VersionMask) return Layer.NotIp;
  const length = Geneve.Bytes + 4 * (data[at] & Geneve.OptionWordsMask);
  return cursor.pass(length, layerOfEtherType(u16(data, at + Geneve.Type)));
}
