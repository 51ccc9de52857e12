import type { DuckDBConnection } from '@duckdb/node-api';
import { type Dimension, fitsHourlyTotals, type Query } from '../query/query.js';
import { COLUMN_TYPES, COLUMNS } from '../row.js';
import { descriptorPath } from './engine.js';
import { folderFor, type HistoryFile, MIXED, SUMMARY, TABLE } from './layout.js';
import { writeFile } from './writer.js';

// A large file has a summary beside it, with its rows added up by host, which answers "who" over long ranges. It is
// only a shortcut: where it is missing or damaged, the file itself is read.

/** The column that says how many rows a summary's row stands for. */
export const WEIGHT = 'weight';
const LEAST_ROWS = 50_000;
const DIMENSIONS: Dimension[] = ['host', 'sensor', 'direction', 'network'];

/** What a file and its summary have in common: all of the name but the checksum. */
export const identityOf = ({ stem }: HistoryFile): string => stem.slice(0, stem.lastIndexOf('-'));

export function deservesSummary(file: HistoryFile): boolean {
  return file.suffix === TABLE && file.rows >= LEAST_ROWS && folderFor(file) !== MIXED;
}

/** Tells for which files the answer is the same from their summaries. */
export function isSummaryEnough(query: Query): (file: HistoryFile) => boolean {
  const { since, until, by, where } = query;
  const dimensions = [...(by ?? []), ...where.map(([name]) => name)];
  const fits = fitsHourlyTotals(query) && dimensions.every((name) => DIMENSIONS.includes(name));
  return ({ first, last }) =>
    fits && (since === null || since <= first * 1e6) && (until === null || until >= (last + 1) * 1e6);
}

/** Writes it to `folder`, and answers its path there and the name that it must get. */
export async function writeSummary(
  connection: DuckDBConnection,
  file: HistoryFile,
  descriptor: number,
  folder: string,
): Promise<{ path: string; name: string }> {
  const counts = COLUMNS.filter((column) => COLUMN_TYPES[column] === 'count');
  // `previous_end` is compared only with the start of a range, which is never after the start of the file.
  const rows = `
    SELECT ${DIMENSIONS.join(', ')}, make_timestamptz(${file.first}000000::BIGINT) AS "time",
      make_timestamptz(${file.last}000000::BIGINT) AS "end", bounded AS previous_end, count(*) AS ${WEIGHT},
      ${counts.map((column) => `sum(${column})::BIGINT AS ${column}`).join(', ')}
    FROM (
      SELECT *, CASE WHEN previous_end IS NOT NULL
        THEN least(previous_end, make_timestamptz(${file.first}000000::BIGINT)) END AS bounded
      FROM read_parquet('${descriptorPath(descriptor)}'))
    GROUP BY ${DIMENSIONS.join(', ')}, bounded`;
  const { path, checksum } = await writeFile(connection, rows, folder, file);
  return { path, name: `${identityOf(file)}-${checksum}${SUMMARY}` };
}
