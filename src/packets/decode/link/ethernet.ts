import { u16, u24 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { layerOfEtherType } from './types.js';

export const TYPE_BYTES = 2;

export const enum Ethernet {
  Type = 12,
  Bytes = 14,
  /** Up to here the type field is an IEEE 802.3 length. */
  MaxLength = 1500,
}

export const enum Vlan {
  Type = 2,
  Bytes = 4,
  IdMask = 0xfff,
}

export const enum Snap {
  /** Both service access points, and the control byte. */
  Signature = 0xaaaa03,
  Organisation = 3,
  Type = 6,
  Bytes = 8,
  /** Besides 0, the one organisation code under which the type is an EtherType (IEEE 802.1H). */
  BridgeTunnel = 0xf8,
}

export function layerOfTypeOrLength(value: number): Layer {
  return value <= Ethernet.MaxLength ? Layer.Llc : layerOfEtherType(value);
}

export function readEthernet(cursor: Cursor): Layer {
  if (cursor.lacks(Ethernet.Bytes)) return Layer.Truncated;
  return cursor.pass(Ethernet.Bytes, layerOfTypeOrLength(u16(cursor.data, cursor.at + Ethernet.Type)));
}

export function readVlan(cursor: Cursor): Layer {
  if (cursor.lacks(Vlan.Bytes)) return Layer.Truncated;
  const { data, at } = cursor;
  cursor.vlan = u16(data, at) & Vlan.IdMask;
  return cursor.pass(Vlan.Bytes, layerOfTypeOrLength(u16(data, at + Vlan.Type)));
}

export function readLlc(cursor: Cursor): Layer {
  const { data, at } = cursor;
  if (cursor.lacks(Snap.Organisation)) return Layer.Truncated;
  if (u24(data, at) !== Snap.Signature) return Layer.NotIp;
  if (cursor.lacks(Snap.Bytes)) return Layer.Truncated;
  const organisation = u24(data, at + Snap.Organisation);
  if (organisation !== 0 && organisation !== Snap.BridgeTunnel) return Layer.NotIp;
  return cursor.pass(Snap.Bytes, layerOfEtherType(u16(data, at + Snap.Type)));
}
