// A month of Parquet that takes the room of one day.
import { linkSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { derivedIn, folderOfDay, folderOfFile } from '../../src/account/history/parquet/derived.js';
import { dayOf, filesIn, HOUR_SECONDS, prepareRoot, stemOf, TABLE } from '../../src/account/history/parquet/layout.js';
import { HOURS, MIDNIGHT } from './day.js';

export const HOW_LINKED = `Each day holds hard links to the files and roll-ups of the last, under its own names. The rows keep \
their times, which the ranges include, so every day is opened, read and added up. The days share the page cache and the checksums.`;

/** Makes `days` days in `root`, up to the one that `history` holds. */
export function linkMonth(history: string, root: string, days: number): void {
  const source = join(history, dayOf(MIDNIGHT));
  const files = filesIn(source);
  prepareRoot(root);
  for (let back = 0; back < days; back++) {
    const shift = back * HOURS * HOUR_SECONDS;
    const day = join(root, dayOf(MIDNIGHT - shift));
    for (const folder of [folderOfDay(source, files), ...files.map((file) => folderOfFile(source, file))]) {
      const copy = join(day, basename(folder));
      mkdirSync(copy, { recursive: true });
      for (const { path } of derivedIn(folder)) linkSync(path, join(copy, basename(path)));
    }
    for (const file of files) {
      const stem = stemOf({ ...file, first: file.first - shift, last: file.last - shift }, file.id);
      linkSync(file.path, join(day, stem + TABLE));
    }
  }
}
