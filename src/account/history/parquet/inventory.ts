import { join } from 'node:path';
import { type Derived, derivedFolders, derivedIn } from './derived.js';
import { statusOf } from './disk.js';
import { filesIn, type HistoryFile, timeFolders } from './layout.js';

const DAYS_A_TURN = 4;
const SETTLED_MS = 2000;

export interface Measured {
  bytes: number;
  modifiedMs: number;
}
export type StoredFile = HistoryFile & Measured;

/** One of a history's folders, as it was a moment ago. */
export interface Day {
  folder: string;
  files: StoredFile[];
  /** By their folder. */
  derived: Map<string, (Derived & Measured)[]>;
}

function measured<File extends { path: string }>(files: File[]): (File & Measured)[] {
  return files.flatMap((file) => {
    const status = statusOf(file.path);
    return status ? { ...file, bytes: status.size, modifiedMs: status.mtimeMs } : [];
  });
}

export function sizeOf(files: Measured[] = []): number {
  return files.reduce((sum, { bytes }) => sum + bytes, 0);
}

export function bytesIn(days: Day[]): number {
  return days.reduce((sum, { files, derived }) => sum + sizeOf(files) + sizeOf([...derived.values()].flat()), 0);
}

/** Lists a history for its writer. A year of roll-ups is tens of thousands of files, so it looks at a few days at a time. */
export class Inventory {
  private readonly known = new Map<string, { day: Day; changedMs: number | undefined }>();
  private turn = 0;

  constructor(private readonly root: string) {}

  /** Oldest first. A day is listed again if its own entries have changed, and else in its turn. */
  days(): Day[] {
    const folders = timeFolders(this.root).map((name) => join(this.root, name));
    for (const folder of this.known.keys()) if (!folders.includes(folder)) this.known.delete(folder);
    return folders.map((folder) => {
      // A change within the same tick of the file system's clock would not show.
      const { mtimeMs = 0 } = statusOf(folder) ?? {};
      const known = this.known.get(folder);
      if (known?.changedMs === mtimeMs) return known.day;
      const derived = derivedFolders(folder).map((place) => [place, measured(derivedIn(place))] as const);
      const day = { folder, files: measured(filesIn(folder)), derived: new Map(derived) };
      this.known.set(folder, { day, changedMs: Date.now() - mtimeMs > SETTLED_MS ? mtimeMs : undefined });
      return day;
    });
  }

  filesOf(folder: string): StoredFile[] {
    return measured(filesIn(folder));
  }

  /** Once for each round of upkeep. */
  nextTurn(): void {
    const folders = [...this.known.keys()].sort();
    for (let i = 0; i < Math.min(DAYS_A_TURN, folders.length); i++) this.forget(folders[this.turn++ % folders.length]);
  }

  /** Something in a folder of this day has changed. */
  forget(folder: string): void {
    this.known.delete(folder);
  }
}
