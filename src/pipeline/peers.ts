import { FrameRing } from '../capture/frame-ring.js';
import { Counter } from '../counters.js';
import type { Packet } from '../decode/packet.js';

/**
 * Workers that the kernel deals frames to, by their outer addresses. A frame whose inner addresses
 * belong to another worker, as in a tunnel, is handed on.
 */
export class Peers {
  readonly count: number;
  /** Frames that others handed to this worker. */
  readonly inbox: FrameRing;
  private readonly inboxes: FrameRing[];

  constructor(
    readonly index: number,
    inboxes: SharedArrayBuffer[],
    private readonly counters: Float64Array[],
  ) {
    this.count = counters.length;
    this.inboxes = inboxes.map((memory) => new FrameRing(memory));
    this.inbox = this.inboxes[index];
  }

  handOff(packet: Packet, owner: number): void {
    this.counters[this.index][this.inboxes[owner].push(packet) ? Counter.HandedOff : Counter.HandOffDropped] +=
      packet.frames;
  }

  linkPackets(): number {
    let packets = 0;
    for (let peer = 0; peer < this.count; peer++) packets += this.counters[peer][Counter.Packets];
    return packets;
  }
}
