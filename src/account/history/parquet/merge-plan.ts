import type { Retention } from './expiry.js';
import type { StoredFile } from './inventory.js';
import { folderFor, hourOf, MIXED } from './layout.js';

/** An hour that still gets files has them merged up to this size. Then they become one, so that a host's rows are together. */
const GROWING_ROWS = 500_000;
export const MERGED_ROWS = 4_000_000;
const MOST_SOURCES = 200;
/** While an hour still gets files, they are merged only when there are this many. */
const LEAST_SOURCES = 8;
/** Expiry takes whole files, so none may hold more than this share of the age or the size that is kept. */
const SHARE_OF_LIMIT = 1 / 8;

/** Cuts an hour's files, oldest first, into runs that may each become one file. */
function runsOf(files: StoredFile[], retention: Retention, mostRows: number): StoredFile[][] {
  const runs: StoredFile[][] = [];
  let [rows, bytes] = [0, 0];
  for (const file of files) {
    const run = runs.at(-1);
    rows += file.rows;
    bytes += file.bytes;
    const fits =
      run !== undefined &&
      run.length < MOST_SOURCES &&
      rows <= mostRows &&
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

/** The sets of a day's files to merge. An hour is over once it has had no new file since `quietSinceMs`. */
export function planMerges(files: StoredFile[], retention: Retention, quietSinceMs: number): StoredFile[][] {
  const hours = new Set(files.filter((file) => folderFor(file) !== MIXED).map(({ first }) => hourOf(first)));
  return [...hours].flatMap((hour) => {
    const own = files.filter(({ first }) => hourOf(first) === hour);
    const isOver = own.every(({ modifiedMs }) => modifiedMs <= quietSinceMs);
    const mostRows = isOver ? MERGED_ROWS : GROWING_ROWS;
    const small = own.filter(({ rows }) => rows <= mostRows / 2);
    return runsOf(small, retention, mostRows).flatMap((run, i, runs) => {
      const isFinal = isOver || i + 1 < runs.length;
      const sources = isFinal ? run : withoutLargest(run);
      return sources.length >= (isFinal ? 2 : LEAST_SOURCES) ? [sources] : [];
    });
  });
}
