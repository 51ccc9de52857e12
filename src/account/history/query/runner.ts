import { type ChildProcess, fork } from 'node:child_process';
import { rm } from 'node:fs';
import { messageOf } from '../../../base/errors.js';
import { packagePath } from '../../../base/paths.js';
import type { HistorySettings, QueryLimits } from '../store.js';
import type { Campus } from './pseudonyms.js';
import type { Query } from './query.js';
import { makeSpillFolder, WHOLE_FOLDER } from './spill.js';

export interface RunnerLimits extends QueryLimits {
  /** How long a question may run, and also how long it may wait for its turn. */
  seconds: number;
  /** Questions that may wait while one runs. */
  waiting: number;
  /** An idle process is kept for this long. */
  warmSeconds: number;
}

export interface Question {
  query: Query & { limit: number };
  format: 'json' | 'csv';
  /** What is known before any row is read. */
  warnings: string[];
  campus: Campus;
  /** The client has said that its addresses are pseudonyms. */
  isPseudonym: boolean;
}

export interface QueryOrder extends Question {
  settings: HistorySettings;
  limits: QueryLimits;
}

/** The body comes ready to send, so that the daemon's main thread never handles rows. */
export type QueryAnswer =
  { kind: 'answered'; body: string; isTruncated: boolean; warnings: number } | { kind: 'failed'; problem: string };
export type Outcome = QueryAnswer | { kind: 'queue-full' | 'waited-too-long' | 'overran' | 'cancelled' };

interface Job {
  question: Question;
  resolve(outcome: Outcome): void;
  deadline: NodeJS.Timeout;
}

/** Puts the API's questions to a process of their own, one at a time, so that killing it costs only the one that runs. */
export class QueryRunner {
  /** The first is running. */
  private readonly jobs: Job[] = [];
  private child: ChildProcess | undefined;
  private idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: HistorySettings,
    private readonly limits: RunnerLimits,
  ) {}

  ask(question: Question, cancel: AbortSignal): Promise<Outcome> {
    const { jobs, limits } = this;
    if (jobs.length > limits.waiting) return Promise.resolve({ kind: 'queue-full' });
    return new Promise((resolve) => {
      const expire = (): void => this.abandon(job, { kind: job === jobs[0] ? 'overran' : 'waited-too-long' });
      const job: Job = { question, resolve, deadline: setTimeout(expire, limits.seconds * 1000) };
      cancel.addEventListener('abort', () => this.abandon(job, { kind: 'cancelled' }));
      if (jobs.push(job) === 1) this.runNext();
    });
  }

  private runNext(): void {
    const { settings, limits } = this;
    const job = this.jobs.at(0);
    clearTimeout(this.idle);
    if (job === undefined) {
      this.idle = setTimeout(() => this.kill(), limits.warmSeconds * 1000).unref();
      return;
    }
    job.deadline.refresh();
    try {
      this.child ??= this.start();
      this.child.send({ ...job.question, settings, limits } satisfies QueryOrder, () => {});
    } catch (error) {
      this.abandon(job, { kind: 'failed', problem: `cannot start the query process: ${messageOf(error)}` });
    }
  }

  private start(): ChildProcess {
    const spill = makeSpillFolder();
    const child = fork(packagePath('dist/history-query.js'), spill === undefined ? [] : [spill], {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const onEnd = (fate: string): void => {
      if (spill !== undefined) rm(spill, WHOLE_FOLDER, () => {});
      if (child !== this.child) return;
      this.child = undefined;
      this.settle(this.jobs[0], { kind: 'failed', problem: `the query process ended with ${fate}; try again` });
    };
    child.on('message', (answer: QueryAnswer) => child === this.child && this.settle(this.jobs[0], answer));
    child.on('error', (error) => onEnd(error.message));
    child.on('exit', (code, signal) => onEnd(signal ?? `status ${code}`));
    // It must not keep the daemon from exiting, and ends by itself when that happens.
    child.unref();
    child.channel?.unref();
    return child;
  }

  private kill(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private abandon(job: Job, outcome: Outcome): void {
    if (job === this.jobs[0]) this.kill();
    this.settle(job, outcome);
  }

  private settle(job: Job, outcome: Outcome): void {
    const place = this.jobs.indexOf(job);
    if (place < 0) return;
    this.jobs.splice(place, 1);
    clearTimeout(job.deadline);
    job.resolve(outcome);
    if (place === 0) this.runNext();
  }
}
