import { FrameRing } from '../capture/frame-ring.js';
import { Counter } from '../counters.js';
import { ownerOf, type Packet } from '../decode/packet.js';

/**
 * Workers that the kernel deals frames to, by their outer addresses. A frame whose inner addresses
 * belong to another worker, as in a tunnel, is handed on. Without inboxes, each keeps what it is dealt.
 */
export class Peers {
  /** Frames that others handed to this worker. */
  readonly inbox: FrameRing | undefined;
  private readonly inboxes: FrameRing[];

  constructor(
    readonly index: number,
    inboxes: SharedArrayBuffer[],
    private readonly counters: Float64Array[],
  ) {
    this.inboxes = inboxes.map((memory) => new FrameRing(memory));
    this.inbox = this.inboxes[index];
  }

  /** Answers true when the packet is another worker's, and has gone to it. */
  handsOff(packet: Packet): boolean {
    const owner = this.inbox === undefined ? this.index : ownerOf(packet, this.inboxes.length);
    if (owner === this.index) return false;
    this.counters[this.index][this.inboxes[owner].push(packet) ? Counter.HandedOff : Counter.HandOffDropped] +=
      packet.frames;
    return true;
  }

  linkPackets(): number {
    let packets = 0;
    for (let peer = 0; peer < this.counters.length; peer++) packets += this.counters[peer][Counter.Packets];
    return packets;
  }
}
