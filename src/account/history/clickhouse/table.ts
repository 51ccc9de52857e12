import { UserError } from '../../../base/errors.js';
import type { FieldType } from '../../records/fields.js';
import { COLUMN_TYPES, COLUMNS, type Column, HISTORY_FORMAT } from '../row.js';
import type { Connection } from './connection.js';

// The table `flows`: what it should be, and what the server has.

const OLDEST_SERVER = [24, 8];
/** In Unix microseconds. With the longest `history.max_age` added, it still fits the 32 bits of ClickHouse's DateTime. */
export const LAST_TIME = Date.UTC(2096, 0) * 1000;

export const TYPES: Record<FieldType, string> = {
  time: "DateTime64(6, 'UTC')",
  address: 'String',
  text: 'String',
  integer: 'UInt32',
  // A float would not come back as it was written.
  decimal: 'Decimal(18, 3)',
  count: 'UInt64',
  flag: 'Bool',
};

/** All others may be null, as a new column is in older rows. */
export const REQUIRED: ReadonlySet<Column> = new Set<Column>([
  'sensor',
  'host',
  'time',
  'start',
  'end',
  'client_ip',
  'server_ip',
  'client_packets',
  'client_bytes',
  'server_packets',
  'server_bytes',
]);

export function typeOf(column: Column): string {
  const kind = COLUMN_TYPES[column];
  const type = REQUIRED.has(column) ? TYPES[kind] : `Nullable(${TYPES[kind]})`;
  return kind === 'text' && column !== 'hostname' ? `LowCardinality(${type})` : type;
}

/** The table's comment records its version. */
export function versionComment(step: number): string {
  return `flowsift format ${HISTORY_FORMAT}, step ${step}`;
}

export interface Table {
  /** The last step of migration that it has had, or nothing if an administrator made it and keeps it. */
  step: number | undefined;
  missing: Column[];
  maxAge: number | null;
}

/** Throws if the table is not one that this release may use. */
export async function inspect(connection: Connection): Promise<Table | undefined> {
  const { database } = connection.target;
  const [table] = await connection.rows<{ engine: string; engine_full: string; comment?: string }>(
    `SELECT * FROM system.tables WHERE database = '${database}' AND name = 'flows'`,
  );
  if (table === undefined) return undefined;
  const [, format, step] = /^flowsift format (\d+), step (\d+)/.exec(table.comment ?? '') ?? [];
  if (Number(format) > HISTORY_FORMAT)
    throw new UserError(
      `${connection.name} holds a history of format ${format}, and this flowsift knows only format ${HISTORY_FORMAT}; upgrade flowsift`,
    );
  const columns = await connection.rows<{ name: string }>(
    `SELECT name FROM system.columns WHERE database = '${database}' AND table = 'flows'`,
  );
  const names = new Set(columns.map(({ name }) => name));
  const lacked = [...REQUIRED, 'batch', 'line'].find((name) => !names.has(name));
  if (lacked !== undefined)
    throw new UserError(
      `${connection.name} has a table ${database}.flows that is not flowsift's, as it lacks the column ${lacked}; name another database in history.clickhouse`,
    );
  const [, maxAge] = /\bTTL .*toIntervalSecond\((\d+)\)/.exec(table.engine_full) ?? [];
  return {
    step: table.engine === 'MergeTree' && step !== undefined ? Number(step) : undefined,
    missing: COLUMNS.filter((column) => !names.has(column)),
    maxAge: maxAge === undefined ? null : Number(maxAge),
  };
}

export async function requireRecentServer(connection: Connection): Promise<void> {
  const [{ version }] = await connection.rows<{ version: string }>('SELECT version() AS version');
  const [year, month] = version.split('.').map(Number);
  if ((year - OLDEST_SERVER[0] || month - OLDEST_SERVER[1]) < 0)
    throw new UserError(
      `${connection.name} is version ${version}, which is too old; upgrade it to ${OLDEST_SERVER.join('.')} or later`,
    );
}
