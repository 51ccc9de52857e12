import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../../base/errors.js';
import { SECOND } from '../../../base/time/duration.js';
import type { Stretch } from '../../../base/time/moment.js';
import { HISTORY_FORMAT } from '../row.js';
import { type ByteRange, checksumOf, entriesOf, hasCode, subfolders } from './disk.js';

// A history is what its file names say. It has no index to repair and no lock to go stale: each change is one rename.
//
//   flowsift-format-1                                              is empty, and its name gives the format
//   2026-03-01/flows-FIRST-LAST-ROWSxCOLUMNS-ID-CHECKSUM.parquet   holds rows of one hour
//   2026-03-01/flows-....expired                                   is empty, and keeps that file's roll-ups alive
//   2026-03-01/derived-ID/                                         see derived.ts
//   2026-03-01/.merge-ID/                                          see replace.ts
//   mixed/                                                         holds the rest of a batch with too many hours
//   .batches/NAME/                                                 see receipts.ts
//   .work-ID/                                                      holds files that are being written
//
// Only a file that counts has a name that ends in `.parquet`, so that other tools see no row twice.

export const HOUR_SECONDS = 3600;
export const MIXED = 'mixed';
export const TABLE = '.parquet';
export const HIDDEN = '.part';
export const EXPIRED = '.expired';
/** Release fb912c7 kept totals by host in these. */
export const OBSOLETE = '.hosts';
export const DAMAGED = '.damaged';

const FORMAT = /^flowsift-format-(\d+)$/;
const FOLDER = /^(\d{4}-\d\d-\d\d|mixed)$/;
const NAME =
  /^(flows-(\d{8}T\d{6})-(\d{8}T\d{6})-(\d+)x(\d+)-([0-9a-f]{12})-([0-9a-f]{8}))(\.parquet|\.expired|\.part|\.hosts|\.damaged)$/;

export interface Contents {
  /** The least and the greatest `time`, in whole Unix seconds. */
  first: number;
  last: number;
  rows: number;
  columns: number;
  checksum: string;
}

export interface HistoryFile extends Contents {
  path: string;
  /** The name without its suffix, which a file keeps wherever it moves. */
  stem: string;
  id: string;
  suffix: string;
}

const isoTime = (seconds: number): string => new Date(seconds * 1000).toISOString();
const stampOf = (seconds: number): string => isoTime(seconds).slice(0, 19).replace(/[-:]/g, '');
const secondsOf = (stamp: string): number =>
  Date.parse(stamp.replace(/(....)(..)(.....)(..)(..)/, '$1-$2-$3:$4:$5Z')) / 1000;

export const hourOf = (seconds: number): number => Math.floor(seconds / HOUR_SECONDS);
export const dayOf = (seconds: number): string => isoTime(seconds).slice(0, 10);
export const newId = (): string => randomBytes(6).toString('hex');

export function stemOf({ first, last, rows, columns, checksum }: Contents, id: string): string {
  return `flows-${stampOf(first)}-${stampOf(last)}-${rows}x${columns}-${id}-${checksum}`;
}

export function folderFor({ first, last }: Contents): string {
  return hourOf(first) === hourOf(last) ? dayOf(first) : MIXED;
}

/** Oldest first. */
export function timeFolders(root: string): string[] {
  return subfolders(root, FOLDER);
}

/** flowsift's own files in a folder, oldest first. */
export function filesIn(folder: string): HistoryFile[] {
  const names = entriesOf(folder).flatMap((entry) => (entry.isFile() ? entry.name : []));
  return names.sort().flatMap((name) => {
    const [, stem, first, last, rows, columns, id, checksum, suffix] = NAME.exec(name) ?? [];
    if (stem === undefined) return [];
    const range = { first: secondsOf(first), last: secondsOf(last) };
    return {
      path: join(folder, name),
      stem,
      id,
      suffix,
      ...range,
      rows: Number(rows),
      columns: Number(columns),
      checksum,
    };
  });
}

/** The range is the whole file unless it is given. */
export function isIntact({ checksum }: Pick<Contents, 'checksum'>, descriptor: number, ranges?: ByteRange[]): boolean {
  try {
    return checksumOf(descriptor, ranges) === checksum;
  } catch (error) {
    if (hasCode(error, 'EIO')) return false;
    throw error;
  }
}

/** From its first row to just after its last, in Unix microseconds. */
export function stretchOf({ first, last }: Contents): Stretch {
  return { from: first * SECOND, to: (last + 1) * SECOND };
}

/** Answers whether the folder is marked as a history. */
export function checkFormat(root: string): boolean {
  const format = Math.max(0, ...readdirSync(root).map((name) => Number(FORMAT.exec(name)?.[1] ?? 0)));
  if (format > HISTORY_FORMAT) {
    throw new UserError(
      `the history in ${root} has format ${format}, and this flowsift knows only format ${HISTORY_FORMAT}; ` +
        'upgrade flowsift, or choose another folder',
    );
  }
  return format > 0;
}

/** Days that were copied without the mark are a history too. */
export function requireHistory(root: string): void {
  if (checkFormat(root) || timeFolders(root).some((name) => filesIn(join(root, name)).length > 0)) return;
  throw new UserError(
    `${root} is no history, as it has no file flowsift-format-${HISTORY_FORMAT}; name the folder that history.path names`,
  );
}

/** Answers whether it was a history already. */
export function prepareRoot(root: string): boolean {
  mkdirSync(root, { recursive: true, mode: 0o750 });
  const isMarked = checkFormat(root);
  if (!isMarked) writeFileSync(join(root, `flowsift-format-${HISTORY_FORMAT}`), '', { flag: 'a' });
  return isMarked;
}
