import { folderFor, type HistoryFile, hourOf, MIXED } from './layout.js';

export const MERGED_ROWS = 500_000;
const MOST_SOURCES = 200;
/** While an hour still gets files, they are merged only when there are this many. */
const LEAST_SOURCES = 8;
/** Expiry takes whole files, so none may hold more than this share of the age or the size that is kept. */
const SHARE_OF_LIMIT = 1 / 8;

export interface StoredFile extends HistoryFile {
  bytes: number;
  modifiedMs: number;
}

export interface Retention {
  seconds: number;
  bytes: number;
}

/** Cuts files, oldest first, into runs that may each become one file. */
function runsOf(files: StoredFile[], retention: Retention): StoredFile[][] {
  const runs: StoredFile[][] = [];
  let [rows, bytes] = [0, 0];
  for (const file of files) {
    const run = runs.at(-1);
    rows += file.rows;
    bytes += file.bytes;
    const fits =
      run !== undefined &&
      run.length < MOST_SOURCES &&
      hourOf(run[0].first) === hourOf(file.first) &&
      rows <= MERGED_ROWS &&
      bytes <= SHARE_OF_LIMIT * retention.bytes &&
      file.last - run[0].first <= SHARE_OF_LIMIT * retention.seconds;
    if (fits) run.push(file);
    else {
      runs.push([file]);
      [rows, bytes] = [file.rows, file.bytes];
    }
  }
  return runs;
}

/** Leaves out each file that outweighs all smaller ones, so that a row is rewritten only a few times. */
function withoutLargest(run: StoredFile[]): StoredFile[] {
  const files = run.toSorted((a, b) => a.rows - b.rows);
  let rows = files.reduce((sum, file) => sum + file.rows, 0);
  while (files.length > 0 && 2 * files[files.length - 1].rows > rows) rows -= files.pop()?.rows ?? 0;
  return files;
}

/** The sets of files to merge. A run is merged whole once it is full, or has had no new file since `quietSinceMs`. */
export function planMerges(files: StoredFile[], retention: Retention, quietSinceMs: number): StoredFile[][] {
  const small = files.filter((file) => file.rows <= MERGED_ROWS / 2 && folderFor(file) !== MIXED);
  return runsOf(small, retention).flatMap((run, i, runs) => {
    const isFull = i + 1 < runs.length && hourOf(runs[i + 1][0].first) === hourOf(run[0].first);
    const isFinal = isFull || run.every(({ modifiedMs }) => modifiedMs <= quietSinceMs);
    const sources = isFinal ? run : withoutLargest(run);
    return sources.length >= (isFinal ? 2 : LEAST_SOURCES) ? [sources] : [];
  });
}
