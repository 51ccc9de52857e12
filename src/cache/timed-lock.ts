import { threadId } from 'node:worker_threads';
import { UserError } from '../errors.js';

const PATIENCE_MS = 500;
const NAP_MS = 0.05;

export class CacheBusy extends UserError {
  constructor() {
    super('the cache is busy; try again');
  }
}

/**
 * Takes the mutex of memory/lock.ts, or throws `CacheBusy`. The main thread must not wait for ever:
 * it is the one that frees the lock of a dead worker, and only its event loop hears of the death.
 */
export function lockInTime(words: Int32Array, at: number): void {
  const deadline = performance.now() + PATIENCE_MS;
  do {
    const holder = Atomics.compareExchange(words, at, 0, threadId + 1);
    if (holder === 0) return;
    Atomics.wait(words, at, holder, NAP_MS);
  } while (performance.now() < deadline);
  throw new CacheBusy();
}
