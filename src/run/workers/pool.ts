import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { UserError } from '../../base/errors.js';
import { sharedInts } from '../../base/memory/bytes.js';
import { DoubleBuffer } from '../../base/memory/double-buffer.js';
import { packagePath } from '../../base/paths.js';
import type { Catalog } from '../../names/catalog.js';
import { OwnerTable } from '../../names/owners/table.js';
import type { SignatureSet } from '../../packets/classify/context.js';
import { Control, type Job, type SourceSpec, type WorkerMessage } from './job.js';
import type { SharedState } from './shared-state.js';

const MAX_AUTOMATIC_WORKERS = 4;
/** A worker that keeps dying waits twice as long each time, and is forgiven after a good run. */
const FIRST_RESTART_MS = 50;
const LAST_RESTART_MS = 5000;
const GOOD_RUN_MS = 60_000;
/** The packet path makes little garbage, and a small young generation stays in the processor's cache. */
const YOUNG_GENERATION_MB = 4;

export function automaticWorkers(): number {
  return Math.min(availableParallelism(), MAX_AUTOMATIC_WORKERS);
}

export interface PoolOptions {
  shared: SharedState;
  /** What to start with. */
  catalog: Catalog;
  sourceFor(worker: number): SourceSpec;
  onMessage?(message: WorkerMessage): void;
  /** With this, a worker that dies after it was ready is restarted. Without, its death fails the pool. */
  onRestart?(worker: number, error: Error): void;
}

/** The worker threads: it starts them, gives them new signatures, and replaces those that die. */
export class WorkerPool {
  restarts = 0;
  readonly threads: (Worker | undefined)[] = [];
  /** Settles when every worker has first been ready, or one has failed to. */
  readonly ready: Promise<unknown>;
  /** Settles when every worker has ended, or one has died for good. */
  readonly finished: Promise<unknown>;
  private readonly running = new Set<number>();
  private readonly control: Int32Array;
  private readonly images = new DoubleBuffer();
  private signatures: SignatureSet;

  constructor(private readonly options: PoolOptions) {
    const { workers } = options.shared.shape;
    this.control = sharedInts(Control.InUse + workers);
    this.signatures = this.share(options.catalog, 0);
    const lives: Promise<void>[] = [];
    const starts = Array.from(
      { length: workers },
      (_, index) => new Promise<void>((ready) => lives.push(this.keepAlive(index, ready))),
    );
    this.finished = Promise.all(lives);
    this.ready = Promise.race([Promise.all(starts), this.finished]);
    this.ready.catch(() => {});
  }

  get runningWorkers(): number {
    return this.running.size;
  }

  private get isStopping(): boolean {
    return this.control[Control.Stop] !== 0;
  }

  /** Each worker changes over between two batches. Resolves when all have. One call at a time. */
  async use(catalog: Catalog): Promise<void> {
    const signatures = this.share(catalog, this.signatures.generation + 1);
    this.signatures = signatures;
    this.options.shared.naming.owners = new OwnerTable(signatures.owners);
    this.options.shared.cache.useGeneration(signatures.generation);
    for (const thread of this.threads) thread?.postMessage(signatures);
    Atomics.store(this.control, Control.Generation, signatures.generation);
    const isBehind = (thread: Worker | undefined, index: number): boolean =>
      thread !== undefined && Atomics.load(this.control, Control.InUse + index) !== signatures.generation;
    while (this.threads.some(isBehind)) await sleep(2);
  }

  /** Asks live workers to take what is waiting, end their flows and exit. */
  stop(): void {
    Atomics.store(this.control, Control.Stop, 1);
  }

  /** Ends the workers at once, losing their flows. */
  async abort(): Promise<void> {
    this.stop();
    await Promise.all(this.threads.map((thread) => thread?.terminate()));
  }

  private share({ image, owners }: Catalog, generation: number): SignatureSet {
    return { memory: this.images.put(image), owners: owners.memory, generation };
  }

  private async keepAlive(index: number, onReady: () => void): Promise<void> {
    let wasReady = false;
    for (let pause = FIRST_RESTART_MS; !this.isStopping; pause = Math.min(2 * pause, LAST_RESTART_MS)) {
      const started = Date.now();
      const error = await this.runOnce(index, () => {
        wasReady = true;
        onReady();
      });
      if (error === undefined || this.isStopping) return;
      if (!wasReady || this.options.onRestart === undefined) throw error;
      this.restarts++;
      this.options.onRestart(index, error);
      if (Date.now() - started > GOOD_RUN_MS) pause = FIRST_RESTART_MS;
      await sleep(pause);
    }
  }

  /** Answers why the worker died, or nothing when it finished its job. */
  private runOnce(index: number, onReady: () => void): Promise<Error | undefined> {
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
    const thread = new Worker(packagePath('dist/worker.js'), {
      workerData: this.jobFor(index),
      execArgv: [],
      resourceLimits,
    });
    const { threadId } = thread;
    this.threads[index] = thread;
    let failure: Error | undefined;
    thread.on('error', (error) => {
      // An error loses its class on the way from a worker, and keeps its fields.
      failure = 'exitCode' in error ? new UserError(error.message) : error;
    });
    thread.on('message', (message: WorkerMessage) => {
      if (message.kind !== 'ready') return this.options.onMessage?.(message);
      this.running.add(index);
      onReady();
    });
    return new Promise((resolve) => {
      thread.on('exit', (code) => {
        this.threads[index] = undefined;
        this.running.delete(index);
        this.options.shared.recover(index, threadId);
        resolve(code === 0 ? undefined : (failure ?? new Error(`the worker exited with code ${code}`)));
      });
    });
  }

  private jobFor(index: number): Job {
    const { control, signatures } = this;
    const { shared, sourceFor } = this.options;
    Atomics.store(control, Control.InUse + index, signatures.generation);
    const { counters, inboxes } = shared;
    return {
      index,
      source: sourceFor(index),
      pipeline: shared.setupFor(index, signatures),
      control,
      counters,
      inboxes,
    };
  }
}
