import { mkdir } from 'node:fs/promises';
import { setPriority } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../base/errors.js';
import { type Batch, DamagedBatch, type Store } from '../store.js';
import { loadStore } from '../stores.js';
import { closeAbandoned, compressBatch, listBatches, removeBatch } from './batches.js';
import type { StoreJob, StoreMessage, StoreOrder } from './store-process.js';

// The store's own process: it moves the spool's batches into the store, and keeps the store in order.

const NICENESS = 10;
const POLL_MS = 5000;
const RETRY_MS = 2000;
const UPKEEP_MS = 10_000;

let wake = new AbortController();
let isFinishing = false;
let store: Store | undefined;
let maintainedAt = Number.NEGATIVE_INFINITY;

function tell(message: StoreMessage): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

async function add(into: Store, batch: Batch): Promise<void> {
  try {
    await into.add(batch);
    await removeBatch(batch);
    await tell({ kind: 'stored', rows: batch.rows });
  } catch (error) {
    if (!(error instanceof DamagedBatch)) throw error;
    await removeBatch(batch);
    await tell({
      kind: 'lost',
      rows: batch.rows,
      problem: `a batch of history is damaged, and is dropped: ${error.message}`,
    });
  }
}

async function maintain(kept: Store): Promise<void> {
  maintainedAt = performance.now();
  const { lostRows, problems, bytes } = await kept.maintain();
  if (problems.length > 0) await tell({ kind: 'lost', rows: lostRows, problem: problems.join('; ') });
  if (bytes !== undefined) await tell({ kind: 'size', bytes });
}

/** Upkeep comes first, since expiry may be what frees a full disk. */
async function storeAll({ kind, settings, folder }: StoreJob, isLast: boolean): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o750 });
  await closeAbandoned(folder);
  store ??= await (await loadStore(kind)).openStore(settings);
  for (const batch of [undefined, ...(await listBatches(folder))]) {
    if (batch !== undefined) await add(store, batch);
    if (performance.now() - maintainedAt >= UPKEEP_MS) await maintain(store);
  }
  if (isLast) await maintain(store);
}

async function serve(job: StoreJob): Promise<void> {
  for (let isLast = false; !isLast; ) {
    isLast = isFinishing;
    wake = new AbortController();
    try {
      await storeAll(job, isLast);
      await tell({ kind: 'well' });
      if (!isLast && !wake.signal.aborted) await sleep(POLL_MS, undefined, wake).catch(() => {});
    } catch (error) {
      await tell({ kind: 'failed', problem: messageOf(error) });
      for (const batch of await listBatches(job.folder).catch(() => [])) await compressBatch(batch).catch(() => {});
      if (!isFinishing) await sleep(RETRY_MS);
    }
  }
  await store?.close();
}

try {
  setPriority(NICENESS);
} catch {
  // A sandbox may forbid it, and the store works without.
}
// A signal to the whole process group is for the parent, which has the last rows still to hand over.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
// Every step is safe to break off, and an orderly exit could wait long for the engine.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.on('message', (order: StoreOrder) => {
  if (order.kind === 'start') serve(order.job).then(() => process.exit(0));
  isFinishing ||= order.kind === 'finish';
  wake.abort();
});
