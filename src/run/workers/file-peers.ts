import { sharedInts } from '../../base/memory/bytes.js';
import type { Counter } from '../../packets/counters.js';
import { ownerOf, type PacketHead } from '../../packets/decode/packet.js';
import type { Peers } from '../../packets/pipeline/peers.js';

/** Each worker's count of steps has a cache line of its own. */
const STRIDE = 16;
const FINISHED = 0x7fffffff;

/** Workers that each read the whole of a capture, and keep the flows that they own. */
export class FilePeers implements Peers {
  readonly countsFrames: boolean;
  private readonly workers: number;
  private step = 0;

  static allocate(workers: number): Int32Array {
    return sharedInts(workers * STRIDE);
  }

  constructor(
    private readonly index: number,
    private readonly steps: Int32Array,
  ) {
    this.countsFrames = index === 0;
    this.workers = steps.length / STRIDE;
  }

  keeps(packet: PacketHead): boolean {
    return ownerOf(packet, this.workers) === this.index;
  }

  /** Only the whole datagram shows whose it is, since it may be a tunnel's. */
  keepsFragment(): boolean {
    return true;
  }

  linkTotal(_counter: Counter, own: number): number {
    return own;
  }

  synchronise(): void {
    const { steps } = this;
    const step = ++this.step;
    this.publish(step);
    for (let at = 0; at < steps.length; at += STRIDE) {
      for (let seen = Atomics.load(steps, at); seen < step; seen = Atomics.load(steps, at))
        Atomics.wait(steps, at, seen);
    }
  }

  /** Nobody need wait for this worker any more. An interrupted read ends at a different place in each. */
  leave(): void {
    this.publish(FINISHED);
  }

  private publish(step: number): void {
    Atomics.store(this.steps, this.index * STRIDE, step);
    Atomics.notify(this.steps, this.index * STRIDE);
  }
}
