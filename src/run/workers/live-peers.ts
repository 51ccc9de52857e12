import { FrameRing } from '../../packets/capture/frame-ring.js';
import { Counter } from '../../packets/counters.js';
import { ownerOf, type PacketHead } from '../../packets/decode/packet.js';
import type { Peers } from '../../packets/pipeline/peers.js';

/**
 * Workers among which the kernel shares frames out, by their outer addresses. A frame whose inner addresses
 * belong to another worker, as in a tunnel, is handed on. Without inboxes, each keeps what it is given.
 */
export class LivePeers implements Peers {
  readonly countsFrames = true;
  private readonly inboxes: FrameRing[];

  constructor(
    private readonly index: number,
    inboxes: SharedArrayBuffer[],
    private readonly counters: Float64Array[],
  ) {
    this.inboxes = inboxes.map((memory) => new FrameRing(memory));
  }

  keeps(packet: PacketHead): boolean {
    const { index, inboxes } = this;
    const owner = inboxes.length === 0 ? index : ownerOf(packet, inboxes.length);
    if (owner === index) return true;
    this.counters[index][inboxes[owner].push(packet.whole()) ? Counter.HandedOff : Counter.HandOffDropped] +=
      packet.frames;
    return false;
  }

  keepsFragment(packet: PacketHead): boolean {
    return this.keeps(packet);
  }

  linkTotal(counter: Counter): number {
    let total = 0;
    for (let peer = 0; peer < this.counters.length; peer++) total += this.counters[peer][counter];
    return total;
  }

  /** The wall clock keeps live workers together. */
  synchronise(): void {}
}
