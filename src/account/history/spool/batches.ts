import { randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { readdir, readFile, rename, rm, stat, truncate, unlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Batch } from '../store.js';

// The spool is a folder of rows that wait for the store, so that neither a crash nor an outage of the store loses any.
//
//   MILLISECONDS-ID.open              is being written
//   MILLISECONDS-ID.ROWS.jsonl[.gz]   is a whole batch
//   WRITER.alive                      is touched for as long as the writer runs whose IDs begin so
//
// Daemons may share a spool. Each stores its own batches, and those of writers that are gone.

const BATCH = /^(\d{13}-[0-9a-f]{16})\.(\d+)\.jsonl(\.gz)?$/;
const OPEN = /^\d{13}-[0-9a-f]{16}\.open$/;
const ALIVE = '.alive';
const NEWLINE = 0x0a;
/** A writer touches its files within seconds, so one that is this old was left by a crash. */
const ABANDONED_MS = 30_000;

export type BatchFile = Pick<Batch, 'name' | 'path'>;

export const newWriter = (): string => randomBytes(4).toString('hex');
export const newBatchName = (writer: string): string => `${Date.now()}-${writer}${randomBytes(4).toString('hex')}`;
export const writerOf = ({ name }: BatchFile): string => name.slice(-16, -8);

export function markAlive(folder: string, writer: string): Promise<void> {
  return writeFile(join(folder, writer + ALIVE), '', { mode: 0o600 });
}

export function markGone(folder: string, writer: string): Promise<void> {
  return rm(join(folder, writer + ALIVE), { force: true });
}

/** Nothing, if the file is gone. */
async function isAbandoned(path: string): Promise<boolean | undefined> {
  const status = await stat(path).catch(() => undefined);
  return status && Date.now() - status.mtimeMs >= ABANDONED_MS;
}

export async function isAlive(folder: string, writer: string): Promise<boolean> {
  return (await isAbandoned(join(folder, writer + ALIVE))) === false;
}

/** Makes a batch of the first `bytes` of an open file, which hold `rows` whole lines. */
export async function closeBatch(path: string, rows: number, bytes: number): Promise<void> {
  if (rows === 0) return rm(path, { force: true });
  await truncate(path, bytes);
  await rename(path, path.replace(/open$/, `${rows}.jsonl`));
}

/** Oldest first. A crash in mid-compression leaves a batch in both forms, and then the second is not listed. */
export async function listBatches(folder: string): Promise<Batch[]> {
  const batches = new Map<string, Batch>();
  for (const file of (await readdir(folder)).sort()) {
    const [, name, rows] = BATCH.exec(file) ?? [];
    if (name !== undefined && !batches.has(name))
      batches.set(name, { name, path: join(folder, file), rows: Number(rows) });
  }
  return [...batches.values()];
}

/** The batches, and the files that are still to become one. */
export async function batchFiles(folder: string): Promise<BatchFile[]> {
  const files = (await readdir(folder)).filter((file) => OPEN.test(file) || BATCH.test(file));
  return files.map((file) => ({ name: file.split('.')[0], path: join(folder, file) }));
}

/** The batches that this writer's store must take, oldest first. */
export async function batchesFor(folder: string, writer: string): Promise<Batch[]> {
  const batches = await listBatches(folder);
  const writers = new Set(batches.map(writerOf));
  for (const other of writers) if (other !== writer && (await isAlive(folder, other))) writers.delete(other);
  return batches.filter((batch) => writers.has(writerOf(batch)));
}

/** Answers whether it was this call that removed it. */
export async function removeBatch({ path }: Batch): Promise<boolean> {
  const plain = path.replace(/\.gz$/, '');
  for (const file of [`${plain}.gz.part`, `${plain}.gz`]) if (file !== path) await rm(file, { force: true });
  try {
    await unlink(path);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return false;
    throw error;
  }
}

/** Makes about ten times the room, for a batch that must wait. */
export async function compressBatch({ path }: Batch): Promise<void> {
  if (path.endsWith('.gz')) return;
  await pipeline(
    createReadStream(path),
    createGzip({ level: 1 }),
    createWriteStream(`${path}.gz.part`, { mode: 0o600 }),
  );
  await rename(`${path}.gz.part`, `${path}.gz`);
  await rm(path);
}

export async function closeAbandoned(folder: string): Promise<void> {
  for (const file of (await readdir(folder)).filter((name) => OPEN.test(name) || name.endsWith(ALIVE))) {
    const path = join(folder, file);
    if (!(await isAbandoned(path))) continue;
    if (file.endsWith(ALIVE)) {
      await rm(path, { force: true });
      continue;
    }
    const content = await readFile(path);
    let rows = 0;
    for (let at = content.indexOf(NEWLINE); at >= 0; at = content.indexOf(NEWLINE, at + 1)) rows++;
    await closeBatch(path, rows, content.lastIndexOf(NEWLINE) + 1);
  }
}

export async function bytesIn(folder: string, files: string[]): Promise<number> {
  let bytes = 0;
  for (const file of files) bytes += (await stat(join(folder, file)).catch(() => undefined))?.size ?? 0;
  return bytes;
}
