import { closeSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import { messageOf } from '../../../base/errors.js';
import { COLUMN_TYPES, COLUMNS, type Column, HISTORY_FORMAT } from '../row.js';
import { type Batch, DamagedBatch } from '../store.js';
import { checksumOf, inheritOwner, openFile, sync, withFile } from './disk.js';
import { descriptorList, descriptorPath, SQL_TYPES } from './engine.js';
import { type Contents, HIDDEN, type HistoryFile, HOUR_SECONDS, newId, stemOf } from './layout.js';

/** A batch's fullest hours get a file each, and any others share one. */
const MOST_HOURS = 48;
/** Small groups let a search for one host skip most of a file. A dictionary gives a column its Bloom filter. */
const GROUP_ROWS = 32_768;
const OPTIONS = `FORMAT parquet, COMPRESSION zstd, COMPRESSION_LEVEL 1, ROW_GROUP_SIZE ${GROUP_ROWS},
  DICTIONARY_SIZE_LIMIT ${GROUP_ROWS / 2}, KV_METADATA {flowsift_format: '${HISTORY_FORMAT}'}`;
const SECOND = 'epoch_us("time") // 1000000';
const HOUR = `${SECOND} // ${HOUR_SECONDS}`;
const BAD_INPUT = /^(Invalid Input|Conversion) Error|gzip/i;

export const MERGED_ORDER = `coalesce(direction IN ('in', 'out'), false), host, "time"`;

const isTime = (column: Column): boolean => COLUMN_TYPES[column] === 'time';

/** A capture may claim any time at all. One that is not in the years 1970 to 9999 becomes the start of 1970. */
function parsed(column: Column): string {
  if (!isTime(column)) return `"${column}"`;
  const micros = `greatest(0, CASE WHEN "${column}"[5] = '-' THEN epoch_us(try_cast("${column}" AS TIMESTAMP)) END)`;
  const time = `make_timestamptz(${micros})`;
  return `${column === 'previous_end' ? `CASE WHEN previous_end IS NOT NULL THEN ${time} END` : time} AS "${column}"`;
}

async function copyRows(connection: DuckDBConnection, rows: string, path: string, values = {}): Promise<void> {
  await connection.run(`COPY (${rows}) TO $path (${OPTIONS})`, { ...values, path });
}

/** Gives a written file a name that says what it holds, but that readers do not yet take. */
function nameFile(unnamed: string, contents: Omit<Contents, 'checksum'>): HistoryFile {
  inheritOwner(unnamed);
  sync(unnamed);
  const [id, whole] = [newId(), { ...contents, checksum: withFile(unnamed, checksumOf) as string }];
  const stem = stemOf(whole, id);
  const path = join(dirname(unnamed), stem + HIDDEN);
  renameSync(unnamed, path);
  return { ...whole, path, stem, id, suffix: HIDDEN };
}

/** Writes the rows of a statement to a new file in `folder`. */
export async function writeFile(
  connection: DuckDBConnection,
  rows: string,
  folder: string,
  contents: Omit<Contents, 'checksum'>,
  values?: Record<string, string>,
): Promise<HistoryFile> {
  const unnamed = join(folder, 'unnamed');
  await copyRows(connection, rows, unnamed, values);
  return nameFile(unnamed, contents);
}

async function convertBatch(connection: DuckDBConnection, { path }: Batch, target: string): Promise<void> {
  const types = COLUMNS.map((column) => `"${column}": '${SQL_TYPES[isTime(column) ? 'text' : COLUMN_TYPES[column]]}'`);
  const descriptor = openSync(path, 'r');
  try {
    await copyRows(
      connection,
      `SELECT ${COLUMNS.map(parsed).join(', ')}
       FROM read_json('${descriptorPath(descriptor)}', format = 'newline_delimited', columns = {${types.join(', ')}},
         compression = '${path.endsWith('.gz') ? 'gzip' : 'uncompressed'}')`,
      target,
    );
  } catch (error) {
    if (!BAD_INPUT.test(messageOf(error))) throw error;
    throw new DamagedBatch(messageOf(error).split('\n')[0].replace(descriptorPath(descriptor), path));
  } finally {
    closeSync(descriptor);
  }
}

/** The fullest first. */
async function hoursOf(connection: DuckDBConnection, table: string): Promise<Hour[]> {
  const answer = await connection.runAndReadAll(
    `SELECT ${HOUR}, min(${SECOND}), max(${SECOND}), count(*) AS n FROM ${table} GROUP BY 1 ORDER BY n DESC, 1`,
  );
  return answer.getRows().map((cells) => {
    const [hour, first, last, rows] = cells.map(Number);
    return { hour, first, last, rows };
  });
}

async function splitByHour(connection: DuckDBConnection, table: string, hours: Hour[], folder: string): Promise<void> {
  const write = (condition: string, parts: Span[]): Promise<HistoryFile> =>
    writeFile(connection, `FROM ${table} WHERE ${condition}`, folder, { ...spanOf(parts), columns: COLUMNS.length });
  const [fullest, rest] = [hours.slice(0, MOST_HOURS), hours.slice(MOST_HOURS)];
  for (const part of fullest) await write(`${HOUR} = ${part.hour}`, [part]);
  if (rest.length > 0) await write(`${HOUR} NOT IN (${fullest.map(({ hour }) => hour).join(', ')})`, rest);
}

/** Writes a batch to `folder`, as a file for each hour. Nearly every batch is of one hour, and is written only once. */
export async function writeBatch(connection: DuckDBConnection, batch: Batch, folder: string): Promise<void> {
  const whole = join(folder, 'whole');
  await convertBatch(connection, batch, whole);
  const descriptor = openFile(whole);
  try {
    const table = `read_parquet('${descriptorPath(descriptor)}')`;
    const hours = await hoursOf(connection, table);
    const found = hours.reduce((sum, { rows }) => sum + rows, 0);
    if (found !== batch.rows) throw new DamagedBatch(`${batch.path} has ${found} of its ${batch.rows} rows`);
    if (hours.length === 1) nameFile(whole, { ...spanOf(hours), columns: COLUMNS.length });
    else await splitByHour(connection, table, hours, folder);
  } finally {
    closeSync(descriptor);
    rmSync(whole, { force: true });
  }
}

/** This order keeps the rows of one host in one or two groups: see file-index.ts. Columns of a later release are kept. */
export function writeMerged(
  connection: DuckDBConnection,
  sources: HistoryFile[],
  descriptors: number[],
  folder: string,
): Promise<HistoryFile> {
  const rows = `FROM read_parquet(${descriptorList(descriptors)}, union_by_name = true) ORDER BY ${MERGED_ORDER}`;
  const columns = Math.max(...sources.map((source) => source.columns));
  return writeFile(connection, rows, folder, { ...spanOf(sources), columns });
}

type Span = Pick<Contents, 'first' | 'last' | 'rows'>;
type Hour = Span & { hour: number };

function spanOf(parts: Span[]): Span {
  return parts.reduce((sum, { first, last, rows }) => ({
    first: Math.min(sum.first, first),
    last: Math.max(sum.last, last),
    rows: sum.rows + rows,
  }));
}
