import { powerOfTwoAtLeast } from './bytes.js';
import { isHeldBy, lock, unlock } from './lock.js';

// A queue of byte messages between threads: any number of writers, one reader.
//
//   | control words | size message... | size message... | WRAP (unused to the end) |
//
// Messages start on 8-byte boundaries and never straddle the end. Head and Tail count bytes modulo
// 2^32, and sit in different cache lines so that reader and writer do not slow each other.

const enum Control {
  Head = 0,
  Lock = 1,
  Tail = 16,
  Bytes = 128,
}
const PREFIX_BYTES = 8;
const WRAP = -1;

function footprint(size: number): number {
  return PREFIX_BYTES + ((size + 7) & ~7);
}

export class Ring {
  /** Three views of the same memory. `reserve` and `peek` answer byte offsets into it. */
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly floats: Float64Array;
  private readonly capacity: number;
  private reservedHead = 0;

  /** A message may take up to half of `bytes`, less its 8-byte prefix. A longer one may never fit. */
  static allocate(bytes: number): SharedArrayBuffer {
    return new SharedArrayBuffer(Control.Bytes + powerOfTwoAtLeast(Math.max(bytes, PREFIX_BYTES)));
  }

  constructor(memory: SharedArrayBuffer) {
    this.bytes = new Uint8Array(memory);
    this.words = new Int32Array(memory);
    this.floats = new Float64Array(memory);
    this.capacity = memory.byteLength - Control.Bytes;
  }

  /** Where to write a message of `size` bytes, or -1 when the ring is full. Call `commit` after writing. */
  reserve(size: number): number {
    const { words, capacity } = this;
    lock(words, Control.Lock);
    const head = words[Control.Head];
    const position = head & (capacity - 1);
    const skipped = position + footprint(size) > capacity ? capacity - position : 0;
    const next = (head + skipped + footprint(size)) | 0;
    if (((next - Atomics.load(words, Control.Tail)) | 0) > capacity) {
      unlock(words, Control.Lock);
      return -1;
    }
    if (skipped > 0) words[(Control.Bytes + position) >> 2] = WRAP;
    const at = Control.Bytes + (skipped > 0 ? 0 : position);
    words[at >> 2] = size;
    this.reservedHead = next;
    return at + PREFIX_BYTES;
  }

  /** As `reserve`, but with `waitForRoom` it calls that for as long as the ring is full. */
  reserveOrWait(size: number, waitForRoom: (() => void) | null): number {
    let message = this.reserve(size);
    for (; message < 0 && waitForRoom !== null; message = this.reserve(size)) waitForRoom();
    return message;
  }

  get isHalfFull(): boolean {
    return ((this.words[Control.Head] - this.words[Control.Tail]) | 0) > this.capacity >> 1;
  }

  commit(): void {
    Atomics.store(this.words, Control.Head, this.reservedHead);
    unlock(this.words, Control.Lock);
  }

  /** Where the oldest message starts, or -1 when there is none. It stays valid until `release`. */
  peek(): number {
    const { words, capacity } = this;
    const tail = words[Control.Tail];
    if (tail === Atomics.load(words, Control.Head)) return -1;
    const position = tail & (capacity - 1);
    if (words[(Control.Bytes + position) >> 2] !== WRAP) return Control.Bytes + position + PREFIX_BYTES;
    Atomics.store(words, Control.Tail, tail + capacity - position);
    return Control.Bytes + PREFIX_BYTES;
  }

  sizeOf(message: number): number {
    return this.words[(message - PREFIX_BYTES) >> 2];
  }

  release(message: number): void {
    Atomics.add(this.words, Control.Tail, footprint(this.sizeOf(message)));
  }

  /** Forgets the half-written message of a writer that died. */
  recover(deadThread: number): void {
    if (isHeldBy(this.words, Control.Lock, deadThread)) unlock(this.words, Control.Lock);
  }
}

const NEVER_SIGNALLED = new Int32Array(new SharedArrayBuffer(4));

/** Blocks this thread. Rings are polled, so that a writer never pays for waking a reader. */
export function sleepSync(milliseconds: number): void {
  Atomics.wait(NEVER_SIGNALLED, 0, 0, milliseconds);
}

/** The milliseconds from `now` until the clock is next `offset` past a multiple of `period`. This keeps threads in step. */
export function untilNextBeat(now: number, period: number, offset: number): number {
  return period - ((now - offset) % period);
}
