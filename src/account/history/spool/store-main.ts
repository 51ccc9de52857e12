import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { setPriority } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../base/errors.js';
import { type Batch, DamagedBatch, type Store } from '../store.js';
import { loadStore } from '../stores.js';
import { batchesFor, closeAbandoned, compressBatch, removeBatch, writerOf } from './batches.js';
import type { StoreJob, StoreMessage, StoreOrder } from './store-process.js';

// The store's own process: it moves the spool's batches into the store, and keeps the store in order.

const NICENESS = 10;
const POLL_MS = 5000;
const RETRY_MS = 2000;
const UPKEEP_MS = 10_000;

let writer = '';
let wake = new AbortController();
let isFinishing = false;
let store: Store | undefined;
let maintainedAt = Number.NEGATIVE_INFINITY;

function tell(message: StoreMessage): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

/** Nothing, if the batch has left the spool meanwhile. Its writer then accounts for it. */
async function fateOf(into: Store, batch: Batch): Promise<StoreMessage | undefined> {
  const counted = { batch: batch.name, rows: batch.rows };
  try {
    await into.add(batch);
    return { kind: 'stored', ...counted };
  } catch (error) {
    if (!existsSync(batch.path)) return undefined;
    if (!(error instanceof DamagedBatch)) throw error;
    return { kind: 'damaged', ...counted, problem: `a batch of history is damaged, and is dropped: ${error.message}` };
  }
}

/** Our writer must hear of a batch before it misses it. An abandoned one counts for whichever store removes it. */
async function add(into: Store, batch: Batch): Promise<void> {
  const fate = await fateOf(into, batch);
  if (fate === undefined) return;
  if (writerOf(batch) === writer) {
    await tell(fate);
    await removeBatch(batch);
  } else if (await removeBatch(batch)) await tell(fate);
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
  for (const batch of [undefined, ...(await batchesFor(folder, writer))]) {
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
      for (const batch of await batchesFor(job.folder, writer).catch(() => []))
        await compressBatch(batch).catch(() => {});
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
  if (order.kind === 'start') {
    writer = order.writer;
    serve(order.job).then(() => process.exit(0));
  }
  isFinishing ||= order.kind === 'finish';
  wake.abort();
});
