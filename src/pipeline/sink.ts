import type { Packet } from '../decode/packet.js';

/** Where decoded packets go: to this thread's flows, or to other threads. */
export interface PacketSink {
  /** The packet's bytes are valid until its source reads again. */
  process(packet: Packet): void;
  /** A new second has begun. */
  advance(tick: number, seconds: number): void;
  /** A batch has ended. */
  flush(): void;
  /** The input has ended. */
  finish(): void;
}
