import { closeSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import type { Upkeep } from '../store.js';
import type { Derived } from './derived.js';
import { ifPresent, makeFolder, move, openFile, statusOf, subfolders } from './disk.js';
import { openEngine } from './engine.js';
import { DAMAGED, type HistoryFile, isIntact, newId } from './layout.js';

const MEMORY_BYTES = 384 * 2 ** 20;
const ABANDONED_MS = 600_000;
const WORK_FOLDER = /^\.work-[0-9a-f]{12}$/;

/** What a job gets. All of it is closed or removed afterwards, unless the job has moved `folder`. */
export interface Job {
  connection: DuckDBConnection;
  folder: string;
  /** Answers nothing for a file that is gone, or damaged and now set aside. */
  open(file: HistoryFile | Derived): number | undefined;
}

/** Where a writer makes new files, from old ones that it has checked. */
export class Workshop {
  /** What has gone wrong since this was last taken. */
  found: Upkeep = { lostRows: 0, problems: [] };

  constructor(private readonly root: string) {}

  async run<Result>(work: (job: Job) => Promise<Result>): Promise<Result> {
    const place = join(this.root, `.work-${newId()}`);
    const opened = new Map<string, number | undefined>();
    const open: Job['open'] = (file) => {
      if (!opened.has(file.path)) opened.set(file.path, this.openIntact(file));
      return opened.get(file.path);
    };
    try {
      makeFolder(place);
      makeFolder(join(place, 'files'));
      const { connection, close } = await openEngine({
        memoryBytes: MEMORY_BYTES,
        threads: 1,
        spillFolder: join(place, 'spill'),
      });
      return await work({ connection, folder: join(place, 'files'), open }).finally(close);
    } finally {
      for (const descriptor of opened.values()) if (descriptor !== undefined) closeSync(descriptor);
      rmSync(place, { recursive: true, force: true });
    }
  }

  /** Sets the file aside if it is damaged, or deletes it if it can be made again. */
  check(file: HistoryFile | Derived): void {
    const descriptor = this.openIntact(file);
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private openIntact(file: HistoryFile | Derived): number | undefined {
    const descriptor = ifPresent(() => openFile(file.path));
    if (descriptor === undefined || isIntact(file, descriptor)) return descriptor;
    closeSync(descriptor);
    if ('stem' in file) this.setAside(file);
    else rmSync(file.path, { force: true });
    return undefined;
  }

  removeAbandoned(): void {
    const { root } = this;
    for (const name of subfolders(root, WORK_FOLDER)) {
      if (Date.now() - (statusOf(join(root, name))?.mtimeMs ?? 0) < ABANDONED_MS) continue;
      // Its writer may only be slow. After the rename, it cannot commit half of its files.
      const taken = join(root, `.work-${newId()}`);
      if (move(join(root, name), taken)) rmSync(taken, { recursive: true, force: true });
    }
  }

  private setAside({ path, stem, rows }: HistoryFile): void {
    const aside = join(dirname(path), stem + DAMAGED);
    if (!move(path, aside)) return;
    this.found.lostRows += rows;
    this.found.problems.push(`a file of the history is damaged, and its ${rows} rows are set aside as ${aside}`);
  }
}
