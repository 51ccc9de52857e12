import { Layer } from '../cursor.js';
import { type Packet, Transport } from '../packet.js';

// Which tunnel a packet's protocol or ports announce. The tunnel's reader then checks its header.
// The tables hold a Layer, and start as all `NotIp`.

const BY_PROTOCOL = new Uint8Array(0x100);
BY_PROTOCOL[4] = Layer.Ip;
BY_PROTOCOL[41] = Layer.Ip;
BY_PROTOCOL[47] = Layer.Gre;
BY_PROTOCOL[137] = Layer.Mpls;

const BY_PORT = new Uint8Array(0x10000);
BY_PORT[2152] = Layer.Gtp;
BY_PORT[4754] = Layer.Gre;
BY_PORT[4789] = Layer.Vxlan;
BY_PORT[4790] = Layer.VxlanGpe;
BY_PORT[5247] = Layer.Capwap;
BY_PORT[6081] = Layer.Geneve;
BY_PORT[6635] = Layer.Mpls;
// Linux's default for VXLAN, which is older than the assigned port.
BY_PORT[8472] = Layer.Vxlan;
BY_PORT[37008] = Layer.Tzsp;

/** What the payload would start with, or `NotIp` for a packet that is no tunnel. */
export function tunnelOf(packet: Packet): Layer {
  if (packet.transport !== Transport.Udp) return BY_PROTOCOL[packet.transport];
  const asked = BY_PORT[packet.destinationPort];
  const answering = BY_PORT[packet.sourcePort];
  // The other tunnels send to their port in both directions, from one that is a hash.
  return asked === Layer.NotIp && (answering === Layer.Gtp || answering === Layer.Capwap) ? answering : asked;
}
