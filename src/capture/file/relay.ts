import { setTimeout as sleep } from 'node:timers/promises';
import { nap, type Ring } from '../../memory/ring.js';
import type { ByteInput, FileProblem } from './input.js';
import type { ReadingState } from './shared-state.js';

// Carries a stream that can be read only once from the main thread to the worker that reads, through a ring.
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
/** A reader's naps double while its ring stays empty, so that a silent pipe costs nothing. */
const NAP_MS = { shortest: 0.1, longest: 10 };

/** The main thread's end, for one file. It goes at the worker's pace. */
export class RelayOutput {
  constructor(
    private readonly ring: Ring,
    private readonly state: ReadingState,
    private readonly file: number,
  ) {}

  get wanted(): boolean {
    return this.state.wants(this.file);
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
    while (this.wanted && !this.offer(kind, body)) await sleep(FULL_RING_WAIT_MS);
  }

  private offer(kind: Kind, body: Uint8Array): boolean {
    const { ring } = this;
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
    let pause = NAP_MS.shortest;
    while (!this.ended && !this.state.stopped) {
      const message = ring.peek();
      if (message < 0) {
        nap(pause);
        pause = Math.min(2 * pause, NAP_MS.longest);
      } else if (ring.words[(message >> 2) + Word.File] === this.file) return message;
      else ring.release(message);
    }
    return -1;
  }
}
