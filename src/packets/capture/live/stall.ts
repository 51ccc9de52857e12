import type { SocketCounts } from './backend.js';

/** The kernel hands a frame over within 20 ms. Under `cap`, one that was lost seems to wait for over a second. */
const STALL_MS = 3000;
/** A process that has stood still must get its turn to read before it is judged. */
const LEAST_CHECKS = 4;

/** Notices a socket that has frames, by the kernel's count, and gives its reader none. A busy or dead reader is no stall. */
export class StallDetector {
  /** For each socket: its counts at the last check, and for how long frames have waited with none read. */
  private readonly watched: { last: SocketCounts; since: number; checks: number }[] = [];

  /** Call it regularly. Answers how many frames wait in stalled sockets. */
  check(sockets: SocketCounts[], now: number): number {
    let stuck = 0;
    for (const [i, counts] of sockets.entries()) {
      const socket = this.watched[i];
      const isWaiting = socket !== undefined && socket.last.queued > counts.read && socket.last.read === counts.read;
      if (!isWaiting) {
        this.watched[i] = { last: counts, since: now, checks: 0 };
        continue;
      }
      if (counts.emptyReads > socket.last.emptyReads) socket.checks++;
      socket.last = counts;
      if (socket.checks >= LEAST_CHECKS && now - socket.since >= STALL_MS) stuck += counts.queued - counts.read;
    }
    return stuck;
  }
}
