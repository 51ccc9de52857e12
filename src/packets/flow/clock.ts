/** Packets from several interfaces or queues may be this many seconds out of order. */
const JITTER = 2;
/** After this many late frames in a row, time is taken to have been set back. */
const PATIENCE = 500;

/** Turns packet time, which may jump either way, into a count of seconds that only moves forward. */
export class PacketClock {
  tick = 0;
  /** The Unix second that `tick` stands for. */
  seconds = 0;
  private isSet = false;
  private lateFrames = 0;

  /** A silence longer than `horizon` seconds outlasts every time-out, so it counts as no longer than that. */
  constructor(private readonly horizon: number) {}

  /** Answers true when `tick` has moved. A leap that the `next` frame's time takes back is a wild stamp, and ignored. */
  observe(seconds: number, next: number = seconds): boolean {
    if (this.isSet && Math.abs(next - this.seconds) <= JITTER && Math.abs(seconds - next) > JITTER) return false;
    const step = (seconds >>> 0) - (this.seconds >>> 0);
    if (this.isSet && step <= 0 && (step >= -JITTER || ++this.lateFrames < PATIENCE)) return false;
    const hasMoved = this.isSet && step > 0;
    if (hasMoved) this.tick += Math.min(step, this.horizon) | 0;
    this.isSet = true;
    this.seconds = seconds;
    this.lateFrames = 0;
    return hasMoved;
  }
}
