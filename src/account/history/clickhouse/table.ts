import { UserError } from '../../../base/errors.js';
import type { FieldType } from '../../records/fields.js';
import { COLUMN_TYPES, COLUMNS, type Column, HISTORY_FORMAT } from '../row.js';
import type { Connection } from './connection.js';

// The types of the columns, and what the server has.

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

export function definition(column: Column): string {
  return `"${column}" ${typeOf(column)} CODEC(${COLUMN_TYPES[column] === 'time' ? 'Delta, ' : ''}ZSTD)`;
}

/** What the server says of a table. */
interface Description {
  engine: string;
  comment: string;
  sortingKey: string;
  columns: string[];
  projections: string[];
  /** Its TTL in seconds. One that flowsift did not write may strike at any time, and counts as 0. */
  maxAge: number | null;
}

export interface Table extends Description {
  /** The last step of migration that it has had, or nothing if an administrator made it and keeps it. */
  step: number | undefined;
  missing: Column[];
}

export async function describe(connection: Connection, name: string): Promise<Description | undefined> {
  const { database } = connection.target;
  const [table] = await connection.rows<Omit<Description, 'columns' | 'projections' | 'maxAge'> & { text: string }>(
    `SELECT engine, comment, sorting_key AS sortingKey, create_table_query AS text FROM system.tables
    WHERE database = '${database}' AND name = '${name}'`,
  );
  if (table === undefined) return undefined;
  const columns = await connection.rows<{ name: string }>(
    `SELECT name FROM system.columns WHERE database = '${database}' AND table = '${name}'`,
  );
  const expiry = /\bENGINE = .* TTL (?:.*toIntervalSecond\((\d+)\))?/.exec(table.text);
  return {
    ...table,
    columns: columns.map((column) => column.name),
    projections: [...table.text.matchAll(/\bPROJECTION (\w+)/g)].map((match) => match[1]),
    maxAge: expiry && Number(expiry[1] ?? 0),
  };
}

/** Throws if the table is not one that this release may use. */
export async function inspect(connection: Connection): Promise<Table | undefined> {
  const table = await describe(connection, 'flows');
  if (table === undefined) return undefined;
  const [, format, step] = /^flowsift format (\d+), step (\d+)/.exec(table.comment) ?? [];
  if (Number(format) > HISTORY_FORMAT)
    throw new UserError(
      `${connection.name} holds a history of format ${format}, and this flowsift knows only format ${HISTORY_FORMAT}; upgrade flowsift`,
    );
  const lacked = [...REQUIRED, 'batch', 'line'].find((name) => !table.columns.includes(name));
  if (lacked !== undefined)
    throw new UserError(
      `${connection.name} has a table ${connection.target.database}.flows that is not flowsift's, as it lacks the column ${lacked}; name another database in history.clickhouse`,
    );
  // A server may put its own kind of MergeTree in the place of the plain one.
  const isOwn = /^(Replicated|Shared)?MergeTree$/.test(table.engine) && step !== undefined;
  return {
    ...table,
    step: isOwn ? Number(step) : undefined,
    missing: COLUMNS.filter((column) => !table.columns.includes(column)),
  };
}

/** Throws if there is none, or the user may not read it. */
export async function existing(connection: Connection): Promise<Table> {
  const table = (await connection.canRead(connection.table)) ? await inspect(connection) : undefined;
  if (table === undefined) throw connection.noHistory();
  return table;
}

/** The server's version, and whether it is that of this year and month or later. */
export async function versionSince(connection: Connection, since: number[]): Promise<[string, boolean]> {
  const [{ version }] = await connection.rows<{ version: string }>('SELECT version() AS version');
  const [year, month] = version.split('.').map(Number);
  return [version, (year - since[0] || month - since[1]) >= 0];
}

export async function requireRecentServer(connection: Connection): Promise<void> {
  const [version, isRecent] = await versionSince(connection, OLDEST_SERVER);
  if (!isRecent)
    throw new UserError(
      `${connection.name} is version ${version}, which is too old; upgrade it to ${OLDEST_SERVER.join('.')} or later`,
    );
}

/** Those of the settings that the server knows. It refuses a statement that has any other. */
export async function knownOf(
  connection: Connection,
  settings: Record<string, string>,
): Promise<Record<string, string>> {
  const known = await connection.rows<{ name: string }>(
    `SELECT name FROM system.settings WHERE name IN ('${Object.keys(settings).join("', '")}')`,
  );
  return Object.fromEntries(known.map(({ name }) => [name, settings[name]]));
}
