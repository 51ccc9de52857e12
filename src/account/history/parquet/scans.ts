import { WEIGHT } from '../roll-ups.js';
import { COLUMN_TYPES, COLUMNS } from '../row.js';
import { descriptorList, SQL_TYPES } from './engine.js';
import type { HistoryFile } from './layout.js';

// What stands after FROM, for files that are open.

export interface OpenFile extends HistoryFile {
  descriptor: number;
}

const BLANK = `SELECT ${COLUMNS.map((column) => `NULL::${SQL_TYPES[COLUMN_TYPES[column]]} AS "${column}"`).join(', ')} WHERE false`;

/** A column that a part lacks is null in its rows. */
export function unionOf(parts: string[]): string {
  return `(${[BLANK, ...parts].join(' UNION ALL BY NAME ')})`;
}

/** Files with the same columns are read together, which spares DuckDB holding all their footers at once. */
export function scansOf(files: OpenFile[], test = 'true'): string[] {
  return [...new Set(files.map(({ columns }) => columns))].map((kind) => {
    const alike = files.filter(({ columns }) => columns === kind).map(({ descriptor }) => descriptor);
    return `FROM read_parquet(${descriptorList(alike)}) WHERE ${test}`;
  });
}

/** Rows that are to be added up with those of roll-ups. */
export function weighted(files: OpenFile[], test?: string): string {
  return `SELECT *, 1::BIGINT AS ${WEIGHT} FROM ${unionOf(scansOf(files, test))}`;
}

/** The rows of roll-ups, which an earlier release may have written with fewer columns. */
export function rolledUp(descriptors: number[], test = 'true'): string[] {
  if (descriptors.length === 0) return [];
  return [
    `SELECT *, "time" AS "end" FROM read_parquet(${descriptorList(descriptors)}, union_by_name = true) WHERE ${test}`,
  ];
}
