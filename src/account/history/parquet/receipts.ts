import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Batch } from '../store.js';
import {
  hasCode,
  ifPresent,
  inheritOwner,
  makeFolder,
  move,
  removeIfEmpty,
  statusOf,
  subfolders,
  sync,
} from './disk.js';
import { filesIn, folderFor, TABLE } from './layout.js';

// A batch is stored by one rename: the folder with its finished files becomes `.batches/NAME`, which can happen only
// once. The files then move on to their days, and the folder stays as a receipt until the batch has left its spool.

const RECEIPTS = '.batches';
/** The file in a receipt that says where its batch was spooled. */
const SOURCE = 'source';
/** A spool that cannot be seen from here may be another sensor's. */
const UNSEEN_SPOOL_MS = 30 * 86_400_000;

const receiptOf = (root: string, name: string): string => join(root, RECEIPTS, name);
const isSpooled = (plainPath: string): boolean => existsSync(plainPath) || existsSync(`${plainPath}.gz`);

export function hasReceipt(root: string, { name }: Batch): boolean {
  return statusOf(join(receiptOf(root, name), SOURCE)) !== undefined;
}

/** `staged` holds the batch's files. Does nothing if a writer that shares the spool was first. */
export function commitBatch(root: string, batch: Batch, staged: string): void {
  const source = resolve(batch.path).replace(/\.gz$/, '');
  writeFileSync(join(staged, SOURCE), source);
  inheritOwner(join(staged, SOURCE));
  sync(join(staged, SOURCE));
  sync(staged);
  makeFolder(join(root, RECEIPTS));
  try {
    if (isSpooled(source) && !move(staged, receiptOf(root, batch.name))) throw new Error(`${staged} has vanished`);
  } catch (error) {
    if (!hasCode(error, 'ENOTEMPTY', 'EEXIST')) throw error;
  }
  sync(join(root, RECEIPTS));
}

/** Moves a committed batch's files to where readers find them, and makes that last. Answers those folders. */
export function publishBatch(root: string, name: string): Set<string> {
  const folders = new Set<string>();
  for (const file of filesIn(receiptOf(root, name))) {
    const folder = join(root, folderFor(file));
    // Another writer's expiry may remove the folder while it is still empty.
    do makeFolder(folder);
    while (!move(file.path, join(folder, file.stem + TABLE)) && statusOf(file.path));
    folders.add(folder);
  }
  for (const folder of folders.size > 0 ? [...folders, root] : []) sync(folder);
  return folders;
}

/** Publishes what a crash left behind, and drops the receipts older than `leastAgeMs` whose batch cannot come again. */
export function settleReceipts(root: string, leastAgeMs: number): void {
  if (!statusOf(join(root, RECEIPTS))?.isDirectory()) return;
  for (const name of subfolders(join(root, RECEIPTS), /^[\w-]+$/)) {
    publishBatch(root, name);
    const path = join(receiptOf(root, name), SOURCE);
    const source = ifPresent(() => readFileSync(path, 'utf8'));
    if (source !== undefined) {
      const age = Math.abs(Date.now() - (statusOf(path)?.mtimeMs ?? 0));
      const isSeen = existsSync(dirname(source));
      if (age < (isSeen ? leastAgeMs : UNSEEN_SPOOL_MS) || isSpooled(source)) continue;
      if (isSeen) sync(dirname(source));
      rmSync(path, { force: true });
    }
    removeIfEmpty(receiptOf(root, name));
  }
}
