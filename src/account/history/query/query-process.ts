import { type ChildProcess, fork } from 'node:child_process';
import { rm } from 'node:fs';
import { packagePath } from '../../../base/paths.js';
import type { HistorySettings, QueryLimits } from '../store.js';
import type { Campus } from './pseudonyms.js';
import type { Query } from './query.js';
import { makeSpillFolder, WHOLE_FOLDER } from './spill.js';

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

/** A process that answers one question at a time, so that killing it costs only that one. */
export class QueryProcess {
  hasEnded = false;
  private readonly child: ChildProcess;
  private onAnswer: (answer: QueryAnswer) => void = () => {};

  constructor() {
    const spill = makeSpillFolder();
    const child = fork(packagePath('dist/history-query.js'), spill === undefined ? [] : [spill], {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const onEnd = (fate: string): void => {
      if (spill !== undefined) rm(spill, WHOLE_FOLDER, () => {});
      this.end(fate);
    };
    child.on('message', (answer: QueryAnswer) => this.onAnswer(answer));
    child.on('error', (error) => onEnd(error.message));
    child.on('exit', (code, signal) => onEnd(signal ?? `status ${code}`));
    // It must not keep the daemon from exiting, and ends by itself when that happens.
    child.unref();
    child.channel?.unref();
    this.child = child;
  }

  ask(order: QueryOrder): Promise<QueryAnswer> {
    return new Promise((resolve) => {
      this.onAnswer = resolve;
      if (this.child.connected) this.child.send(order, () => {});
    });
  }

  kill(): void {
    this.child.kill('SIGKILL');
    this.end('SIGKILL');
  }

  private end(fate: string): void {
    this.hasEnded = true;
    this.onAnswer({ kind: 'failed', problem: `the query process ended with ${fate}; try again` });
  }
}
