import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '../../../base/errors.js';
import { deriveFile } from './derive.js';
import { derivedIn, folderOfDay, folderOfFile, isSource, removeOrphans } from './derived.js';
import { inheritOwner, makeFolder, move, removeIfEmpty, sync } from './disk.js';
import { bytesIn, type Day, type StoredFile, sizeOf } from './inventory.js';
import { EXPIRED, filesIn, type HistoryFile, TABLE } from './layout.js';
import { DAY_TABLES, FILE_TABLES, outlivesFlows } from './roll-up-tables.js';
import type { Workshop } from './workshop.js';

export interface Retention {
  seconds: number;
  bytes: number;
  /** Null if totals go with their flows. */
  totalsSeconds: number | null;
}

/** Totals that have outlived their flows leave the flows at least this much of the size. */
const SHARE_OF_FLOWS = 1 / 2;
const LASTING = [...FILE_TABLES, ...DAY_TABLES].filter(outlivesFlows).map(({ name }) => name);

const isOlder = ({ last }: HistoryFile, seconds: number): boolean => last + 1 <= Date.now() / 1000 - seconds;

/** Leaves nothing of an expired file that has an address. It may be done again after a crash. */
function strip(file: HistoryFile): void {
  const day = dirname(file.path);
  for (const folder of [folderOfFile(day, file), folderOfDay(day, filesIn(day).filter(isSource))])
    for (const { name, path } of derivedIn(folder)) if (!LASTING.includes(name)) rmSync(path, { force: true });
  // A question may have the rows open, so the file is replaced and not cut.
  const [mark, empty] = [join(day, file.stem + EXPIRED), join(folderOfFile(day, file), 'empty')];
  makeFolder(dirname(empty));
  writeFileSync(empty, '');
  inheritOwner(empty);
  renameSync(empty, mark);
}

/** Deletes the file's flows, and keeps its totals. Answers false if that cannot be done, as on a full disk. */
async function leaveTotals(workshop: Workshop, file: StoredFile): Promise<boolean> {
  try {
    if (!(await deriveFile(workshop, file, true))) return false;
    if (!move(file.path, join(dirname(file.path), file.stem + EXPIRED))) return true;
    sync(dirname(file.path));
    strip(file);
    return true;
  } catch (error) {
    workshop.found.problems.push(`the totals of ${file.path} go with its flows: ${messageOf(error)}`);
    return false;
  }
}

/** Deletes the oldest files until the limits hold. It needs no room on the disk. Answers the folders that it changed. */
export async function expire(
  workshop: Workshop,
  days: Day[],
  { seconds, bytes, totalsSeconds }: Retention,
): Promise<Set<string>> {
  const changed = new Set<string>();
  const files = days.flatMap(({ files, derived, folder }) => {
    const shareOfDay = sizeOf(derived.get(folderOfDay(folder, files.filter(isSource)))) / files.length;
    return files.map((file) => ({
      file,
      size: file.bytes + sizeOf(derived.get(folderOfFile(folder, file))) + shareOfDay,
    }));
  });
  files.sort((a, b) => a.file.last - b.file.last);
  let excess = bytesIn(days) - bytes;
  const expired = files.filter(({ file }) => file.suffix === EXPIRED);
  let totals = expired.reduce((sum, { size }) => sum + size, 0);
  for (const { file, size } of expired) {
    const isCrowding = excess > 0 && totals > (1 - SHARE_OF_FLOWS) * bytes;
    const goes = isCrowding || isOlder(file, totalsSeconds ?? seconds) || (totalsSeconds === null && excess > 0);
    if (!goes && file.bytes === 0) continue;
    changed.add(dirname(file.path));
    if (goes) rmSync(file.path, { force: true });
    else strip(file);
    [excess, totals] = [excess - size, totals - size];
  }
  for (const { file, size } of files.filter(({ file }) => file.suffix !== EXPIRED)) {
    if (!isOlder(file, seconds) && excess <= 0) break;
    const outlives = file.suffix === TABLE && totalsSeconds !== null && !isOlder(file, totalsSeconds);
    if (!(outlives && (await leaveTotals(workshop, file)))) rmSync(file.path, { force: true });
    changed.add(dirname(file.path));
    excess -= size;
  }
  for (const folder of changed) {
    removeOrphans(folder);
    removeIfEmpty(folder);
  }
  return changed;
}
