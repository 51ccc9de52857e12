import { formatAddress } from '../../src/base/net/address.js';
import { transportName } from '../../src/base/net/transports.js';
import type { TimedFrame } from '../../src/generator/index.js';
import { Decoder } from '../../src/packets/decode/decoder.js';
import { Address, Packet } from '../../src/packets/decode/packet.js';

export function load(frame: TimedFrame, linkType = 1, packet = new Packet()): Packet {
  return Object.assign(packet, {
    data: frame.data,
    frameStart: 0,
    frameEnd: frame.data.length,
    linkType,
    seconds: Math.floor(frame.time / 1e6),
    micros: frame.time % 1e6,
    frames: 1,
    wireBytes: frame.wireLength ?? frame.data.length,
  });
}

export function flowOf(packet: Packet): string {
  const source = formatAddress(packet.addresses, Address.Source, packet.isIpv6);
  const destination = formatAddress(packet.addresses, Address.Destination, packet.isIpv6);
  return `${transportName(packet.transport)} ${source} ${packet.sourcePort} ${destination} ${packet.destinationPort}`;
}

export function payloadOf(packet: Packet): string {
  return Buffer.from(packet.data.subarray(packet.payloadStart, packet.payloadEnd)).toString('latin1');
}

export function decode(frame: TimedFrame, linkType = 1, tunnelDepth = 4) {
  const packet = load(frame, linkType);
  const result = new Decoder({ tunnelDepth }).decode(packet);
  return { result, packet, flow: flowOf(packet), payload: payloadOf(packet) };
}
