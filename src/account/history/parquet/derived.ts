import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checksumOf, entriesOf, inheritOwner, makeFolder, move, subfolders, sync, withFile } from './disk.js';
import { DAMAGED, filesIn, type HistoryFile, isIntact, OBSOLETE } from './layout.js';
import { currentFiles } from './replace.js';

// What can be made again from the rows: roll-ups and indexes. Each folder of them is named after the files that it was
// made from, so it is never out of date. When one of those files goes, nobody looks for the folder any more.
//
//   derived-ID/NAME.CHECKSUM   of one file, or of all the files of a day

const FOLDER = /^derived-[0-9a-f]{12}(-day)?$/;
const NAME = /^([\w-]+)\.([0-9a-f]{8})$/;

export interface Derived {
  name: string;
  path: string;
  checksum: string;
}

/** Whether the file has rows that count, or had them and has left its roll-ups. */
export const isSource = ({ suffix }: HistoryFile): boolean => suffix !== DAMAGED && suffix !== OBSOLETE;

export function folderOfFile(day: string, { id }: HistoryFile): string {
  return join(day, `derived-${id}`);
}

export function folderOfDay(day: string, files: HistoryFile[]): string {
  const ids = files.map(({ id }) => id).sort();
  return join(day, `derived-${createHash('sha256').update(ids.join()).digest('hex').slice(0, 12)}-day`);
}

export function derivedIn(folder: string): Derived[] {
  return entriesOf(folder).flatMap((entry) => {
    const [, name, checksum] = (entry.isFile() && NAME.exec(entry.name)) || [];
    return name === undefined ? [] : { name, checksum, path: join(folder, entry.name) };
  });
}

export function findDerived(folder: string, name: string): Derived | undefined {
  return derivedIn(folder).find((each) => each.name === name);
}

/** Moves a finished file into its folder. */
export function publish(written: string, folder: string, name: string): void {
  inheritOwner(written);
  sync(written);
  makeFolder(folder);
  move(written, join(folder, `${name}.${withFile(written, checksumOf)}`));
  for (const changed of [folder, dirname(folder)]) sync(changed);
}

export function publishJson(value: unknown, scratch: string, folder: string, name: string): void {
  writeFileSync(join(scratch, name), JSON.stringify(value));
  publish(join(scratch, name), folder, name);
}

/** Answers nothing if it is missing or damaged. */
export function readJson<Content>(folder: string, name: string): Content | undefined {
  const found = findDerived(folder, name);
  return (
    found &&
    withFile(found.path, (file) => (isIntact(found, file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined))
  );
}

export function derivedFolders(day: string): string[] {
  return subfolders(day, FOLDER).map((name) => join(day, name));
}

/** Deletes what was made of files that have gone. */
export function removeOrphans(day: string): void {
  const wanted = (): string[] => {
    const files = currentFiles(day).filter(isSource);
    return [folderOfDay(day, files), ...files.map((file) => folderOfFile(day, file))];
  };
  const [folders, kept] = [derivedFolders(day), new Set(wanted())];
  // A listing can miss a file that another writer is renaming, but two cannot.
  for (const orphan of folders.filter((folder) => !kept.has(folder) && !wanted().includes(folder)))
    rmSync(orphan, { recursive: true, force: true });
  for (const { path, suffix } of filesIn(day)) if (suffix === OBSOLETE) rmSync(path, { force: true });
}
