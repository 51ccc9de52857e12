import { randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { readdir, readFile, rename, rm, stat, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Batch } from '../store.js';

// The spool is a folder of rows that wait for the store, so that neither a crash nor an outage of the store loses any.
//
//   MILLISECONDS-RANDOM.open              is being written
//   MILLISECONDS-RANDOM.ROWS.jsonl[.gz]   is a whole batch

const BATCH = /^(\d{13}-[0-9a-f]{16})\.(\d+)\.jsonl(\.gz)?$/;
const OPEN = /^\d{13}-[0-9a-f]{16}\.open$/;
const NEWLINE = 0x0a;
/** A writer closes its file within seconds, so one that is this old was left by a crash. */
const ABANDONED_MS = 30_000;

export function newOpenPath(folder: string): string {
  return join(folder, `${Date.now()}-${randomBytes(8).toString('hex')}.open`);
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

export async function removeBatch({ path }: Batch): Promise<void> {
  const plain = path.replace(/\.gz$/, '');
  for (const file of [`${plain}.gz.part`, `${plain}.gz`, plain]) await rm(file, { force: true });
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
  for (const file of (await readdir(folder)).filter((name) => OPEN.test(name))) {
    const path = join(folder, file);
    const status = await stat(path).catch(() => undefined);
    if (status === undefined || Date.now() - status.mtimeMs < ABANDONED_MS) continue;
    const content = await readFile(path);
    let rows = 0;
    for (let at = content.indexOf(NEWLINE); at >= 0; at = content.indexOf(NEWLINE, at + 1)) rows++;
    await closeBatch(path, rows, content.lastIndexOf(NEWLINE) + 1);
  }
}

export async function spoolBytes(folder: string): Promise<number> {
  let bytes = 0;
  for (const file of await readdir(folder)) bytes += (await stat(join(folder, file)).catch(() => undefined))?.size ?? 0;
  return bytes;
}
