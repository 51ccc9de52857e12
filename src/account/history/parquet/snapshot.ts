import { closeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DAY } from '../../../base/time/duration.js';
import type { Stretch } from '../../../base/time/moment.js';
import type { TimeRange } from '../query/query.js';
import type { Checks } from './checks.js';
import { findDerived, isSource } from './derived.js';
import { ifPresent, openFile } from './disk.js';
import type { FileIndex, Group } from './file-index.js';
import { DAMAGED, EXPIRED, type HistoryFile, MIXED, stretchOf, timeFolders } from './layout.js';
import { currentFiles, folderState } from './replace.js';
import type { OpenFile } from './scans.js';

const RETRY_MS = 5;
const MOST_TRIES = 1000;

/** A file whose flows have expired has no descriptor. */
export type Source = HistoryFile & { day: string; descriptor?: number };
export type OpenSource = Source & OpenFile;

export interface SnapshotDay {
  folder: string;
  /** Nothing for the folder of mixed times. */
  stretch: Stretch | undefined;
  /** Those that meet the range. */
  sources: Source[];
}

export const hasRows = (source: Source): source is OpenSource => source.descriptor !== undefined;

/** The files of a range of time, held open, so that no merge or expiry changes what a question reads. */
export class Snapshot {
  readonly days: SnapshotDay[] = [];
  private readonly descriptors: number[] = [];

  constructor(
    readonly checks: Checks,
    readonly warn: (message: string) => void,
  ) {}

  get sources(): Source[] {
    return this.days.flatMap(({ sources }) => sources);
  }

  async open(root: string, [since, until]: TimeRange): Promise<void> {
    const overlaps = ({ from, to }: Stretch): boolean =>
      (since === null || to > since) && (until === null || from < until);
    for (const name of timeFolders(root)) {
      const stretch = name === MIXED ? undefined : { from: 1000 * Date.parse(name), to: 1000 * Date.parse(name) + DAY };
      if (stretch && !overlaps(stretch)) continue;
      const day: SnapshotDay = { folder: join(root, name), stretch, sources: [] };
      for (let tries = 1; !this.openDay(day, (file) => overlaps(stretchOf(file))); tries++) {
        if (tries === MOST_TRIES) throw new Error(`the files in ${day.folder} never stop changing`);
        await sleep(RETRY_MS);
      }
      this.days.push(day);
    }
  }

  /** Answers nothing for a roll-up that is missing or damaged. */
  openDerived(folder: string, name: string): number | undefined {
    const found = findDerived(folder, name);
    const descriptor = found && this.hold(found.path);
    return found && descriptor !== undefined && this.checks.isSound(found, descriptor) ? descriptor : undefined;
  }

  /** The files that are sound in these columns of the groups that will be read. It warns of the others. */
  sound(
    files: OpenSource[],
    columns?: Set<string>,
    groupsOf = ({ groups }: FileIndex): Group[] => groups,
  ): OpenSource[] {
    const { checks } = this;
    return files.filter((file) => {
      const index = checks.indexOf(file.day, file);
      const isSound = index
        ? checks.arePartsSound(file.descriptor, index, groupsOf(index), columns)
        : checks.isSound(file, file.descriptor);
      if (!isSound) this.warnOf(file);
      return isSound;
    });
  }

  /** Reads every file whole, and answers whether any was damaged. */
  dropDamaged(): boolean {
    const damaged = this.sources.filter((file) => hasRows(file) && !this.checks.isSound(file, file.descriptor));
    for (const day of this.days) day.sources = day.sources.filter((file) => !damaged.includes(file));
    for (const file of damaged) this.warnOf(file);
    return damaged.length > 0;
  }

  close(kept = 0): void {
    for (const descriptor of this.descriptors.splice(kept)) closeSync(descriptor);
  }

  private hold(path: string): number | undefined {
    const descriptor = ifPresent(() => openFile(path));
    if (descriptor !== undefined) this.descriptors.push(descriptor);
    return descriptor;
  }

  /** Answers false, and keeps nothing, if a writer changed the folder meanwhile. */
  private openDay(day: SnapshotDay, isWanted: (file: HistoryFile) => boolean): boolean {
    const { folder } = day;
    const kept = this.descriptors.length;
    const state = folderState(folder);
    const wanted = currentFiles(folder).filter(isWanted);
    day.sources = wanted.filter(isSource).map((file) => ({
      ...file,
      day: folder,
      descriptor: file.suffix === EXPIRED ? undefined : this.hold(file.path),
    }));
    if (day.sources.some((file) => !hasRows(file) && file.suffix !== EXPIRED) || folderState(folder) !== state) {
      this.close(kept);
      return false;
    }
    for (const file of wanted) if (file.suffix === DAMAGED) this.warnOf(file);
    return true;
  }

  private warnOf({ path, rows }: HistoryFile): void {
    this.warn(`${path} is damaged, so the answer lacks its ${rows} rows; restore it from a backup, or delete it`);
  }
}
