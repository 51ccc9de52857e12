import { setTimeout as sleep } from 'node:timers/promises';
import { type Ring, sleepSync } from '../../../base/memory/ring.js';
import type { ByteInput, FileProblem } from './input.js';
import type { ReadingState } from './reading-state.js';

// Carries a stream that can be read only once from the main thread to each worker, through a ring.
//
//   message:  | file number | kind | bytes of the capture, or the words of a problem |

const enum Word {
  File,
  Kind,
}

const enum Kind {
  Data,
  End,
  Cut,
  Failed,
}

export const RELAY_RING_BYTES = 4 * 1024 * 1024;
const HEADER_BYTES = 8;
const MAX_MESSAGE_BYTES = 256 * 1024;
const FULL_RING_WAIT_MS = 1;
/** A reader's pauses double while its ring stays empty, so that a silent pipe costs nothing. */
const SLEEP_MS = { shortest: 0.1, longest: 10 };

/** A worker, as the main thread sees it. */
export interface Reader {
  ring: Ring;
  state: ReadingState;
}

/** The main thread's end, for one file. It goes as fast as the slowest worker. */
export class RelayOutput {
  constructor(
    private readonly readers: readonly Reader[],
    private readonly file: number,
  ) {}

  get wanted(): boolean {
    return this.readers.some(({ state }) => state.wants(this.file));
  }

  async write(data: Uint8Array): Promise<void> {
    for (let at = 0; at < data.length; at += MAX_MESSAGE_BYTES) {
      await this.send(Kind.Data, data.subarray(at, at + MAX_MESSAGE_BYTES));
    }
  }

  end(problem?: FileProblem): Promise<void> {
    if (!problem) return this.send(Kind.End, new Uint8Array());
    return this.send(problem.fatal ? Kind.Failed : Kind.Cut, Buffer.from(problem.message));
  }

  private async send(kind: Kind, body: Uint8Array): Promise<void> {
    for (const { ring, state } of this.readers) {
      while (state.wants(this.file) && !this.offer(ring, kind, body)) await sleep(FULL_RING_WAIT_MS);
    }
  }

  private offer(ring: Ring, kind: Kind, body: Uint8Array): boolean {
    const message = ring.reserve(HEADER_BYTES + body.length);
    if (message < 0) return false;
    ring.words[(message >> 2) + Word.File] = this.file;
    ring.words[(message >> 2) + Word.Kind] = kind;
    ring.bytes.set(body, message + HEADER_BYTES);
    ring.commit();
    return true;
  }
}

/** The worker's end, for one file. */
export class RelayInput implements ByteInput {
  problem?: FileProblem;
  /** How much of the oldest message has been read. */
  private taken = 0;
  private ended = false;

  constructor(
    private readonly ring: Ring,
    private readonly state: ReadingState,
    private readonly file: number,
  ) {}

  read(into: Uint8Array, at: number): number {
    const { ring } = this;
    const message = this.nextMessage();
    if (message < 0) return 0;
    const kind = ring.words[(message >> 2) + Word.Kind];
    const rest = ring.bytes.subarray(message + HEADER_BYTES + this.taken, message + ring.sizeOf(message));
    if (kind !== Kind.Data) {
      if (kind !== Kind.End) this.problem = { fatal: kind === Kind.Failed, message: Buffer.from(rest).toString() };
      this.close();
      return 0;
    }
    const count = Math.min(rest.length, into.length - at);
    into.set(rest.subarray(0, count), at);
    this.taken = count < rest.length ? this.taken + count : 0;
    if (this.taken === 0) ring.release(message);
    return count;
  }

  close(): void {
    this.ended = true;
  }

  /** Waits for a message of this file, dropping what is left of earlier ones. Answers -1 when there will be none. */
  private nextMessage(): number {
    const { ring } = this;
    let pause = SLEEP_MS.shortest;
    while (!this.ended && !this.state.stopped) {
      const message = ring.peek();
      if (message < 0) {
        sleepSync(pause);
        pause = Math.min(2 * pause, SLEEP_MS.longest);
      } else if (ring.words[(message >> 2) + Word.File] === this.file) return message;
      else ring.release(message);
    }
    return -1;
  }
}
