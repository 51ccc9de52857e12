import { FrameRing } from '../capture/frame-ring.js';
import { Counter } from '../counters.js';
import type { Packet } from '../decode/packet.js';
import { nap } from '../memory/ring.js';

/** How a worker shares the link with the others. */
export interface Peers {
  readonly index: number;
  readonly count: number;
  /** Every worker is shown every frame, and passes over those of others. */
  readonly seeAll: boolean;
  /** Frames that others handed to this worker. */
  readonly inbox: FrameRing | null;
  handOff(packet: Packet, owner: number): void;
  /** All frames of the link so far, of which this worker was shown `shown`. */
  linkPackets(shown: number): number;
  /** This worker has finished every second before `tick`. */
  reached(tick: number): void;
  /** Waits, if it must, until the others have finished the second `tick`. This worker must be past it. */
  awaitTick(tick: number): void;
}

export const FINISHED = 0x7fffffff;
/** Each worker's tick has a cache line of its own. */
export const TICK_STRIDE = 16;

/** Workers that each read the same files, at their own pace. */
export class FilePeers implements Peers {
  readonly seeAll = true;
  readonly inbox = null;
  /** All workers were past this tick when last asked. */
  private passed = -1;

  constructor(
    readonly index: number,
    readonly count: number,
    private readonly ticks: Int32Array,
  ) {}

  handOff(): void {}

  linkPackets(shown: number): number {
    return shown;
  }

  reached(tick: number): void {
    Atomics.store(this.ticks, this.index * TICK_STRIDE, tick);
  }

  awaitTick(tick: number): void {
    if (tick <= this.passed) return;
    for (let peer = 0; peer < this.count; peer++) {
      while (Atomics.load(this.ticks, peer * TICK_STRIDE) <= tick) nap(0.05);
    }
    this.passed = tick;
  }
}

/**
 * Workers that the kernel deals frames to, by their outer addresses. A frame whose inner addresses
 * belong to another worker, as in a tunnel, is handed on. The wall clock keeps them in step.
 */
export class LivePeers implements Peers {
  readonly seeAll = false;
  readonly count: number;
  readonly inbox: FrameRing | null;
  private readonly inboxes: FrameRing[];

  constructor(
    readonly index: number,
    inboxes: SharedArrayBuffer[],
    private readonly counters: Float64Array[],
  ) {
    this.count = counters.length;
    this.inboxes = inboxes.map((memory) => new FrameRing(memory));
    this.inbox = this.inboxes[index] ?? null;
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

  reached(): void {}

  awaitTick(): void {}
}
