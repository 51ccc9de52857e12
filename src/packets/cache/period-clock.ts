import { Header } from './layout.js';

/** A worker's time must fall by more than this to count as a jump, not as disorder among packets. */
const JUMP_SECONDS = 60;
const NOT_STARTED = 0;

/**
 * One worker's view of the clock that all share. The caller holds the lock.
 *
 * The shared clock follows the worker that is furthest ahead, so a slow one changes nothing, however
 * far it lags. Only a worker whose own time jumps back sets the clock back. That opens a new era, and
 * the others have no say until they have jumped too or are close to the new time.
 */
export class PeriodClock {
  private era = NOT_STARTED;
  private previous = 0;

  constructor(
    private readonly header: Int32Array,
    private readonly periodSeconds: number,
  ) {}

  /** How many periods end at `seconds`. */
  advance(seconds: number): number {
    const { header, periodSeconds } = this;
    const isFirstCall = this.era === NOT_STARTED;
    const jumpedBack = !isFirstCall && this.previous - seconds > JUMP_SECONDS;
    this.previous = seconds;
    if (this.era === header[Header.Era] && (isFirstCall || jumpedBack)) {
      header[Header.Era]++;
      header[Header.Clock] = seconds;
    }
    const clock = header[Header.Clock];
    if (isFirstCall || jumpedBack || 2 * Math.abs(seconds - clock) <= JUMP_SECONDS) this.era = header[Header.Era];
    if (this.era !== header[Header.Era] || seconds <= clock) return 0;
    header[Header.Clock] = seconds;
    return Math.floor(seconds / periodSeconds) - Math.floor(clock / periodSeconds);
  }
}
