import { COLUMN_TYPES, COLUMNS, type Column } from '../row.js';
import { Code, type Connection, codeOf } from './connection.js';
import { PROJECTIONS } from './roll-ups.js';
import { inspect, requireRecentServer, type Table, typeOf, versionComment } from './table.js';

// Every statement here may run twice, so sensors that start together need no lock.

function definition(column: Column): string {
  return `"${column}" ${typeOf(column)} CODEC(${COLUMN_TYPES[column] === 'time' ? 'Delta, ' : ''}ZSTD)`;
}

function expiry(maxAge: number): string {
  return `TTL toDateTime(time) + toIntervalSecond(${maxAge})`;
}

/** Step 1. */
function creation(table: string, maxAge: number | null): string {
  return `CREATE TABLE IF NOT EXISTS ${table} (
    ${COLUMNS.map(definition).join(', ')},
    batch LowCardinality(String) CODEC(ZSTD),
    line UInt32 CODEC(Delta, ZSTD)
  ) ENGINE = MergeTree PARTITION BY toDate(time) ORDER BY time ${maxAge === null ? '' : expiry(maxAge)}
  SETTINGS ttl_only_drop_parts = 1, materialize_ttl_recalculate_only = 1, non_replicated_deduplication_window = 1000
  COMMENT '${versionComment(1)}'`;
}

/** What each later step alters. A new column needs no step, and a released step never changes. */
const STEPS: [step: number, changes: string[]][] = [
  [
    2,
    [
      'ADD INDEX IF NOT EXISTS by_previous_end previous_end TYPE minmax GRANULARITY 1',
      'ADD INDEX IF NOT EXISTS by_client client_ip TYPE bloom_filter GRANULARITY 1',
      'ADD INDEX IF NOT EXISTS by_server server_ip TYPE bloom_filter GRANULARITY 1',
      ...PROJECTIONS.map((projection) => `ADD PROJECTION IF NOT EXISTS ${projection}`),
    ],
  ],
];

function changesFor({ step, missing, maxAge }: Table, wantedAge: number | null): string[] {
  if (step === undefined) return [];
  return [
    ...missing.map((column) => `ADD COLUMN IF NOT EXISTS ${definition(column)}`),
    ...STEPS.filter(([number]) => number > step).flatMap(([number, changes]) => [
      changes.join(', '),
      `MODIFY COMMENT '${versionComment(number)}'`,
    ]),
    // The table is shared, so a sensor that sets no age does not undo another's.
    ...(wantedAge === null || wantedAge === maxAge ? [] : [`MODIFY ${expiry(wantedAge)}`]),
  ];
}

async function create(connection: Connection, maxAge: number | null): Promise<void> {
  await requireRecentServer(connection);
  const { database } = connection.target;
  // Even with IF NOT EXISTS, the server asks for the right to make a database.
  const found = await connection.rows(`SELECT name FROM system.databases WHERE name = '${database}'`);
  if (found.length === 0) await connection.run(`CREATE DATABASE IF NOT EXISTS \`${database}\``);
  await connection.run(creation(connection.table, maxAge));
}

async function current(connection: Connection): Promise<Table> {
  const table = await inspect(connection);
  if (table === undefined) throw connection.noHistory();
  return table;
}

/** Brings the table up to date, as far as it is flowsift's to change and the user may. `problems` tell what is left. */
export async function migrate(
  connection: Connection,
  maxAge: number | null,
): Promise<{ missing: Column[]; problems: string[] }> {
  if ((await inspect(connection)) === undefined) await create(connection, maxAge);
  const problems: string[] = [];
  try {
    for (const change of changesFor(await current(connection), maxAge))
      await connection.run(`ALTER TABLE ${connection.table} ${change}`);
  } catch (error) {
    const code = codeOf(error);
    if (code !== Code.AccessDenied && code !== Code.DdlProhibited) throw error;
    problems.push(`the history's table or its expiry is out of date: ${connection.explain(error).message}`);
  }
  const { missing } = await current(connection);
  if (missing.length > 0)
    problems.push(
      `${connection.name} lacks columns, whose values are not stored; add to ${connection.table}: ${missing.map(definition).join(', ')}`,
    );
  return { missing, problems };
}
