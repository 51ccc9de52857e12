import { closeSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import { fileProblem, UserError } from '../../../base/errors.js';
import { type Batch, DamagedBatch, type Store, type Upkeep } from '../store.js';
import { ifPresent, makeFolder, move, openFile, removeIfEmpty, statusOf, subfolders } from './disk.js';
import { openEngine } from './engine.js';
import { DAMAGED, filesIn, isIntact, newId, prepareRoot, SUMMARY, TABLE, timeFolders } from './layout.js';
import { planMerges, type Retention, type StoredFile } from './merge-plan.js';
import { commitBatch, hasReceipt, publishBatch, settleReceipts } from './receipts.js';
import { replaceFiles, settleMerges } from './replace.js';
import { deservesSummary, identityOf, writeSummary } from './summary.js';
import { writeBatch, writeMerged } from './writer.js';

const MEMORY_BYTES = 384 * 2 ** 20;
/** A round of upkeep starts no merge after this long, and verifies about this much. */
const MERGE_MS = 3000;
const VERIFY_BYTES = 32 * 2 ** 20;
const QUIET_MS = 300_000;
/** Time enough for a writer that shares the spool to see that it came second. */
const RECEIPT_MS = 60_000;
const ABANDONED_MS = 600_000;
const WORK_FOLDER = /^\.work-[0-9a-f]{12}$/;

const isTable = ({ suffix }: StoredFile): boolean => suffix === TABLE;
const isSummary = ({ suffix }: StoredFile): boolean => suffix === SUMMARY;
const versionOf = ({ stem, bytes, modifiedMs }: StoredFile): string => `${stem} ${bytes} ${modifiedMs}`;
const bytesOf = (files: StoredFile[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0);

export class ParquetStore implements Store {
  private verified = new Set<string>();
  private found: Upkeep = { lostRows: 0, problems: [] };

  constructor(
    private readonly root: string,
    private readonly retention: Retention,
  ) {}

  async add(batch: Batch): Promise<void> {
    const { root } = this;
    try {
      prepareRoot(root);
      if (!hasReceipt(root, batch)) {
        await this.work(async (connection, folder) => {
          await writeBatch(connection, batch, folder);
          commitBatch(root, batch, folder);
        });
      }
      publishBatch(root, batch.name);
    } catch (error) {
      throw this.explained(error);
    }
  }

  async maintain(): Promise<Upkeep> {
    try {
      prepareRoot(this.root);
      this.expire();
      this.recover();
      this.verifySome();
    } catch (error) {
      throw this.explained(error);
    }
    await this.compact(Date.now() - QUIET_MS, MERGE_MS);
    const upkeep = { ...this.found, bytes: bytesOf(this.files()) };
    this.found = { lostRows: 0, problems: [] };
    return upkeep;
  }

  /** Leaves as few files as can be. */
  async close(): Promise<void> {
    await this.compact(Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY);
    settleReceipts(this.root, 0);
  }

  private explained(error: unknown): Error {
    if (error instanceof DamagedBatch || error instanceof UserError) return error;
    const isFull = /No space left on device/.test(String(error));
    return new UserError(fileProblem('keep history in', this.root, isFull ? { code: 'ENOSPC' } : error));
  }

  /** Gives a job an engine, and a folder that is removed afterwards unless the job has moved it. */
  private async work(job: (connection: DuckDBConnection, folder: string) => Promise<void>): Promise<void> {
    const work = join(this.root, `.work-${newId()}`);
    try {
      makeFolder(work);
      makeFolder(join(work, 'files'));
      const engine = await openEngine({ memoryBytes: MEMORY_BYTES, threads: 1, spillFolder: join(work, 'spill') });
      await job(engine.connection, join(work, 'files')).finally(engine.close);
    } finally {
      rmSync(work, { recursive: true, force: true });
    }
  }

  private folders(): string[] {
    return timeFolders(this.root).map((name) => join(this.root, name));
  }

  private files(): StoredFile[] {
    return this.folders()
      .flatMap(filesIn)
      .flatMap((file) => {
        const status = statusOf(file.path);
        return status ? { ...file, bytes: status.size, modifiedMs: status.mtimeMs } : [];
      });
  }

  /** It writes nothing, and so works on a full disk. */
  private expire(): void {
    const files = this.files().sort((a, b) => a.last - b.last);
    const oldest = Date.now() / 1000 - this.retention.seconds;
    let bytes = bytesOf(files);
    for (const file of files) {
      if (file.last + 1 > oldest && bytes <= this.retention.bytes) break;
      rmSync(file.path, { force: true });
      removeIfEmpty(dirname(file.path));
      bytes -= file.bytes;
    }
  }

  private recover(): void {
    const { root } = this;
    for (const name of subfolders(root, WORK_FOLDER)) {
      if (Date.now() - (statusOf(join(root, name))?.mtimeMs ?? 0) < ABANDONED_MS) continue;
      // Its writer may only be slow. After the rename, it cannot commit half of its files.
      const taken = join(root, `.work-${newId()}`);
      if (move(join(root, name), taken)) rmSync(taken, { recursive: true, force: true });
    }
    for (const folder of this.folders()) settleMerges(folder);
    settleReceipts(root, RECEIPT_MS);
  }

  /** Each file is verified once after a start, and again when it changes. The newest come first. */
  private verifySome(): void {
    const files = this.files().filter((file) => isTable(file) || isSummary(file));
    const before = this.verified;
    this.verified = new Set(files.map(versionOf).filter((version) => before.has(version)));
    let bytes = 0;
    for (const file of files.sort((a, b) => b.modifiedMs - a.modifiedMs)) {
      if (bytes >= VERIFY_BYTES || before.has(versionOf(file))) continue;
      bytes += file.bytes;
      const descriptor = this.openIntact(file);
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** Answers nothing for a file that is gone, or damaged and now set aside. */
  private openIntact(file: StoredFile): number | undefined {
    const descriptor = ifPresent(() => openFile(file.path));
    if (descriptor === undefined) return undefined;
    if (isIntact(file, descriptor)) {
      this.verified.add(versionOf(file));
      return descriptor;
    }
    closeSync(descriptor);
    const aside = join(dirname(file.path), file.stem + DAMAGED);
    if (isSummary(file)) rmSync(file.path, { force: true });
    else if (move(file.path, aside)) {
      this.found.lostRows += file.rows;
      this.found.problems.push(`a file of the history is damaged, and its ${file.rows} rows are set aside as ${aside}`);
    }
    return undefined;
  }

  /** Merges and summarises. A failure loses nothing, and must not keep batches from being stored. */
  private async compact(quietSinceMs: number, limitMs: number): Promise<void> {
    const deadline = performance.now() + limitMs;
    try {
      for (const sources of planMerges(this.files().filter(isTable), this.retention, quietSinceMs))
        if (performance.now() < deadline) await this.merge(sources);
      const files = this.files();
      const [tables, summaries] = [files.filter(isTable), files.filter(isSummary)];
      const [present, summarised] = [tables, summaries].map((some) => new Set(some.map(identityOf)));
      for (const summary of summaries) if (!present.has(identityOf(summary))) rmSync(summary.path, { force: true });
      for (const file of tables.filter(deservesSummary))
        if (!summarised.has(identityOf(file)) && performance.now() < deadline) await this.summarise(file);
    } catch (error) {
      this.found.problems.push(`small files are not merged: ${this.explained(error).message}`);
    }
  }

  private merge(sources: StoredFile[]): Promise<void> {
    return this.workOn(sources, async (connection, folder, descriptors) => {
      replaceFiles(dirname(sources[0].path), sources, await writeMerged(connection, sources, descriptors, folder));
    });
  }

  private summarise(file: StoredFile): Promise<void> {
    return this.workOn([file], async (connection, folder, [descriptor]) => {
      const { path, name } = await writeSummary(connection, file, descriptor, folder);
      move(path, join(dirname(file.path), name));
    });
  }

  /** As `work`, with the files open. It does nothing unless all of them are intact. */
  private async workOn(
    files: StoredFile[],
    job: (connection: DuckDBConnection, folder: string, descriptors: number[]) => Promise<void>,
  ): Promise<void> {
    const descriptors: number[] = [];
    try {
      for (const file of files) {
        const descriptor = this.openIntact(file);
        if (descriptor === undefined) return;
        descriptors.push(descriptor);
      }
      await this.work((connection, folder) => job(connection, folder, descriptors));
    } finally {
      for (const descriptor of descriptors) closeSync(descriptor);
    }
  }
}
