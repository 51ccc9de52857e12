import { Transport } from '../../../base/net/transports.js';
import { Layer } from '../cursor.js';
import type { Packet } from '../packet.js';

// Which tunnel a packet's protocol or ports announce. The tunnel's reader then checks its header.
// The table holds a Layer, and starts as all `NotIp`.

const BY_PROTOCOL = new Uint8Array(0x100);
BY_PROTOCOL[4] = Layer.Ip;
BY_PROTOCOL[41] = Layer.Ip;
BY_PROTOCOL[47] = Layer.Gre;
BY_PROTOCOL[97] = Layer.EtherIp;
BY_PROTOCOL[115] = Layer.L2tpOverIp;
BY_PROTOCOL[137] = Layer.Mpls;
BY_PROTOCOL[145] = Layer.Nsh;

const enum Port {
  L2tp = 1701,
  Gtp = 2152,
  Gre = 4754,
  Vxlan = 4789,
  VxlanGpe = 4790,
  Capwap = 5247,
  Geneve = 6081,
  Mpls = 6635,
  /** Linux's default, which is older than the assigned port. */
  LinuxVxlan = 8472,
  Tzsp = 37008,
}

/** A table of all ports would cost a cache miss for each client's. */
function layerOfPort(port: number): Layer {
  switch (port) {
    case Port.L2tp:
      return Layer.L2tpOverUdp;
    case Port.Gtp:
      return Layer.Gtp;
    case Port.Gre:
      return Layer.Gre;
    case Port.Vxlan:
    case Port.LinuxVxlan:
      return Layer.Vxlan;
    case Port.VxlanGpe:
      return Layer.VxlanGpe;
    case Port.Capwap:
      return Layer.Capwap;
    case Port.Geneve:
      return Layer.Geneve;
    case Port.Mpls:
      return Layer.Mpls;
    case Port.Tzsp:
      return Layer.Tzsp;
    default:
      return Layer.NotIp;
  }
}

/** What the payload would start with, or `NotIp` for a packet that is no tunnel. */
export function tunnelOf(packet: Packet): Layer {
  if (packet.transport !== Transport.Udp) return BY_PROTOCOL[packet.transport];
  const asked = layerOfPort(packet.destinationPort);
  const { sourcePort } = packet;
  // The other tunnels send to their port in both directions, from one that is a hash.
  const isAnswer = sourcePort === Port.Gtp || sourcePort === Port.Capwap || sourcePort === Port.L2tp;
  return asked === Layer.NotIp && isAnswer ? layerOfPort(sourcePort) : asked;
}
