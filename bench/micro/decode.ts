import type { Settings } from '../../src/base/settings/settings.js';
import { campusTraffic, ethernet, IpProtocol, ip, udpDatagram } from '../../src/generator/index.js';
import { Decoder } from '../../src/packets/decode/decoder.js';
import { LinkType } from '../../src/packets/decode/link/types.js';
import { Packet } from '../../src/packets/decode/packet.js';
import type { Case } from './case.js';

const ETHERNET_BYTES = 14;
const VXLAN = { from: '10.0.0.1:50000', to: '10.0.0.2:4789', header: [8, 0, 0, 0, 0, 0, 1, 0] };

export function openingFrames(): Uint8Array[] {
  return Array.from(campusTraffic({ flows: 1000, seconds: 3, seed: 1, bulk: 0 }), ({ data }) => data);
}

function inVxlan(frame: Uint8Array): Uint8Array {
  const datagram = udpDatagram(VXLAN.from, VXLAN.to, [...VXLAN.header, ...frame]);
  return ethernet(ip('10.0.0.1', '10.0.0.2', IpProtocol.Udp, datagram));
}

/** The frames lie in one buffer, as in a batch. */
function decoding(name: string, frames: Uint8Array[], decoder: Decoder): Case {
  const lengths = Int32Array.from(frames, ({ length }) => length);
  const packet = new Packet();
  packet.data = new Uint8Array(Buffer.concat(frames));
  packet.linkType = LinkType.Ethernet;
  function run(): number {
    let payloadBytes = 0;
    for (let frame = 0, at = 0; frame < lengths.length; at += lengths[frame++]) {
      packet.frameStart = at;
      packet.frameEnd = at + lengths[frame];
      packet.wireBytes = lengths[frame];
      decoder.decode(packet);
      payloadBytes += packet.payloadLength;
    }
    return payloadBytes;
  }
  return { name, unit: 'packet', operations: frames.length, run };
}

export function* decodeCases({ capture }: Settings): Generator<Case> {
  const decoder = new Decoder({ tunnelDepth: capture.tunnel_depth });
  const frames = openingFrames();
  const tagged = frames.map((frame) => ethernet(frame.subarray(ETHERNET_BYTES), { vlan: 7 }));
  yield decoding('Ethernet, IPv4 and IPv6', frames, decoder);
  yield decoding('With a VLAN tag', tagged, decoder);
  yield decoding('Inside VXLAN', frames.map(inVxlan), decoder);
}
