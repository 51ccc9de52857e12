import { type FileHandle, mkdir, open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileProblem } from '../../../base/errors.js';
import { formatCount } from '../../../base/format/table.js';
import { bytesIn, closeBatch, markAlive, markGone, newBatchName } from './batches.js';
import type { BatchLedger } from './ledger.js';

/** A batch is closed when it is this old or this long. */
const BATCH_MS = 5000;
const BATCH_ROWS = 100_000;
/** What may wait in memory for a slow disk. */
const BUFFER_BYTES = 32 * 2 ** 20;
const MEASURE_MS = 2000;

interface OpenBatch {
  name: string;
  path: string;
  file: FileHandle;
  openedAt: number;
  rows: number;
  bytes: number;
}

export interface SpoolOptions {
  folder: string;
  maxBytes: number;
  ledger: BatchLedger;
  onBatch(): void;
  onError(problem: string): void;
}

/** Writes rows to the spool without ever blocking the thread. What it cannot write, it counts. */
export class SpoolWriter {
  dropped = 0;
  /** The size of the spool, as it was a moment ago. */
  bytes = 0;
  /** Why rows are being dropped. It holds until a whole batch has been written, since a full disk may take a few. */
  problem: string | undefined;
  private failedAt = Number.NEGATIVE_INFINITY;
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
      this.report(new Error('the disk is too slow; give history.spool a faster one'));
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

  /** Once the store has ended: counts what has vanished, and leaves what still waits to the next writer. */
  async leave(): Promise<void> {
    const { folder, ledger } = this.options;
    try {
      await this.measure();
      await this.measure();
      await markGone(folder, ledger.writer);
    } catch (error) {
      this.report(error);
    }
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
    const { folder, ledger, onError } = this.options;
    await mkdir(folder, { recursive: true, mode: 0o750 });
    const files = await readdir(folder);
    const vanished = ledger.audit(files);
    this.dropped += vanished;
    if (vanished > 0) onError(`${formatCount(vanished)} rows were deleted from ${folder} before they were stored`);
    this.bytes = await bytesIn(folder, files);
    await markAlive(folder, ledger.writer);
  }

  private async append(pieces: Buffer[], bytes: number, rows: number): Promise<void> {
    const { folder, maxBytes, ledger } = this.options;
    if (this.bytes + bytes > maxBytes)
      throw new Error('the spool is full; mend the store, or raise history.spool_size');
    if (this.batch === undefined) {
      const name = newBatchName(ledger.writer);
      const path = join(folder, `${name}.open`);
      this.batch = { name, path, file: await open(path, 'ax', 0o600), openedAt: performance.now(), rows: 0, bytes: 0 };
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
    if (batch.rows > 0) this.options.ledger.enter(batch.name, batch.rows);
    await batch.file.datasync().finally(() => batch.file.close());
    await closeBatch(batch.path, batch.rows, batch.bytes);
    if (batch.openedAt > this.failedAt) this.problem = undefined;
    this.options.onBatch();
  }

  private report(error: unknown): void {
    this.failedAt = performance.now();
    this.problem = fileProblem('keep history in', this.options.folder, error);
    this.options.onError(this.problem);
  }
}
