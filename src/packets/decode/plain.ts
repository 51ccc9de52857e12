import { Transport } from '../../base/net/transports.js';
import { Ipv4, setIpv4Addresses } from './ipv4.js';
import { Ipv6 } from './ipv6.js';
import { Ethernet, Vlan } from './link/ethernet.js';
import { EtherType } from './link/types.js';
import type { Packet } from './packet.js';
import { setPayload, Tcp, Udp } from './transport-header.js';

// The short cut for nearly every frame: Ethernet with one tag at most, IP without options, extensions
// or fragments, and a sound TCP or UDP header. Straight-line code and whole-word reads make it twice
// as fast as the layers' own readers, with which it must agree. It leaves all else to them.

const PLAIN_IPV4 = (Ipv4.Version << 4) | (Ipv4.MinBytes / 4);
const SHORTEST_FRAME = Ethernet.Bytes + Ipv4.MinBytes + Udp.Bytes;

/** `view` covers the same bytes as `packet.data`. Answers whether the frame was plain, and is now decoded. */
export function readPlainFrame(packet: Packet, view: DataView): boolean {
  const { frameStart, frameEnd } = packet;
  if (frameStart + SHORTEST_FRAME > frameEnd) return false;
  let at = frameStart + Ethernet.Bytes;
  let type = view.getUint16(frameStart + Ethernet.Type);
  packet.depth = 0;
  packet.vlan = 0;
  packet.segment = 0;
  if (type === EtherType.Vlan) {
    packet.vlan = view.getUint16(at) & Vlan.IdMask;
    type = view.getUint16(at + Vlan.Type);
    at += Vlan.Bytes;
  }
  let wireEnd: number;
  if (type === EtherType.Ipv4 && view.getUint8(at) === PLAIN_IPV4) {
    if (view.getUint16(at + Ipv4.Fragment) & (Ipv4.MoreFragments | Ipv4.OffsetMask)) return false;
    setIpv4Addresses(packet, view.getInt32(at + Ipv4.Source), view.getInt32(at + Ipv4.Destination));
    packet.ipId = view.getUint16(at + Ipv4.Id);
    packet.hopLimit = view.getUint8(at + Ipv4.TimeToLive);
    packet.transport = view.getUint8(at + Ipv4.Protocol);
    wireEnd = at + view.getUint16(at + Ipv4.Length);
    at += Ipv4.MinBytes;
  } else if (type === EtherType.Ipv6 && view.getUint8(at) >> 4 === Ipv6.Version && at + Ipv6.Bytes <= frameEnd) {
    readIpv6Addresses(packet, view, at + Ipv6.Addresses);
    packet.ipId = 0;
    packet.hopLimit = view.getUint8(at + Ipv6.HopLimit);
    packet.transport = view.getUint8(at + Ipv6.NextHeader);
    wireEnd = at + Ipv6.Bytes + view.getUint16(at + Ipv6.PayloadLength);
    at += Ipv6.Bytes;
  } else return false;
  return readPlainTransport(packet, view, at, wireEnd);
}

function readIpv6Addresses(packet: Packet, view: DataView, at: number): void {
  const { addresses } = packet;
  addresses[0] = view.getInt32(at);
  addresses[1] = view.getInt32(at + 4);
  addresses[2] = view.getInt32(at + 8);
  addresses[3] = view.getInt32(at + 12);
  addresses[4] = view.getInt32(at + 16);
  addresses[5] = view.getInt32(at + 20);
  addresses[6] = view.getInt32(at + 24);
  addresses[7] = view.getInt32(at + 28);
  packet.isIpv6 = true;
}

function readPlainTransport(packet: Packet, view: DataView, at: number, wireEnd: number): boolean {
  const end = Math.min(wireEnd, packet.frameEnd);
  let payload = at + Udp.Bytes;
  if (packet.transport === Transport.Tcp && at + Tcp.MinBytes <= end) {
    payload = at + 4 * (view.getUint8(at + Tcp.HeaderWords) >> 4);
    if (payload < at + Tcp.MinBytes || payload > wireEnd) return false;
    packet.tcpFlags = view.getUint8(at + Tcp.Flags);
    packet.sequence = view.getInt32(at + Tcp.Sequence);
    packet.acknowledgement = view.getInt32(at + Tcp.Acknowledgement);
  } else if (packet.transport === Transport.Udp && payload <= end && at + view.getUint16(at + Udp.Length) === wireEnd) {
    packet.tcpFlags = 0;
    packet.sequence = 0;
    packet.acknowledgement = 0;
  } else return false;
  const ports = view.getInt32(at);
  packet.sourcePort = ports >>> 16;
  packet.destinationPort = ports & 0xffff;
  packet.transportStart = at;
  setPayload(packet, payload, end, wireEnd);
  return true;
}
