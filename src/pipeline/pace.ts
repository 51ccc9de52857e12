import { sharedInts } from '../memory/bytes.js';
import { nap } from '../memory/ring.js';

export const FINISHED = 0x7fffffff;
/** Each worker's tick has a cache line of its own. */
const STRIDE = 16;
const WAIT_MS = 0.05;

/**
 * How far each worker has come through a file. A flow that is labelled by what another flow told must
 * not run ahead of the worker that has the other. Live, the wall clock sees to that.
 */
export class Pace {
  private reached = 0;
  /** All workers were past this tick when last asked. */
  private passed = -1;

  static allocate(workers: number): Int32Array {
    return sharedInts(workers * STRIDE);
  }

  static alone(): Pace {
    return new Pace(Pace.allocate(1), 0);
  }

  constructor(
    private readonly ticks: Int32Array,
    private readonly worker: number,
  ) {}

  get isAlone(): boolean {
    return this.ticks.length === STRIDE;
  }

  /** This worker has finished every second before `tick`. */
  reach(tick: number): void {
    this.reached = tick;
    Atomics.store(this.ticks, this.worker * STRIDE, tick);
  }

  /** Waits until all have finished the second `tick`. A worker that is still in it cannot, or two would wait for each other. */
  awaitOthers(tick: number): void {
    if (tick <= this.passed || tick >= this.reached) return;
    for (let at = 0; at < this.ticks.length; at += STRIDE) while (Atomics.load(this.ticks, at) <= tick) nap(WAIT_MS);
    this.passed = tick;
  }
}
