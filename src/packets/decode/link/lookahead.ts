import { u16 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { Ipv4 } from '../ipv4.js';
import { Ipv6 } from '../ipv6.js';
import { Ethernet, TYPE_BYTES, Vlan } from './ethernet.js';
import { EtherType, layerOfEtherType } from './types.js';

// Evidence for the places where no field says what follows. Offsets count from the cursor, which does not move.

const MAX_TAGS = 4;
/** Ethernet pads a shorter payload to this. */
const MIN_PAYLOAD_BYTES = 46;
const FCS_BYTES = 4;

/** The offset of the first EtherType, from the one at `offset` on, that is not a VLAN tag's. It may be past the end. */
export function skipTags(cursor: Cursor, offset: number): number {
  let at = offset;
  for (let tags = 0; tags < MAX_TAGS && layerOfEtherType(typeAt(cursor, at)) === Layer.Vlan; tags++) at += Vlan.Bytes;
  return at;
}

/** 0 past the end. */
export function typeAt(cursor: Cursor, offset: number): number {
  return cursor.lacks(offset + TYPE_BYTES) ? 0 : u16(cursor.data, cursor.at + offset);
}

/** Whether an IP header of this EtherType is at `offset`, and its length accounts for the rest of the frame. */
export function isWholeIp(cursor: Cursor, offset: number, type: number): boolean {
  if (cursor.lacks(offset + Ipv4.MinBytes)) return false;
  const { data } = cursor;
  const at = cursor.at + offset;
  const version = data[at] >> 4;
  let length: number;
  if (type === EtherType.Ipv4 && version === Ipv4.Version) length = u16(data, at + Ipv4.Length);
  else if (type === EtherType.Ipv6 && version === Ipv6.Version)
    length = Ipv6.Bytes + u16(data, at + Ipv6.PayloadLength);
  else return false;
  const rest = cursor.wireEnd - at;
  return length >= Ipv4.MinBytes && length <= rest && rest <= Math.max(length, MIN_PAYLOAD_BYTES) + FCS_BYTES;
}

/** Whether an Ethernet frame is at `offset` whose type, IP version and IP length all agree. */
export function isEthernetWithIp(cursor: Cursor, offset: number): boolean {
  const type = skipTags(cursor, offset + Ethernet.Type);
  return isWholeIp(cursor, type + TYPE_BYTES, typeAt(cursor, type));
}
