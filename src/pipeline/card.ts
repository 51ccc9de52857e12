import { setIpv4Addresses } from '../decode/ipv4.js';
import { Address, type Packet } from '../decode/packet.js';
import { Kind } from '../flow/layout.js';

// A decoded packet as words, on its way to another thread. A loop over the addresses would cost as much as all the rest.

export const enum Card {
  Kind,
  Hash,
  Ports,
  /** The IP id in the high half, then ELEPHANT_BIT, then the TCP flags. */
  Flags,
  Sequence,
  Acknowledgement,
  PayloadStart,
  PayloadEnd,
  PayloadLength,
  Seconds,
  Micros,
  Frames,
  WireBytes,
  /** The last word of each address. */
  Source,
  Destination,
  Ipv4Words,
  /** For IPv6 alone, the first three words of each. */
  SourcePrefix = Ipv4Words,
  DestinationPrefix = SourcePrefix + 3,
  MaxWords = DestinationPrefix + 3,
}

const ELEPHANT_BIT = 0x100;

/** `shift` turns an offset in the packet's data into one in the player's. Answers where the card ends. */
export function writeCard(packet: Packet, shift: number, words: Int32Array, at: number): number {
  const { addresses } = packet;
  words[at + Card.Kind] = packet.kind;
  words[at + Card.Hash] = packet.hash;
  words[at + Card.Ports] = (packet.sourcePort << 16) | packet.destinationPort;
  words[at + Card.Flags] = (packet.ipId << 16) | (packet.isElephant ? ELEPHANT_BIT : 0) | packet.tcpFlags;
  words[at + Card.Sequence] = packet.sequence;
  words[at + Card.Acknowledgement] = packet.acknowledgement;
  words[at + Card.PayloadStart] = packet.payloadStart + shift;
  words[at + Card.PayloadEnd] = packet.payloadEnd + shift;
  words[at + Card.PayloadLength] = packet.payloadLength;
  words[at + Card.Seconds] = packet.seconds;
  words[at + Card.Micros] = packet.micros;
  words[at + Card.Frames] = packet.frames;
  words[at + Card.WireBytes] = packet.wireBytes;
  words[at + Card.Source] = addresses[Address.Source + Address.Last];
  words[at + Card.Destination] = addresses[Address.Destination + Address.Last];
  if (!packet.isIpv6) return at + Card.Ipv4Words;
  words[at + Card.SourcePrefix] = addresses[Address.Source];
  words[at + Card.SourcePrefix + 1] = addresses[Address.Source + 1];
  words[at + Card.SourcePrefix + 2] = addresses[Address.Source + 2];
  words[at + Card.DestinationPrefix] = addresses[Address.Destination];
  words[at + Card.DestinationPrefix + 1] = addresses[Address.Destination + 1];
  words[at + Card.DestinationPrefix + 2] = addresses[Address.Destination + 2];
  return at + Card.MaxWords;
}

/** Reads the cards in one player's ring into one packet. */
export class CardReader {
  constructor(
    private readonly words: Int32Array,
    private readonly packet: Packet,
  ) {}

  /** Answers where the card ends. */
  read(at: number): number {
    const { words, packet } = this;
    const { addresses } = packet;
    const kind = words[at + Card.Kind];
    const ports = words[at + Card.Ports];
    const flags = words[at + Card.Flags];
    packet.kind = kind;
    packet.transport = kind & Kind.TransportMask;
    packet.hash = words[at + Card.Hash];
    packet.sourcePort = ports >>> 16;
    packet.destinationPort = ports & 0xffff;
    packet.isElephant = (flags & ELEPHANT_BIT) !== 0;
    packet.tcpFlags = flags & 0xff;
    packet.ipId = flags >>> 16;
    packet.sequence = words[at + Card.Sequence];
    packet.acknowledgement = words[at + Card.Acknowledgement];
    packet.payloadStart = words[at + Card.PayloadStart];
    packet.payloadEnd = words[at + Card.PayloadEnd];
    packet.payloadLength = words[at + Card.PayloadLength];
    packet.seconds = words[at + Card.Seconds];
    packet.micros = words[at + Card.Micros];
    packet.frames = words[at + Card.Frames];
    packet.wireBytes = words[at + Card.WireBytes];
    setIpv4Addresses(packet, words[at + Card.Source], words[at + Card.Destination]);
    if ((kind & Kind.Ipv6) === 0) return at + Card.Ipv4Words;
    packet.isIpv6 = true;
    addresses[Address.Source] = words[at + Card.SourcePrefix];
    addresses[Address.Source + 1] = words[at + Card.SourcePrefix + 1];
    addresses[Address.Source + 2] = words[at + Card.SourcePrefix + 2];
    addresses[Address.Destination] = words[at + Card.DestinationPrefix];
    addresses[Address.Destination + 1] = words[at + Card.DestinationPrefix + 1];
    addresses[Address.Destination + 2] = words[at + Card.DestinationPrefix + 2];
    return at + Card.MaxWords;
  }
}
