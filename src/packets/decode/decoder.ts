import { Transport } from '../../base/net/transports.js';
import { Cursor, Layer } from './cursor.js';
import { readDatagram } from './datagram.js';
import { Ipv4, readIpv4 } from './ipv4.js';
import { Ipv6, readIpv6 } from './ipv6.js';
import { walkToIp } from './layers.js';
import { LinkType, layerOfLinkType } from './link/types.js';
import { Decoded, type Packet } from './packet.js';
import { readPlainFrame } from './plain.js';
import { tunnelOf } from './tunnel/entrance.js';

export { Decoded };

export interface DecoderOptions {
  /** How many tunnels within each other are opened. 0 leaves them closed. */
  tunnelDepth: number;
  /** Whether the same addresses in two segments of an overlay are different hosts. */
  separateSegments?: boolean;
}

/** Finds the innermost flow of a frame. It reads no byte outside the frame, and writes none. */
export class Decoder {
  private readonly tunnelDepth: number;
  private readonly segmentMask: number;
  private readonly cursor = new Cursor();
  private viewed: Uint8Array = new Uint8Array(0);
  private view: DataView = new DataView(this.viewed.buffer);

  constructor(options: DecoderOptions) {
    this.tunnelDepth = options.tunnelDepth;
    this.segmentMask = options.separateSegments ? -1 : 0;
  }

  /** The decoder's fields of `packet` mean something only after `Ok` or `Fragment`. */
  decode = (packet: Packet): Decoded => {
    const isPlain = packet.linkType === LinkType.Ethernet && readPlainFrame(packet, this.viewOf(packet.data));
    if (isPlain && !mayBeTunnel(packet)) return Decoded.Ok;
    packet.whole();
    const result = isPlain ? Decoded.Ok : this.decodeOutermost(packet);
    return result === Decoded.Ok && mayBeTunnel(packet) ? this.openTunnels(packet) : result;
  };

  /** A source keeps its buffer from batch to batch, so a view is seldom made. */
  private viewOf = (data: Uint8Array): DataView => {
    if (data !== this.viewed) {
      this.viewed = data;
      this.view = new DataView(data.buffer, data.byteOffset, data.length);
    }
    return this.view;
  };

  private decodeOutermost = (packet: Packet): Decoded => {
    if (packet.linkType === LinkType.Datagram) return readDatagram(packet);
    const { frameStart, frameEnd } = packet;
    packet.depth = 0;
    packet.vlan = 0;
    packet.segment = 0;
    const wireEnd = Math.max(frameEnd, frameStart + packet.wireBytes);
    const result = this.walk(packet, layerOfLinkType(packet.linkType), frameStart, frameEnd, wireEnd);
    if (result !== Decoded.Ok) return result;
    return readIp(packet, this.cursor.at, frameEnd, wireEnd);
  };

  private openTunnels = (packet: Packet): Decoded => {
    const { cursor } = this;
    let result = Decoded.Ok;
    for (let limit = this.tunnelDepth; result === Decoded.Ok && packet.depth < limit; ) {
      const { payloadStart, payloadEnd, payloadLength, depth } = packet;
      const wireEnd = payloadStart + payloadLength;
      if (this.walk(packet, tunnelOf(packet), payloadStart, payloadEnd, wireEnd) !== Decoded.Ok) break;
      packet.depth = depth + 1;
      result = readIp(packet, cursor.at, payloadEnd, wireEnd);
      if (result === Decoded.Ok || result === Decoded.Fragment) continue;
      // The broken inner packet has overwritten fields. Starting again, to stop a tunnel sooner, spares sound ones a copy.
      limit = depth;
      result = this.decodeOutermost(packet);
    }
    return result;
  };

  /** The packet takes the VLAN and segment that were passed only if the walk reaches IP. */
  private walk = (packet: Packet, first: Layer, start: number, end: number, wireEnd: number): Decoded => {
    const { cursor } = this;
    cursor.data = packet.data;
    cursor.at = start;
    cursor.end = end;
    cursor.wireEnd = wireEnd;
    cursor.vlan = packet.vlan;
    cursor.segment = packet.segment;
    const result = walkToIp(cursor, first);
    if (result !== Decoded.Ok) return result;
    packet.vlan = cursor.vlan;
    packet.segment = cursor.segment & this.segmentMask;
    return result;
  };
}

function mayBeTunnel(packet: Packet): boolean {
  return packet.transport !== Transport.Tcp && tunnelOf(packet) !== Layer.NotIp;
}

function readIp(packet: Packet, at: number, limit: number, wireLimit: number): Decoded {
  if (at >= limit) return Decoded.Truncated;
  const version = packet.data[at] >> 4;
  if (version === Ipv4.Version) return readIpv4(packet, at, limit, wireLimit);
  return version === Ipv6.Version ? readIpv6(packet, at, limit, wireLimit) : Decoded.Malformed;
}
