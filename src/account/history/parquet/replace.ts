import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { entriesOf, makeFolder, move, removeIfEmpty, statusOf, subfolders, sync } from './disk.js';
import { filesIn, HIDDEN, type HistoryFile, newId, TABLE } from './layout.js';

// Many files give way to one, without a lock:
//
//   1. The merged file moves into a new folder, `.merge-ID`, as `merged`, and its sources follow it.
//   2. `merged` moves out, under its own name. This is the commit.
//
// So the sources in such a folder count for as long as `merged` is beside them. Any writer may settle the folder at any
// time. It first renames it to `.settle-ID`, after which no step above can succeed.

const MERGED = 'merged';
const MERGE_FOLDER = /^\.(merge|settle)-[0-9a-f]{12}$/;

function settle(folder: string, name: string): void {
  const settling = join(folder, name.replace('merge', 'settle'));
  move(join(folder, name), settling);
  const isCommitted = statusOf(join(settling, MERGED)) === undefined;
  sync(folder);
  for (const { path, stem } of filesIn(settling)) {
    if (isCommitted) rmSync(path, { force: true });
    else move(path, join(folder, stem + TABLE));
  }
  if (!isCommitted) sync(folder);
  rmSync(join(settling, MERGED), { force: true });
  removeIfEmpty(settling);
}

/** Answers false, and does nothing, if another writer takes one of the sources first. */
export function replaceFiles(folder: string, sources: HistoryFile[], merged: HistoryFile): boolean {
  const name = `.merge-${newId()}`;
  const merging = join(folder, name);
  makeFolder(merging);
  try {
    if (!move(merged.path, join(merging, MERGED))) return false;
    sync(merging);
    if (!sources.every(({ path, stem }) => move(path, join(merging, stem + HIDDEN)))) return false;
    sync(merging);
    return move(join(merging, MERGED), join(folder, merged.stem + TABLE));
  } finally {
    settle(folder, name);
  }
}

/** Finishes or undoes the merges that a crash broke off. */
export function settleMerges(folder: string): void {
  for (const name of subfolders(folder, MERGE_FOLDER)) settle(folder, name);
}

function withUncommittedMerges(folder: string): string[] {
  const merges = subfolders(folder, MERGE_FOLDER).map((name) => join(folder, name));
  return [folder, ...merges.filter((merge) => statusOf(join(merge, MERGED)) !== undefined)];
}

/** The files of a folder as a reader must see them. It is right only if nothing moved meanwhile. */
export function currentFiles(folder: string): HistoryFile[] {
  return withUncommittedMerges(folder).flatMap(filesIn);
}

/** Changes with each step of a merge. */
export function folderState(folder: string): string {
  const namesIn = (place: string): string[] => entriesOf(place).map(({ name }) => name);
  return JSON.stringify(withUncommittedMerges(folder).map((place) => [place, namesIn(place).sort()]));
}
