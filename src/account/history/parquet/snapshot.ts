import { closeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ifPresent, openFile } from './disk.js';
import { DAMAGED, type HistoryFile, isIntact, MIXED, SUMMARY, timeFolders } from './layout.js';
import { currentFiles, folderState } from './replace.js';
import { identityOf } from './summary.js';

const DAY_SECONDS = 86_400;
const RETRY_MS = 5;
const MOST_TRIES = 1000;

export interface OpenFile extends HistoryFile {
  descriptor: number;
}

/** The files of a range of time, held open, so that no merge or expiry changes what a query reads. */
export class Snapshot {
  files: OpenFile[] = [];

  private readonly summaries = new Map<string, HistoryFile>();

  constructor(private readonly warn: (message: string) => void) {}

  /** The range is in Unix microseconds, and null leaves a side open. */
  async open(root: string, [from, to]: [number | null, number | null]): Promise<void> {
    const overlaps = (first: number, last: number): boolean =>
      (from === null || (last + 1) * 1e6 > from) && (to === null || first * 1e6 < to);
    for (const name of timeFolders(root)) {
      const midnight = Date.parse(name) / 1000;
      if (name !== MIXED && !overlaps(midnight, midnight + DAY_SECONDS - 1)) continue;
      const folder = join(root, name);
      for (let tries = 1; !this.openFolder(folder, ({ first, last }) => overlaps(first, last)); tries++) {
        if (tries === MOST_TRIES) throw new Error(`the files in ${folder} never stop changing`);
        await sleep(RETRY_MS);
      }
    }
  }

  /** Takes an intact summary in place of each file for which that is enough. */
  useSummaries(isEnough: (file: HistoryFile) => boolean): void {
    for (const [i, file] of this.files.entries()) {
      const summary = this.summaries.get(identityOf(file));
      if (summary === undefined || !isEnough(file)) continue;
      const descriptor = ifPresent(() => openFile(summary.path));
      if (descriptor === undefined) continue;
      if (isIntact(summary, descriptor)) this.files[i] = { ...summary, descriptor };
      closeSync(this.files[i] === file ? descriptor : file.descriptor);
    }
  }

  /** Reads every file, and answers whether any was damaged. */
  dropDamaged(): boolean {
    const damaged = this.files.filter((file) => !isIntact(file, file.descriptor));
    this.files = this.files.filter((file) => !damaged.includes(file));
    for (const file of damaged) {
      closeSync(file.descriptor);
      this.warnOf(file);
    }
    return damaged.length > 0;
  }

  close(kept = 0): void {
    for (const { descriptor } of this.files.splice(kept)) closeSync(descriptor);
  }

  /** Answers false, and keeps nothing, if a writer changed the folder meanwhile. */
  private openFolder(folder: string, isWanted: (file: HistoryFile) => boolean): boolean {
    const kept = this.files.length;
    const state = folderState(folder);
    const wanted = currentFiles(folder).filter(isWanted);
    const sound = wanted.filter(({ suffix }) => suffix !== DAMAGED && suffix !== SUMMARY);
    for (const file of sound) {
      const descriptor = ifPresent(() => openFile(file.path));
      if (descriptor !== undefined) this.files.push({ ...file, descriptor });
    }
    if (this.files.length - kept < sound.length || folderState(folder) !== state) {
      this.close(kept);
      return false;
    }
    for (const file of wanted) {
      if (file.suffix === DAMAGED) this.warnOf(file);
      if (file.suffix === SUMMARY) this.summaries.set(identityOf(file), file);
    }
    return true;
  }

  private warnOf({ path, rows }: HistoryFile): void {
    this.warn(`${path} is damaged, so the answer lacks its ${rows} rows; restore it from a backup, or delete it`);
  }
}
