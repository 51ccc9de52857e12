import { i32, u16 } from '../../base/memory/bytes.js';
import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import { readIpv6Body } from './ipv6.js';
import { Decoded, type Packet } from './packet.js';
import { readTransport } from './transport-header.js';

// A frame of `LinkType.Datagram`: what the defragmenter knows of a datagram, then its IP payload as
// far as that is contiguous. It refers to nothing outside itself, so it can go to another thread.
//
//   | addresses 32 | id 4 | length 4 | vlan 2 | transport | hop limit | depth | is IPv6 | 2 unused |
//   | segment 4 | payload...

export const enum Datagram {
  Id = 32,
  Length = 36,
  Vlan = 40,
  Transport = 42,
  HopLimit = 43,
  Depth = 44,
  IsIpv6 = 45,
  Segment = 48,
  Bytes = 52,
}

function putWord(data: Uint8Array, at: number, word: number): void {
  data[at] = word >> 24;
  data[at + 1] = word >> 16;
  data[at + 2] = word >> 8;
  data[at + 3] = word;
}

/** All but the length, which a fragment does not know. */
export function writeDatagramHeader(fragment: Packet, data: Uint8Array, at: number): void {
  for (let word = 0; word < 2 * ADDRESS_WORDS; word++) putWord(data, at + 4 * word, fragment.addresses[word]);
  putWord(data, at + Datagram.Id, fragment.ipId);
  putWord(data, at + Datagram.Segment, fragment.segment);
  data[at + Datagram.Vlan] = fragment.vlan >> 8;
  data[at + Datagram.Vlan + 1] = fragment.vlan;
  data[at + Datagram.Transport] = fragment.transport;
  data[at + Datagram.HopLimit] = fragment.hopLimit;
  data[at + Datagram.Depth] = fragment.depth;
  data[at + Datagram.IsIpv6] = fragment.isIpv6 ? 1 : 0;
}

export function writeDatagramLength(data: Uint8Array, at: number, length: number): void {
  putWord(data, at + Datagram.Length, length);
}

export function readDatagram(packet: Packet): Decoded {
  const { data, frameStart: at, frameEnd: end } = packet;
  const body = at + Datagram.Bytes;
  if (body > end) return Decoded.Truncated;
  for (let word = 0; word < 2 * ADDRESS_WORDS; word++) packet.addresses[word] = i32(data, at + 4 * word);
  packet.ipId = i32(data, at + Datagram.Id);
  packet.vlan = u16(data, at + Datagram.Vlan);
  packet.segment = i32(data, at + Datagram.Segment);
  packet.transport = data[at + Datagram.Transport];
  packet.hopLimit = data[at + Datagram.HopLimit];
  packet.depth = data[at + Datagram.Depth];
  packet.isIpv6 = data[at + Datagram.IsIpv6] !== 0;
  if (body === end) return Decoded.Truncated;
  const wireEnd = Math.max(end, body + i32(data, at + Datagram.Length));
  if (!packet.isIpv6) return readTransport(packet, body, end, wireEnd);
  const result = readIpv6Body(packet, body, end, wireEnd);
  // Fragments nest only through a tunnel, so the tunnel depth bounds how often bytes are reassembled.
  return result === Decoded.Fragment ? Decoded.Malformed : result;
}
