import { threadId } from 'node:worker_threads';

// A mutex in one shared word: 0 when free, else its holder's thread id + 1.
// Critical sections last nanoseconds, so a waiter spins before it sleeps, and nobody pays for a wake-up.

const SPINS = 200;
const SLEEP_MS = 0.05;
const SELF = threadId + 1;

export function lock(words: Int32Array, at: number): void {
  for (let tries = 0; ; tries++) {
    const holder = Atomics.compareExchange(words, at, 0, SELF);
    if (holder === 0) return;
    if (tries >= SPINS) Atomics.wait(words, at, holder, SLEEP_MS);
  }
}

/** Answers false if the lock was not free within `milliseconds`. */
export function lockWithin(words: Int32Array, at: number, milliseconds: number): boolean {
  const deadline = performance.now() + milliseconds;
  do {
    const holder = Atomics.compareExchange(words, at, 0, SELF);
    if (holder === 0) return true;
    Atomics.wait(words, at, holder, SLEEP_MS);
  } while (performance.now() < deadline);
  return false;
}

export function unlock(words: Int32Array, at: number): void {
  Atomics.store(words, at, 0);
}

export function isHeldBy(words: Int32Array, at: number, thread: number): boolean {
  return Atomics.load(words, at) === thread + 1;
}
