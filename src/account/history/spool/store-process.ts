import { type ChildProcess, fork } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '../../../base/paths.js';
import type { HistorySettings, StoreKind } from '../store.js';
import type { BatchLedger } from './ledger.js';

const RESTART_MS = 2000;

export interface StoreJob {
  kind: StoreKind;
  settings: HistorySettings;
  /** The spool. */
  folder: string;
}

export type StoreOrder = { kind: 'start'; job: StoreJob; writer: string } | { kind: 'wake' } | { kind: 'finish' };

export type StoreMessage =
  | { kind: 'stored'; batch: string; rows: number }
  | { kind: 'damaged'; batch: string; rows: number; problem: string }
  | { kind: 'lost'; rows: number; problem: string }
  | { kind: 'size'; bytes: number }
  | { kind: 'failed'; problem: string }
  | { kind: 'well' };

/** Keeps the store's process running. The engine is native code, and neither its crash nor its load may reach capture. */
export class StoreProcess {
  stored = 0;
  lost = 0;
  restarts = 0;
  /** The size of the history, where the store can tell. */
  bytes: number | undefined;
  /** Why the store is not working now. */
  problem: string | undefined;
  private child: ChildProcess | undefined;
  private lastBatch: string | undefined;
  private isFinishing = false;
  private readonly ended: Promise<void>;

  constructor(
    private readonly job: StoreJob,
    private readonly ledger: BatchLedger,
    private readonly onError: (problem: string) => void,
  ) {
    this.ended = this.keepAlive();
  }

  /** A batch is waiting. */
  wake(): void {
    this.order({ kind: 'wake' });
  }

  /** Resolves when the store has had one last try at the spool. */
  finish(): Promise<void> {
    this.isFinishing = true;
    this.order({ kind: 'finish' });
    return this.ended;
  }

  kill(): void {
    this.isFinishing = true;
    this.child?.kill('SIGKILL');
  }

  private order(order: StoreOrder): void {
    if (this.child?.connected) this.child.send(order, () => {});
  }

  private async keepAlive(): Promise<void> {
    for (let fate = await this.runOnce(); fate !== undefined; fate = await this.runOnce()) {
      this.fail(`the history's process ended with ${fate}`);
      if (!this.isFinishing) await sleep(RESTART_MS);
      if (this.isFinishing) return;
      this.restarts++;
    }
  }

  /** Answers how the process died, or nothing when it finished. */
  private runOnce(): Promise<string | undefined> {
    const child = fork(packagePath('dist/history-store.js'), {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.child = child;
    child.on('message', (message: StoreMessage) => this.hear(message));
    this.order({ kind: 'start', job: this.job, writer: this.ledger.writer });
    return new Promise((resolve) => {
      child.on('error', (error) => resolve(error.message));
      child.on('close', (code, signal) => resolve(code === 0 ? undefined : (signal ?? `status ${code}`)));
    });
  }

  private hear(message: StoreMessage): void {
    if ('batch' in message) {
      // It comes again if it could not be removed from the spool.
      if (message.batch === this.lastBatch) return;
      this.lastBatch = message.batch;
      this.ledger.settle(message.batch);
    }
    if (message.kind === 'failed') this.fail(message.problem);
    else if (message.kind === 'size') this.bytes = message.bytes;
    else if (message.kind === 'lost' || message.kind === 'damaged') {
      this.lost += message.rows;
      this.onError(message.problem);
    } else {
      if (message.kind === 'stored') this.stored += message.rows;
      this.problem = undefined;
    }
  }

  private fail(problem: string): void {
    this.problem = problem;
    this.onError(problem);
  }
}
