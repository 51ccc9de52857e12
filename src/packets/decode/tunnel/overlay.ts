import { u16, u24 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { layerOfEtherType } from '../link/types.js';

// Data-centre overlays: VXLAN (RFC 7348), its generic protocol extension, Geneve (RFC 8926), the Network Service
// Header (RFC 8300), and EtherIP (RFC 3378).

const enum Vxlan {
  HasNetworkId = 0x08,
  HasNextProtocol = 0x04,
  GpeVersionMask = 0x30,
  NextProtocol = 3,
  NetworkId = 4,
  Bytes = 8,
}

/** NSH numbers them alike. */
const enum GpeProtocol {
  Ipv4 = 1,
  Ipv6 = 2,
  Ethernet = 3,
  Nsh = 4,
  Mpls = 5,
}

const enum Geneve {
  VersionMask = 0xc0,
  OptionWordsMask = 0x3f,
  Type = 2,
  NetworkId = 4,
  Bytes = 8,
}

const enum Nsh {
  VersionMask = 0xc0,
  Words = 1,
  WordsMask = 0x3f,
  NextProtocol = 3,
  MinBytes = 8,
}

const enum EtherIp {
  Version = 3,
  Bytes = 2,
}

export function readVxlan(cursor: Cursor): Layer {
  if (cursor.lacks(Vxlan.Bytes)) return Layer.Truncated;
  const { data, at } = cursor;
  if ((data[at] & Vxlan.HasNetworkId) === 0) return Layer.NotIp;
  cursor.segment = u24(data, at + Vxlan.NetworkId);
  return cursor.pass(Vxlan.Bytes, Layer.Ethernet);
}

export function readVxlanGpe(cursor: Cursor): Layer {
  if (cursor.lacks(Vxlan.Bytes)) return Layer.Truncated;
  const { data, at } = cursor;
  if (data[at] & Vxlan.GpeVersionMask) return Layer.NotIp;
  if ((data[at] & Vxlan.HasNextProtocol) === 0) return Layer.Vxlan;
  if (data[at] & Vxlan.HasNetworkId) cursor.segment = u24(data, at + Vxlan.NetworkId);
  return cursor.pass(Vxlan.Bytes, layerOfNextProtocol(data[at + Vxlan.NextProtocol]));
}

function layerOfNextProtocol(protocol: number): Layer {
  switch (protocol) {
    case GpeProtocol.Ipv4:
    case GpeProtocol.Ipv6:
      return Layer.Ip;
    case GpeProtocol.Ethernet:
      return Layer.Ethernet;
    case GpeProtocol.Nsh:
      return Layer.Nsh;
    case GpeProtocol.Mpls:
      return Layer.Mpls;
    default:
      return Layer.NotIp;
  }
}

export function readGeneve(cursor: Cursor): Layer {
  if (cursor.lacks(Geneve.Bytes)) return Layer.Truncated;
  const { data, at } = cursor;
  if (data[at] & Geneve.VersionMask) return Layer.NotIp;
  cursor.segment = u24(data, at + Geneve.NetworkId);
  const length = Geneve.Bytes + 4 * (data[at] & Geneve.OptionWordsMask);
  return cursor.pass(length, layerOfEtherType(u16(data, at + Geneve.Type)));
}

/** Its length covers the metadata, of whichever type. */
export function readNsh(cursor: Cursor): Layer {
  if (cursor.lacks(Nsh.MinBytes)) return Layer.Truncated;
  const { data, at } = cursor;
  if (data[at] & Nsh.VersionMask) return Layer.NotIp;
  const length = 4 * (data[at + Nsh.Words] & Nsh.WordsMask);
  return length < Nsh.MinBytes
    ? Layer.Malformed
    : cursor.pass(length, layerOfNextProtocol(data[at + Nsh.NextProtocol]));
}

export function readEtherIp(cursor: Cursor): Layer {
  if (cursor.lacks(EtherIp.Bytes)) return Layer.Truncated;
  return cursor.data[cursor.at] >> 4 === EtherIp.Version ? cursor.pass(EtherIp.Bytes, Layer.Ethernet) : Layer.NotIp;
}
