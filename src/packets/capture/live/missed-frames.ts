import type { SocketCounts } from './backend.js';
import { framesCarried, linkOf } from './links.js';

/** An interface counts a frame just before a socket has it, so a loss must show at this many looks in a row. */
const LOOKS = 5;

/**
 * What was lost on one interface, for a back end that cannot ask its socket: the frames that the interface counted and
 * that never came. It outlives each socket, and so takes in the gaps between them.
 */
export class MissedFrames {
  /** The back end raises these for each frame that came, and each for which its worker had no room. */
  seen = 0;
  unplaced = 0;
  private missed = 0;
  private looks = 0;
  private sockets = 0;
  /** The interface whose counters are followed, and how far they are ahead of ours. */
  private index: number | undefined;
  private offset = 0;
  private readonly shortfalls: number[] = new Array(LOOKS).fill(0);

  constructor(private readonly name: string) {}

  /** An interface that is made again has new counters. */
  opened(): void {
    this.sockets++;
    const index = linkOf(this.name)?.index;
    if (index !== this.index) this.offset = framesCarried(this.name) - this.seen - this.missed;
    this.index = index;
  }

  /** Never falls, and counts no frame that may yet come. */
  dropped(): number {
    return this.missed + this.unplaced;
  }

  /** Call it regularly. */
  look(): SocketCounts {
    const carried = this.carried();
    // By then the socket has been read to its end, even after a stall of this thread.
    setImmediate(() => {
      this.shortfalls[this.looks % LOOKS] = carried - this.seen;
      this.missed = Math.max(this.missed, Math.min(...this.shortfalls));
    });
    return { queued: carried - this.missed, read: this.seen, emptyReads: ++this.looks };
  }

  /** With no socket left, what has not come never will. */
  closed(): void {
    if (--this.sockets === 0) this.missed = Math.max(this.missed, this.carried() - this.seen);
  }

  private carried(): number {
    return linkOf(this.name)?.index === this.index ? framesCarried(this.name) - this.offset : 0;
  }
}
