import { u16 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { layerOfEtherType } from './types.js';

const enum Ppp {
  AddressAndControl = 0xff03,
  FieldBytes = 2,
  Ipv4 = 0x21,
  Ipv6 = 0x57,
  Mpls = 0x281,
}

const enum Pppoe {
  /** Version 1, type 1, and the code of session data. */
  Session = 0x1100,
  Bytes = 6,
}

const enum Hdlc {
  Unicast = 0x0f00,
  Broadcast = 0x8f00,
  Type = 2,
  Bytes = 4,
}

/** Address and control may be left out, and an odd first byte is a whole protocol field (RFC 1661, 6.5 and 6.6). */
export function readPpp(cursor: Cursor): Layer {
  if (cursor.lacks(Ppp.FieldBytes)) return Layer.Truncated;
  const field = u16(cursor.data, cursor.at);
  if (field === Ppp.AddressAndControl) return cursor.pass(Ppp.FieldBytes, Layer.Ppp);
  if (field === Hdlc.Unicast || field === Hdlc.Broadcast) return Layer.CiscoHdlc;
  const first = field >> 8;
  return first & 1 ? cursor.pass(1, layerOfProtocol(first)) : cursor.pass(Ppp.FieldBytes, layerOfProtocol(field));
}

function layerOfProtocol(protocol: number): Layer {
  if (protocol === Ppp.Ipv4 || protocol === Ppp.Ipv6) return Layer.Ip;
  return protocol === Ppp.Mpls ? Layer.Mpls : Layer.NotIp;
}

export function readPppoe(cursor: Cursor): Layer {
  if (cursor.lacks(Pppoe.Bytes)) return Layer.Truncated;
  return u16(cursor.data, cursor.at) === Pppoe.Session ? cursor.pass(Pppoe.Bytes, Layer.Ppp) : Layer.NotIp;
}

export function readCiscoHdlc(cursor: Cursor): Layer {
  if (cursor.lacks(Hdlc.Bytes)) return Layer.Truncated;
  return cursor.pass(Hdlc.Bytes, layerOfEtherType(u16(cursor.data, cursor.at + Hdlc.Type)));
}
