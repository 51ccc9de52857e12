/** Packets from several interfaces or queues may be this many seconds out of order. */
const JITTER = 2;
/** Time is taken to have been set back after this many late frames in a row, or once they have a time of their own. */
const PATIENCE = 500;

/** Turns packet time, which may jump either way, into a count of seconds that only moves forward. */
export class PacketClock {
  tick = 0;
  /** The Unix second that `tick` stands for. */
  seconds = 0;
  private isSet = false;
  private lateFrames = 0;
  private firstLate = 0;
  /** By how many seconds time was last set back, until it has leapt forward again. */
  private setBack = 0;

  /** A silence longer than `horizon` seconds outlasts every time-out, so it counts as no longer than that. */
  constructor(private readonly horizon: number) {}

  /** Answers true when `tick` has moved. A leap that the `next` frame's time takes back is a wild stamp, and ignored. */
  observe(seconds: number, next: number = seconds): boolean {
    if (this.isSet && Math.abs(next - this.seconds) <= JITTER && Math.abs(seconds - next) > JITTER) return false;
    const step = this.isSet ? (seconds >>> 0) - (this.seconds >>> 0) : 0;
    if (this.isSet && step <= 0 && (step >= -JITTER || !this.isSetBack(seconds))) return false;
    if (step < 0) this.setBack = -step;
    const passed = step > 0 ? this.passedIn(step) : 0;
    this.tick += passed;
    this.isSet = true;
    this.seconds = seconds;
    this.lateFrames = 0;
    return passed > 0;
  }

  private isSetBack(seconds: number): boolean {
    if (this.lateFrames++ === 0) this.firstLate = seconds;
    return this.lateFrames >= PATIENCE || seconds - this.firstLate >= JITTER;
  }

  /** A leap that only undoes the last step back is no silence. */
  private passedIn(step: number): number {
    const undone = step > JITTER && step >= this.setBack ? this.setBack : 0;
    this.setBack -= undone;
    return Math.min(Math.max(1, step - undone), this.horizon) | 0;
  }
}
