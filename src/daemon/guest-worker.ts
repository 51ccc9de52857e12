import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { packagePath } from '../paths.js';
import type { FileJob } from './job.js';
import type { Thread } from './threads.js';

/** Signals and the progress bar wait this long at most. */
const SLICE_MS = 25;

export interface GuestOptions {
  /** Empties the record ring, when it is full. */
  makeRoom(): void;
  /** The work begins when this resolves. */
  allReady(): Promise<unknown>;
}

/**
 * A file worker on the calling thread, which saves starting another. It works in slices, between turns of the event
 * loop, so its job must never wait long for that loop or for another worker.
 */
export class GuestWorker extends EventEmitter implements Thread {
  readonly threadId: number = threadId;
  private isTerminated = false;

  constructor(job: FileJob, options: GuestOptions) {
    super();
    this.work(job, options).then(
      () => this.emit('exit', 0),
      (error) => {
        this.emit('error', error);
        this.emit('exit', 1);
      },
    );
  }

  postMessage(): void {
    throw new Error('a guest worker takes no message after its job');
  }

  /** The caller runs between two slices, so there is nothing to wait for. */
  async terminate(): Promise<void> {
    this.isTerminated = true;
  }

  private async work(job: FileJob, { makeRoom, allReady }: GuestOptions): Promise<void> {
    // The bundle, and not the source, since the build has rewritten it for speed.
    const load = createRequire(import.meta.url);
    const { begin }: typeof import('./file-worker.js') = load(packagePath('dist/file-worker.js'));
    const step = begin(job, { tell: (news) => this.emit('message', news), waitForRoom: makeRoom });
    await nextTurn();
    this.emit('message', { kind: 'ready' });
    for (await allReady(); !this.isTerminated; await nextTurn()) {
      const pause = Date.now() + SLICE_MS;
      do if (!step()) return;
      while (Date.now() < pause);
    }
  }
}
