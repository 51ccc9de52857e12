import { u16 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';
import { Ipv4 } from '../ipv4.js';
import { Ipv6 } from '../ipv6.js';
import { readVlan, TYPE_BYTES, Vlan } from './ethernet.js';
import { isWholeIp, skipTags, typeAt } from './lookahead.js';
import { layerOfEtherType } from './types.js';

// Linux's cooked headers, which a capture on `any` has.

const enum Sll {
  Type = 14,
  Bytes = 16,
  Version2Bytes = 20,
  /** Linux's protocol number for a frame that starts with LLC. */
  Llc = 4,
}

export function readSll(cursor: Cursor): Layer {
  if (cursor.lacks(Sll.Bytes)) return Layer.Truncated;
  const protocol = u16(cursor.data, cursor.at + Sll.Type);
  cursor.at += Sll.Bytes;
  if (layerOfEtherType(protocol) !== Layer.Vlan) return layerOfProtocol(cursor, protocol);
  // libpcap puts the outermost tag back, and the kernel's protocol number after it.
  const inner = typeAt(cursor, Vlan.Type);
  const next = readVlan(cursor);
  return next > Layer.Encrypted && startsInsideTag(cursor, inner) ? Layer.Vlan : next;
}

export function readSll2(cursor: Cursor): Layer {
  if (cursor.lacks(Sll.Version2Bytes)) return Layer.Truncated;
  const protocol = u16(cursor.data, cursor.at);
  cursor.at += Sll.Version2Bytes;
  return layerOfProtocol(cursor, protocol);
}

function layerOfProtocol(cursor: Cursor, protocol: number): Layer {
  if (protocol === Sll.Llc) return Layer.Llc;
  const layer = layerOfEtherType(protocol);
  return layer !== Layer.NotIp && startsInsideTag(cursor, protocol) ? Layer.Vlan : layer;
}

/**
 * Of a received frame with stacked tags, Linux reports the innermost protocol, yet starts the data at the
 * second tag's id. Such tags end in that same protocol. An IP header can look so by chance, so lengths decide.
 */
function startsInsideTag(cursor: Cursor, protocol: number): boolean {
  const type = skipTags(cursor, Vlan.Type);
  if (typeAt(cursor, type) !== protocol) return false;
  const version = cursor.data[cursor.at] >> 4;
  const couldBeIp = layerOfEtherType(protocol) === Layer.Ip && (version === Ipv4.Version || version === Ipv6.Version);
  return !couldBeIp || isWholeIp(cursor, type + TYPE_BYTES, protocol);
}
