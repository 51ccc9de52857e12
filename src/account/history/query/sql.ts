import type { AddressRange } from '../../../base/net/address.js';
import { TimeFormat } from '../../../base/time/format.js';
import { FIELD_NAMES, type FieldType } from '../../records/fields.js';
import { COLUMN_TYPES, type Column } from '../row.js';
import type { Query, ResultRow, Value } from './query.js';

// A question as SQL over history rows, in the words that both stores share. No value is ever pasted in.

const MINUTE = 60e6;
/** A listed flow is whole if it has no row further than this from the range. The default active time-out is half of it. */
const FLOW_MARGIN = 60 * MINUTE;
/** With its `start`, these tell a flow from all others. */
const FLOW_KEY: Column[] = [
  'sensor',
  'start',
  'transport',
  'client_ip',
  'client_port',
  'server_ip',
  'server_port',
  'vlan',
];

/** What differs between the stores. One instance serves one statement, and keeps what was bound. */
export interface Dialect {
  /** The placeholder for a value. A time is given in Unix microseconds. */
  bind(value: Exclude<Value, null>, type: FieldType): string;
  /** A time as a 64-bit count of Unix microseconds. */
  micros(time: string): string;
  /** The start of the period that holds a time, as a time. Periods are counted from 1970. */
  period(time: string, seconds: number): string;
  /** The aggregate that gives the value, null or not, of the row where `order` is greatest. */
  latest(value: string, order: string): string;
  isWithin(end: 'client_ip' | 'server_ip', range: AddressRange): string;
  /** What follows SELECT, for a row of these values. */
  row(expressions: string[]): string;
  /** Where the table is rolled up, the column that says how many rows each one stands for. */
  readonly weight?: string;
}

export interface Statement {
  /** Its columns have no names to rely on, and times in them are Unix microseconds. */
  sql: string;
  columns: [name: string, type: FieldType][];
}

type Selected = [name: string, type: FieldType, expression: string];

const quoted = (column: Column): string => `"${column}"`;
const BYTES = 'sum(client_bytes + server_bytes)';

/** The range of `time` that holds every row that the question needs. */
export function timeRange({ since, until, by }: Query): [from: number | null, to: number | null] {
  const margin = by === null ? FLOW_MARGIN : 0;
  return [since === null ? null : Math.floor(since / MINUTE) * MINUTE - margin, until === null ? null : until + margin];
}

function isOneOf(column: Column, values: Value[], dialect: Dialect, expression: string = quoted(column)): string {
  const tests = values.map(
    (value) => `${expression} ${value === null ? 'IS NULL' : `= ${dialect.bind(value, COLUMN_TYPES[column])}`}`,
  );
  return `(${tests.join(' OR ') || 'false'})`;
}

function endConditions({ address, port, isOneEnd }: Query, dialect: Dialect): string[] {
  const [client, server] = (['client', 'server'] as const).map((end) => [
    ...(address === null ? [] : [dialect.isWithin(`${end}_ip`, address)]),
    ...(port === null ? [] : [isOneOf(`${end}_port`, [port], dialect)]),
  ]);
  if (isOneEnd) return [`((${client.join(' AND ')}) OR (${server.join(' AND ')}))`];
  return client.map((test, i) => `(${test} OR ${server[i]})`);
}

function conditions(query: Query, dialect: Dialect): string[] {
  const [from, to] = timeRange(query);
  return [
    ...(from === null ? [] : [`"time" >= ${dialect.bind(from, 'time')}`]),
    ...(to === null ? [] : [`"time" < ${dialect.bind(to, 'time')}`]),
    ...endConditions(query, dialect),
    ...query.where.map(([dimension, values]) => isOneOf(dimension, values, dialect)),
  ];
}

function clause(keyword: string, parts: string[], separator: string): string {
  return parts.length === 0 ? '' : ` ${keyword} ${parts.join(separator)}`;
}

function select(selected: Selected[], rest: string, { limit }: Query, dialect: Dialect): Statement {
  const list = selected.map(([, type, expression]) => (type === 'time' ? dialect.micros(expression) : expression));
  const sql = `SELECT ${dialect.row(list)} ${rest}${limit === null ? '' : ` LIMIT ${dialect.bind(limit, 'count')}`}`;
  return { sql, columns: selected.map(([name, type]) => [name, type]) };
}

/** A row counts in the period of its first packet, and a flow in the first of its rows that the range holds. */
function totals(query: Query, table: string, dialect: Dialect): Statement {
  const { since, step, by, hasDirections } = query;
  const periods: Selected[] = step === null ? [] : [['time', 'time', dialect.period('"time"', step)]];
  const groups = [...periods, ...(by ?? []).map((name): Selected => [name, COLUMN_TYPES[name], quoted(name)])];
  const isFirst = `previous_end IS NULL${since === null ? '' : ` OR previous_end < ${dialect.bind(since, 'time')}`}`;
  const byHost = (asServer: string, asClient: string): string =>
    `sum(CASE WHEN direction = 'in' THEN ${asServer} ELSE ${asClient} END)`;
  const sums: Selected[] = [
    ['flows', 'count', `sum(CASE WHEN ${isFirst} THEN ${dialect.weight ?? 1} ELSE 0 END)`],
    ['packets', 'count', 'sum(client_packets + server_packets)'],
    ['bytes', 'count', BYTES],
  ];
  if (hasDirections)
    sums.push(
      ['bytes_in', 'count', byHost('client_bytes', 'server_bytes')],
      ['bytes_out', 'count', byHost('server_bytes', 'client_bytes')],
    );
  const tests = conditions(query, dialect);
  if (since !== null) tests.push(`"end" >= ${dialect.bind(since, 'time')}`);
  const keys = groups.map(([, , expression]) => expression);
  const order = [...keys.slice(0, periods.length), `${BYTES} DESC`, ...keys.slice(periods.length)];
  const rest = `FROM ${table}${clause('WHERE', tests, ' AND ')}${clause('GROUP BY', keys, ', ')} HAVING sum(client_packets + server_packets) > 0 ORDER BY ${order.join(', ')}`;
  return select([...groups, ...sums], rest, query, dialect);
}

/** These differ between the rows of a flow, so that only the joined flow can be tested for them. */
function isCumulative(column: Column): boolean {
  return COLUMN_TYPES[column] === 'count' || column === 'end' || column === 'end_reason' || column === 'elephant';
}

/** Joins the rows of each flow that lived within the range. */
function flows(query: Query, table: string, dialect: Dialect): Statement {
  const { since, until } = query;
  const recency = `2 * ${dialect.micros('"end"')} + CASE WHEN end_reason IS NULL THEN 0 ELSE 1 END`;
  const joined = (name: Column): string => {
    if (FLOW_KEY.includes(name)) return quoted(name);
    if (name === 'end') return 'max("end")';
    return COLUMN_TYPES[name] === 'count' ? `sum(${quoted(name)})` : dialect.latest(quoted(name), recency);
  };
  const selected = [...FIELD_NAMES, 'sensor', 'host'] as const satisfies Column[];
  const tests = conditions({ ...query, where: query.where.filter(([name]) => !isCumulative(name)) }, dialect);
  if (until !== null) tests.push(`"start" < ${dialect.bind(until, 'time')}`);
  const joinedTests = query.where
    .filter(([name]) => isCumulative(name))
    .map(([name, values]) => isOneOf(name, values, dialect, joined(name)));
  if (since !== null) joinedTests.push(`max("end") >= ${dialect.bind(since, 'time')}`);
  const having = clause('HAVING', joinedTests, ' AND ');
  const order = [...(query.order === 'bytes' ? [`${BYTES} DESC`] : []), '"start"', 'client_ip', 'client_port'];
  const rest = `FROM ${table}${clause('WHERE', tests, ' AND ')} GROUP BY ${FLOW_KEY.map(quoted).join(', ')}${having} ORDER BY ${order.join(', ')}`;
  return select(
    selected.map((name) => [name, COLUMN_TYPES[name], joined(name)]),
    rest,
    query,
    dialect,
  );
}

/** `table` is whatever gives history rows after FROM. */
export function statementFor(query: Query, table: string, dialect: Dialect): Statement {
  return query.by === null ? flows(query, table, dialect) : totals(query, table, dialect);
}

const times = new TimeFormat();

function plainValue(cell: unknown, type: FieldType): Value {
  if (cell === null) return null;
  if (type === 'time') return times.format(Number(cell));
  if (type === 'flag') return Boolean(cell);
  return type === 'text' || type === 'address' ? String(cell) : Number(cell);
}

/** One row of a statement's answer, whose numbers may be digits. */
export function resultRow({ columns }: Statement, cells: readonly unknown[]): ResultRow {
  const row: ResultRow = {};
  columns.forEach(([name, type], i) => {
    row[name] = plainValue(cells[i], type);
  });
  return row;
}
