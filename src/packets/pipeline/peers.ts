import type { Counter } from '../counters.js';
import type { PacketHead } from '../decode/packet.js';

/** The other workers on the same traffic. Each flow belongs to one of them, by `ownerOf`. */
export interface Peers {
  /** False where every worker reads every frame, and another counts them. */
  readonly countsFrames: boolean;
  /** Whether this worker goes on with a whole packet. If not, its owner has it too. */
  keeps(packet: PacketHead): boolean;
  keepsFragment(packet: PacketHead): boolean;
  /** A counter of frames over the whole link, where this worker has read `own`. */
  linkTotal(counter: Counter, own: number): number;
  /** Returns when the others have come as far in the traffic's time, so that what their flows told is there. */
  synchronise(): void;
}

export const NO_PEERS: Peers = {
  countsFrames: true,
  keeps: () => true,
  keepsFragment: () => true,
  linkTotal: (_counter, own) => own,
  synchronise: () => {},
};
