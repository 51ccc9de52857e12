import { COLUMNS, type Column } from '../row.js';
import { type Connection, isDenied } from './connection.js';
import { INDEXES, KEYS, LAST_STEP, MEMBERS, rollUpSettings, SERVER_WITH_CODEC, tableSettings } from './layout.js';
import { PROJECTIONS } from './projections.js';
import {
  definition,
  existing,
  inspect,
  requireRecentServer,
  type Table,
  versionComment,
  versionSince,
} from './table.js';

// Every statement here may run twice, so sensors that start together need no lock.

function expiry(maxAge: number): string {
  return `TTL toDateTime(time) + toIntervalSecond(${maxAge})`;
}

function creation(table: string, maxAge: number | null, hasCodec: boolean): string {
  return `CREATE TABLE IF NOT EXISTS ${table} (${MEMBERS.join(', ')})
    ENGINE = MergeTree ${KEYS} ${maxAge === null ? '' : expiry(maxAge)}
    SETTINGS ${tableSettings(hasCodec).join(', ')}, non_replicated_deduplication_window = 1000
    COMMENT '${versionComment(LAST_STEP)}'`;
}

/** What each step alters in an older table. A new column or roll-up needs no step, and a released step's outcome never changes. */
function steps(hasCodec: boolean): [step: number, changes: string[]][] {
  return [
    // A table at this step may also have the projections that the next one drops.
    [2, [INDEXES.map((index) => `ADD INDEX IF NOT EXISTS ${index}`).join(', ')]],
    [
      3,
      [
        `MODIFY SETTING ${rollUpSettings(hasCodec).join(', ')}`,
        'DROP PROJECTION IF EXISTS hourly_hosts, DROP PROJECTION IF EXISTS hourly_services',
      ],
    ],
  ];
}

/** The server fills a new projection in the background. One that a newer release has widened is left as it is. */
function projectionChanges({ projections, columns }: Table): string[] {
  const isNewer = columns.some((name) => ![...COLUMNS, 'batch', 'line'].includes(name));
  const changes = PROJECTIONS.filter(({ name }) => !projections.includes(name)).flatMap(({ name, stem, select }) => {
    const others = projections.filter((other) => other.replace(/_\w{8}$/, '') === stem);
    if (isNewer && others.length > 0) return [];
    const drops = others.map((other) => `DROP PROJECTION IF EXISTS ${other}`);
    return [...drops, `ADD PROJECTION IF NOT EXISTS ${name} (${select})`, `MATERIALIZE PROJECTION ${name}`];
  });
  return changes.length === 0 ? [] : [changes.join(', ')];
}

/** Without this, a statement that changes the stored parts would wait for all of them. */
async function alter(connection: Connection, changes: string[]): Promise<void> {
  for (const change of changes) await connection.run(`ALTER TABLE ${connection.table} ${change}`, { alter_sync: '0' });
}

/** The table is shared, so a sensor that sets no age does not undo another's. */
export async function setExpiry(connection: Connection, { step, maxAge }: Table, wanted: number | null): Promise<void> {
  if (step !== undefined && wanted !== null && wanted !== maxAge) await alter(connection, [`MODIFY ${expiry(wanted)}`]);
}

async function upgrade(connection: Connection, table: Table): Promise<void> {
  const { step, missing } = table;
  if (step === undefined) return;
  const [, hasCodec] = await versionSince(connection, SERVER_WITH_CODEC);
  await alter(connection, [
    ...missing.map((column) => `ADD COLUMN IF NOT EXISTS ${definition(column)}`),
    ...steps(hasCodec).flatMap(([number, changes]) =>
      number > step ? [...changes, `MODIFY COMMENT '${versionComment(number)}'`] : [],
    ),
    ...projectionChanges(table),
  ]);
}

async function create(connection: Connection, maxAge: number | null): Promise<void> {
  const { database } = connection.target;
  // Even with IF NOT EXISTS, the server asks for the right to make a database.
  const found = await connection.rows(`SELECT name FROM system.databases WHERE name = '${database}'`);
  if (found.length === 0) await connection.run(`CREATE DATABASE IF NOT EXISTS \`${database}\``);
  const [, hasCodec] = await versionSince(connection, SERVER_WITH_CODEC);
  await connection.run(creation(connection.table, maxAge, hasCodec));
}

/** Brings the table up to date, as far as it is flowsift's to change and the user may. `problems` tell what is left. */
export async function migrate(
  connection: Connection,
  maxAge: number | null,
): Promise<{ missing: Column[]; problems: string[] }> {
  await requireRecentServer(connection);
  if ((await inspect(connection)) === undefined) await create(connection, maxAge);
  const table = await existing(connection);
  const problems: string[] = [];
  try {
    await setExpiry(connection, table, maxAge);
    await upgrade(connection, table);
  } catch (error) {
    // Rows can be stored in an older table. If the server is gone, the next statement says so.
    problems.push(`the history's table or its expiry is out of date: ${connection.explain(error).message}`);
  }
  const { missing } = await existing(connection);
  if (missing.length > 0)
    problems.push(
      `${connection.name} lacks columns, whose values are not stored; add to ${connection.table}: ${missing.map(definition).join(', ')}`,
    );
  return { missing, problems };
}

/** Fills the projections that some part has lost. Answers are right without them, so this is left to users who may. */
export async function restoreProjections(connection: Connection, table: Table): Promise<void> {
  if (table.step === undefined) return;
  const ofTable = `database = '${connection.target.database}' AND table = 'flows'`;
  try {
    await alter(connection, projectionChanges(table));
    const lost = await connection.rows<{ name: string }>(
      `SELECT DISTINCT lacked AS name FROM system.parts ARRAY JOIN ['${table.projections.join("', '")}'] AS lacked
      WHERE ${ofTable} AND active AND rows > 0 AND lacked != '' AND NOT has(projections, lacked)
        AND (SELECT count() FROM system.mutations WHERE ${ofTable} AND NOT is_done) = 0`,
    );
    if (lost.length > 0) await alter(connection, [lost.map(({ name }) => `MATERIALIZE PROJECTION ${name}`).join(', ')]);
  } catch (error) {
    if (!isDenied(error)) throw error;
  }
}
