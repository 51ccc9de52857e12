import { i32, u16 } from '../../base/memory/bytes.js';
import { Transport } from '../../base/net/transports.js';
import { Decoded, type Packet } from './packet.js';

// In the readers of IP and above, `end` is where the captured bytes stop and `wireEnd` is where
// they would stop had all been captured. `end` is never past `wireEnd`.

const enum Ports {
  Destination = 2,
  Bytes = 4,
}

export const enum Tcp {
  Sequence = 4,
  Acknowledgement = 8,
  HeaderWords = 12,
  Flags = 13,
  /** The fields above end here. */
  NeededBytes = 14,
  MinBytes = 20,
}

export const enum Udp {
  Length = 4,
  Bytes = 8,
}

export function readTransport(packet: Packet, at: number, end: number, wireEnd: number): Decoded {
  packet.transportStart = at;
  if (packet.transport !== Transport.Tcp || at + Tcp.NeededBytes > end) return readOther(packet, at, end, wireEnd);
  const { data } = packet;
  const payload = at + 4 * (data[at + Tcp.HeaderWords] >> 4);
  if (payload < at + Tcp.MinBytes || payload > wireEnd) return Decoded.Malformed;
  packet.sourcePort = u16(data, at);
  packet.destinationPort = u16(data, at + Ports.Destination);
  packet.sequence = i32(data, at + Tcp.Sequence);
  packet.acknowledgement = i32(data, at + Tcp.Acknowledgement);
  packet.tcpFlags = data[at + Tcp.Flags];
  setPayload(packet, payload, end, wireEnd);
  return Decoded.Ok;
}

/** UDP, a portless transport, or TCP cut before its flags. */
function readOther(packet: Packet, at: number, end: number, wireEnd: number): Decoded {
  const { data, transport } = packet;
  packet.tcpFlags = 0;
  packet.sequence = 0;
  packet.acknowledgement = 0;
  if (transport !== Transport.Udp && transport !== Transport.Tcp) {
    packet.sourcePort = 0;
    packet.destinationPort = 0;
    setPayload(packet, at, end, wireEnd);
    return Decoded.Ok;
  }
  const payload = at + (transport === Transport.Udp ? Udp.Bytes : Tcp.MinBytes);
  if (payload > wireEnd) return Decoded.Malformed;
  if (at + Ports.Bytes > end) return Decoded.Truncated;
  packet.sourcePort = u16(data, at);
  packet.destinationPort = u16(data, at + Ports.Destination);
  // UDP's own length may leave a surplus. It is 0 in a jumbogram.
  const stated = transport === Transport.Udp && payload <= end ? at + u16(data, at + Udp.Length) : at;
  if (stated >= payload && stated < wireEnd) setPayload(packet, payload, Math.min(end, stated), stated);
  else setPayload(packet, payload, end, wireEnd);
  return Decoded.Ok;
}

export function setPayload(packet: Packet, at: number, end: number, wireEnd: number): void {
  packet.payloadStart = Math.min(at, end);
  packet.payloadEnd = end;
  packet.payloadLength = wireEnd - at;
}
