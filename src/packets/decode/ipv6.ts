import { i32, u16 } from '../../base/memory/bytes.js';
import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import { Decoded, type Packet } from './packet.js';
import { readTransport, setPayload } from './transport-header.js';

export const enum Ipv6 {
  Version = 6,
  PayloadLength = 4,
  NextHeader = 6,
  HopLimit = 7,
  Addresses = 8,
  Bytes = 40,
}

/** AH is not passed over: like ESP, it is reported as the transport. */
const enum Extension {
  HopByHop = 0,
  Routing = 43,
  Fragment = 44,
  Destination = 60,
  Length = 1,
  UnitBytes = 8,
  MaxCount = 8,
}

const enum Fragment {
  Offset = 2,
  Id = 4,
  OffsetMask = 0xfff8,
  More = 1,
}

const NO_NEXT_HEADER = 59;

/** `limit` ends the captured bytes, and `wireLimit` ends whatever carried this packet on the wire. */
export function readIpv6(packet: Packet, at: number, limit: number, wireLimit: number): Decoded {
  const body = at + Ipv6.Bytes;
  if (body > limit) return Decoded.Truncated;
  const { data, addresses } = packet;
  for (let word = 0; word < 2 * ADDRESS_WORDS; word++) addresses[word] = i32(data, at + Ipv6.Addresses + 4 * word);
  packet.isIpv6 = true;
  packet.ipId = 0;
  packet.hopLimit = data[at + Ipv6.HopLimit];
  packet.transport = data[at + Ipv6.NextHeader];
  const length = u16(data, at + Ipv6.PayloadLength);
  // Jumbograms, segmentation offload and BIG TCP leave the length 0.
  const wireEnd = length === 0 && packet.transport !== NO_NEXT_HEADER ? wireLimit : body + length;
  return readIpv6Body(packet, body, Math.min(wireEnd, limit), wireEnd);
}

/** The extension headers that `packet.transport` announces, if any, and then the transport. */
export function readIpv6Body(packet: Packet, start: number, end: number, wireEnd: number): Decoded {
  const { data } = packet;
  let at = start;
  for (let count = 0; isExtension(packet.transport); count++) {
    if (count === Extension.MaxCount || at + Extension.UnitBytes > wireEnd) return Decoded.Malformed;
    if (at + Extension.UnitBytes > end) return Decoded.Truncated;
    const isFragmentHeader = packet.transport === Extension.Fragment;
    packet.transport = data[at];
    if (isFragmentHeader && readFragmentHeader(packet, at)) {
      setPayload(packet, at + Extension.UnitBytes, end, wireEnd);
      return Decoded.Fragment;
    }
    at += Extension.UnitBytes * (isFragmentHeader ? 1 : data[at + Extension.Length] + 1);
    if (at > wireEnd) return Decoded.Malformed;
  }
  return readTransport(packet, at, end, wireEnd);
}

function isExtension(next: number): boolean {
  return (
    next === Extension.HopByHop ||
    next === Extension.Routing ||
    next === Extension.Fragment ||
    next === Extension.Destination
  );
}

/** Answers false for an atomic fragment, which is a whole datagram (RFC 6946). */
function readFragmentHeader(packet: Packet, at: number): boolean {
  const field = u16(packet.data, at + Fragment.Offset);
  packet.ipId = i32(packet.data, at + Fragment.Id);
  packet.fragmentOffset = field & Fragment.OffsetMask;
  packet.moreFragments = (field & Fragment.More) !== 0;
  return packet.moreFragments || packet.fragmentOffset > 0;
}
