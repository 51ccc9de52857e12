import { i32, u16 } from '../../base/memory/bytes.js';
import { IPV4_MAPPED } from '../../base/net/address-words.js';
import { Address, Decoded, type Packet } from './packet.js';
import { readTransport, setPayload } from './transport-header.js';

export const enum Ipv4 {
  Version = 4,
  HeaderWordsMask = 0x0f,
  Length = 2,
  Id = 4,
  Fragment = 6,
  TimeToLive = 8,
  Protocol = 9,
  Source = 12,
  Destination = 16,
  MinBytes = 20,
  MoreFragments = 0x2000,
  OffsetMask = 0x1fff,
}

/** `limit` ends the captured bytes, and `wireLimit` ends whatever carried this packet on the wire. */
export function readIpv4(packet: Packet, at: number, limit: number, wireLimit: number): Decoded {
  if (at + Ipv4.MinBytes > limit) return Decoded.Truncated;
  const { data } = packet;
  const body = at + 4 * (data[at] & Ipv4.HeaderWordsMask);
  const length = u16(data, at + Ipv4.Length);
  // Segmentation offload and BIG TCP leave the length 0.
  const wireEnd = length === 0 ? wireLimit : at + length;
  if (body < at + Ipv4.MinBytes || body > wireEnd) return Decoded.Malformed;
  const end = Math.min(wireEnd, limit);

  setIpv4Addresses(packet, i32(data, at + Ipv4.Source), i32(data, at + Ipv4.Destination));
  packet.ipId = u16(data, at + Ipv4.Id);
  packet.hopLimit = data[at + Ipv4.TimeToLive];
  packet.transport = data[at + Ipv4.Protocol];

  const fragment = u16(data, at + Ipv4.Fragment) & (Ipv4.MoreFragments | Ipv4.OffsetMask);
  if (fragment === 0) return readTransport(packet, body, end, wireEnd);
  packet.fragmentOffset = 8 * (fragment & Ipv4.OffsetMask);
  packet.moreFragments = (fragment & Ipv4.MoreFragments) !== 0;
  setPayload(packet, body, end, wireEnd);
  return Decoded.Fragment;
}

export function setIpv4Addresses(packet: Packet, source: number, destination: number): void {
  const { addresses } = packet;
  addresses[Address.Source] = 0;
  addresses[Address.Source + 1] = 0;
  addresses[Address.Source + 2] = IPV4_MAPPED;
  addresses[Address.Source + Address.Last] = source;
  addresses[Address.Destination] = 0;
  addresses[Address.Destination + 1] = 0;
  addresses[Address.Destination + 2] = IPV4_MAPPED;
  addresses[Address.Destination + Address.Last] = destination;
  packet.isIpv6 = false;
}
