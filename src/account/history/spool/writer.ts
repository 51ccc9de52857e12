import { type FileHandle, mkdir, open } from 'node:fs/promises';
import { fileProblem } from '../../../base/errors.js';
import { closeBatch, newOpenPath, spoolBytes } from './batches.js';

/** A batch is closed when it is this old or this long. */
const BATCH_MS = 5000;
const BATCH_ROWS = 100_000;
/** What may wait in memory for a slow disk. */
const BUFFER_BYTES = 32 * 2 ** 20;
const MEASURE_MS = 2000;

interface OpenBatch {
  path: string;
  file: FileHandle;
  openedAt: number;
  rows: number;
  bytes: number;
}

export interface SpoolOptions {
  folder: string;
  maxBytes: number;
  onBatch(): void;
  onError(problem: string): void;
}

/** Writes rows to the spool without ever blocking the thread. What it cannot write, it counts. */
export class SpoolWriter {
  dropped = 0;
  /** The size of the spool, as it was a moment ago. */
  bytes = 0;
  private pieces: Buffer[] = [];
  private waitingBytes = 0;
  private rows = 0;
  private batch: OpenBatch | undefined;
  private measuredAt = Number.NEGATIVE_INFINITY;
  private working: Promise<void> | undefined;

  constructor(private readonly options: SpoolOptions) {}

  get isBehind(): boolean {
    return this.waitingBytes >= BUFFER_BYTES / 2;
  }

  /** Together, the pieces are `rows` whole lines. */
  write(pieces: Buffer[], rows: number): void {
    if (this.waitingBytes >= BUFFER_BYTES) {
      this.dropped += rows;
      return;
    }
    this.pieces.push(...pieces);
    for (const piece of pieces) this.waitingBytes += piece.length;
    this.rows += rows;
  }

  /** Sends what has been taken on its way. Called regularly, it also closes each batch in time. */
  flush(): Promise<void> {
    const isDue = this.rows > 0 || this.isBatchDue() || performance.now() - this.measuredAt >= MEASURE_MS;
    if (isDue) this.start(false);
    return this.working ?? Promise.resolve();
  }

  /** Resolves when every row is in a closed batch, or dropped. */
  async drain(): Promise<void> {
    while (this.working) await this.working;
    await this.start(true);
  }

  private start(isLast: boolean): Promise<void> {
    this.working ??= this.work(isLast).finally(() => {
      this.working = undefined;
    });
    return this.working;
  }

  private async work(isLast: boolean): Promise<void> {
    const { pieces, waitingBytes, rows } = this;
    this.pieces = [];
    this.waitingBytes = 0;
    this.rows = 0;
    let isSound = true;
    try {
      if (performance.now() - this.measuredAt >= MEASURE_MS) await this.measure();
      // After a long stall, the store may have taken the open file for abandoned.
      if (this.isBatchDue()) await this.close().catch((error) => this.report(error));
      if (rows > 0) await this.append(pieces, waitingBytes, rows);
    } catch (error) {
      isSound = false;
      this.dropped += rows;
      this.report(error);
    }
    if (isLast || !isSound || this.isBatchDue()) await this.close().catch((error) => this.report(error));
  }

  private async measure(): Promise<void> {
    this.measuredAt = performance.now();
    await mkdir(this.options.folder, { recursive: true, mode: 0o750 });
    this.bytes = await spoolBytes(this.options.folder);
  }

  private async append(pieces: Buffer[], bytes: number, rows: number): Promise<void> {
    const { folder, maxBytes } = this.options;
    if (this.bytes + bytes > maxBytes)
      throw new Error('the spool is full; mend the store, or raise history.spool_size');
    if (this.batch === undefined) {
      const path = newOpenPath(folder);
      this.batch = { path, file: await open(path, 'ax', 0o600), openedAt: performance.now(), rows: 0, bytes: 0 };
    }
    const { bytesWritten } = await this.batch.file.writev(pieces);
    if (bytesWritten < bytes) await this.batch.file.appendFile(Buffer.concat(pieces).subarray(bytesWritten));
    this.batch.rows += rows;
    this.batch.bytes += bytes;
    this.bytes += bytes;
  }

  private isBatchDue(): boolean {
    const { batch } = this;
    return batch !== undefined && (batch.rows >= BATCH_ROWS || performance.now() - batch.openedAt >= BATCH_MS);
  }

  /** If this fails, the store finds the file abandoned, and closes it. */
  private async close(): Promise<void> {
    const { batch } = this;
    if (batch === undefined) return;
    this.batch = undefined;
    await batch.file.datasync().finally(() => batch.file.close());
    await closeBatch(batch.path, batch.rows, batch.bytes);
    this.options.onBatch();
  }

  private report(error: unknown): void {
    this.options.onError(fileProblem('keep history in', this.options.folder, error));
  }
}
