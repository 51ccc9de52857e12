import { u16 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { Ipv4 } from '../ipv4.js';
import { Ipv6 } from '../ipv6.js';
import { Ethernet } from './ethernet.js';
import { layerOfEtherType } from './types.js';

const enum Mpls {
  Flags = 2,
  BottomOfStack = 1,
  Bytes = 4,
  ControlWordBytes = 4,
}

/** One label. Nothing names what follows the last, so its first nibble has to tell (RFC 4928). */
export function readMpls(cursor: Cursor): Layer {
  if (cursor.lacks(Mpls.Bytes + 1)) return Layer.Truncated;
  if ((cursor.data[cursor.at + Mpls.Flags] & Mpls.BottomOfStack) === 0) return cursor.pass(Mpls.Bytes, Layer.Mpls);
  cursor.at += Mpls.Bytes;
  const nibble = cursor.data[cursor.at] >> 4;
  if (nibble === Ipv4.Version || nibble === Ipv6.Version) return Layer.Ip;
  return nibble === 0 && hasControlWord(cursor) ? cursor.pass(Mpls.ControlWordBytes, Layer.Ethernet) : Layer.Ethernet;
}

/** A pseudowire's control word is optional (RFC 4448), and many MAC addresses also start with a zero nibble. */
function hasControlWord(cursor: Cursor): boolean {
  if (cursor.lacks(Mpls.ControlWordBytes + Ethernet.Bytes)) return false;
  return layerOfEtherType(u16(cursor.data, cursor.at + Mpls.ControlWordBytes + Ethernet.Type)) !== Layer.NotIp;
}
