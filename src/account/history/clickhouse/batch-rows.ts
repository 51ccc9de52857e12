import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fileProblem, messageOf, UserError } from '../../../base/errors.js';
import { TimeFormat } from '../../../base/time/format.js';
import type { FieldType } from '../../records/fields.js';
import { COLUMN_TYPES, type Column } from '../row.js';
import { type Batch, DamagedBatch } from '../store.js';
import { LAST_TIME, REQUIRED } from './table.js';

// A batch as ClickHouse takes it. Every value is checked here, so that whatever the server refuses is worth a retry.

export interface Row {
  /** Its place in the batch. */
  line: number;
  time: string;
  json: Buffer;
}

const TIME = /^\d{4}-(0[1-9]|1[0-2])-[0-3]\dT[0-2]\d:[0-5]\d:[0-5]\d\.\d{6}Z$/;
const SURROGATE = /[\ud800-\udfff]/;
const FIRST = '1970-01-01T00:00:00.000000Z';
const LAST = new TimeFormat().format(LAST_TIME);

/** A capture may claim any time. A year outside 0 to 9999 is written with a sign. */
function storedTime(text: string): string | undefined {
  if (!TIME.test(text) && !/^[+-]\d{6}-/.test(text)) return undefined;
  const time = text > LAST || text[0] === '+' ? LAST : text < FIRST ? FIRST : text;
  return `${time.slice(0, 10)} ${time.slice(11, -1)}`;
}

/** Nothing, if the value is not of its type. */
function stored(value: unknown, type: FieldType): unknown {
  if (typeof value === 'string') {
    if (type === 'time') return storedTime(value);
    // The server refuses half a surrogate pair.
    const text = SURROGATE.test(value) ? Buffer.from(value).toString() : value;
    return type === 'text' || type === 'address' ? text : undefined;
  }
  if (typeof value !== 'number') return typeof value === 'boolean' && type === 'flag' ? Number(value) : undefined;
  if (type === 'decimal') return Math.abs(value) < 1e15 ? value : undefined;
  const limit = type === 'count' ? 2 ** 64 : type === 'integer' ? 2 ** 32 : 0;
  return Number.isInteger(value) && value >= 0 && value < limit ? value : undefined;
}

function parse(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

/** It mends the parsed row in place, which is several times faster than building another. */
function rowOf(text: string, batch: string, line: number, types: Map<string, FieldType>): Row | undefined {
  const row = parse(text);
  // The column is a key of a roll-up, and cannot be null.
  row.host ??= '';
  for (const column of REQUIRED) if ((row[column] ?? null) === null) return undefined;
  for (const name in row) {
    const given = row[name];
    const type = given === null ? undefined : types.get(name);
    const value = type && stored(given, type);
    if (type !== undefined && value === undefined) return undefined;
    if (value !== given) row[name] = value;
  }
  const json = Buffer.from(`{"batch":"${batch}","line":${line},${JSON.stringify(row).slice(1)}\n`);
  return { line, time: row.time as string, json };
}

function contentOf(path: string): Readable {
  const file = createReadStream(path);
  return path.endsWith('.gz') ? pipeline(file, createGunzip(), () => {}) : file;
}

/** The rows that can be read, oldest first. Throws `DamagedBatch` if there is none. */
export async function readRows({ name, path }: Batch, columns: Column[]): Promise<Row[]> {
  const types = new Map(columns.map((column) => [column, COLUMN_TYPES[column]]));
  const rows: Row[] = [];
  let line = 0;
  let damage = 'no line of it is a row';
  try {
    for await (const text of createInterface({ input: contentOf(path) })) {
      const row = rowOf(text, name, line++, types);
      if (row !== undefined) rows.push(row);
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw new UserError(fileProblem('read', path, error));
    damage = messageOf(error);
  }
  if (rows.length === 0) throw new DamagedBatch(`${path}: ${damage}`);
  return rows.sort((a, b) => (a.time < b.time ? -1 : Number(a.time > b.time)));
}
