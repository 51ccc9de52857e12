import { messageOf } from '../../base/errors.js';
import type { Settings } from '../../base/settings/settings.js';
import type { Catalog } from '../../names/catalog.js';
import type { Logger } from '../log/log.js';
import type { WorkerPool } from '../workers/pool.js';
import { ReloadThread } from './reload-thread.js';

export interface ReloadOutcome {
  /** In ISO 8601. */
  time: string;
  error: string | null;
}

/** Loads the files of signatures and owners again. The old set runs on until the new one has compiled. */
export class Reloader {
  success = 0;
  failure = 0;
  last: ReloadOutcome | null = null;
  private queue: Promise<string | null> = Promise.resolve(null);
  private isQueued = false;
  private readonly thread = new ReloadThread();

  constructor(
    public current: Catalog,
    private readonly settings: Settings,
    private readonly pool: WorkerPool,
    private readonly log: Logger,
    /** Reloads what refers to the signatures' names. If it throws, the old set stays too. */
    private readonly prepare: () => Promise<void>,
  ) {}

  get isLastGood(): boolean {
    return this.last === null || this.last.error === null;
  }

  /** Requests that come during a reload share one more after it. Answers why it failed, or null. */
  request(): Promise<string | null> {
    if (!this.isQueued) this.queue = this.queue.then(() => this.reload());
    this.isQueued = true;
    return this.queue;
  }

  private async reload(): Promise<string | null> {
    this.isQueued = false;
    try {
      const next = await this.thread.load(this.settings, this.current, this.prepare);
      // An unchanged set leaves the cache trusted, as when SIGHUP only rotates the records.
      const changed = next.fingerprint !== this.current.fingerprint || next.owners !== this.current.owners;
      this.current = next;
      if (changed) await this.pool.use(next);
      this.success++;
      this.last = { time: new Date().toISOString(), error: null };
      this.log.info({ event: 'reload', changed, ...next.counts }, 'signatures reloaded');
      return null;
    } catch (error) {
      this.failure++;
      this.last = { time: new Date().toISOString(), error: messageOf(error) };
      this.log.error(
        { event: 'reload_failed' },
        `signatures not reloaded, the old set stays in use: ${messageOf(error)}`,
      );
      return messageOf(error);
    }
  }
}
