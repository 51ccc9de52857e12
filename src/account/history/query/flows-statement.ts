import { COLUMN_TYPES, type Column } from '../row.js';
import { FLOW_COLUMNS } from './columns.js';
import { type Query, timeRange } from './query.js';
import {
  allOf,
  answered,
  anyOf,
  BYTES,
  type Dialect,
  digits,
  either,
  endTests,
  flowKey,
  IS_ASCENDING,
  isOneOf,
  limitOf,
  meetsRange,
  timeTests,
  valueIn,
  whereTests,
} from './sql.js';

// The statement that joins rows into flows.

/** Added to a row's `end`, it puts the row with the `end_reason` last, even if the clock has stepped back. */
const LAST_ROW = 2n ** 62n;
const KEY = flowKey('is_ascending');
const ENDS: Partial<Record<Column, [ascending: string, descending: string]>> = {
  client_ip: ['low_ip', 'high_ip'],
  client_port: ['low_port', 'high_port'],
  server_ip: ['high_ip', 'low_ip'],
  server_port: ['high_port', 'low_port'],
};

/** All rows of a flow have the same value. */
function isConstant(column: Column): boolean {
  return column in KEY || column === 'pseudonyms';
}

/** Only the whole flow has the value that is meant. */
export function isCumulative(column: Column): boolean {
  return COLUMN_TYPES[column] === 'count' || column === 'end' || column === 'end_reason' || column === 'elephant';
}

function some(test: string): string {
  return `max(${either(test, '1', '0')}) = 1`;
}

/** A flow's value. Its labels and roles are those of its last row, and each count goes to the end that sent it. */
function joined(column: Column, dialect: Dialect): string {
  const latest = (value: string): string => dialect.latest(value, 'recency');
  const ends = ENDS[column];
  if (ends) return either(latest('is_ascending'), ...ends);
  if (column in KEY) return valueIn(column);
  if (column === 'end') return `greatest("start", ${latest('"end"')})`;
  if (COLUMN_TYPES[column] !== 'count') return latest(valueIn(column));
  const opposite = column.replace(/^client|^server/, (role) => (role === 'client' ? 'server' : 'client'));
  const [same, swapped] = [either('is_ascending', column, opposite), either('is_ascending', opposite, column)];
  return either(latest('is_ascending'), `sum(${same})`, `sum(${swapped})`);
}

/** The rows to join. A filter that only some of a flow's rows pass must not hold back the others. */
function rowTests(query: Query, labels: Query['where'], table: string, dialect: Dialect): string[] {
  const { until, where, isClipped, followUp } = query;
  const constants = where.filter(([name]) => isConstant(name));
  const tests = [
    ...timeTests(timeRange(query), dialect),
    ...endTests(query, dialect),
    ...whereTests(constants, dialect),
  ];
  if (followUp) {
    const { starts } = followUp;
    const [first, last] = [Math.min(...starts), Math.max(...starts)].map((time) => dialect.bind(time, 'time'));
    const isListed = `${dialect.micros('"start"')} IN (${starts.map(digits).join(', ')})`;
    return [...tests, `"start" BETWEEN ${first} AND ${last}`, isListed];
  }
  if (isClipped) tests.push(meetsRange('"time"', '"end"', query, dialect));
  else if (until !== null) tests.push(`("start" < ${dialect.bind(until, 'time')} OR "time" < "start")`);
  if (labels.length === 0) return tests;
  return [
    ...tests,
    `"start" IN (SELECT "start" FROM ${table} WHERE ${allOf([...tests, ...whereTests(labels, dialect)])})`,
  ];
}

/**
 * After the columns of a flow come three that say whether rows are missing: that its rows form an unbroken chain from its
 * start, and the earliest and the latest time at which they are known to have a neighbour.
 */
export function flowsStatement(query: Query, table: string, dialect: Dialect): string {
  const { where, isClipped, followUp } = query;
  const { micros } = dialect;
  const labels = where.filter(([name]) => !isConstant(name) && !isCumulative(name));
  const ends = Object.entries(KEY).filter(([name]) => !(name in COLUMN_TYPES));
  const rows = `SELECT *, ${ends.map(([name, value]) => `${value} AS ${name}`).join(', ')} FROM (
    SELECT *, ${IS_ASCENDING} AS is_ascending, ${micros('"end"')} + ${either('end_reason IS NULL', '0', `${LAST_ROW}`)} AS recency
    FROM ${table} WHERE ${allOf(rowTests(query, labels, table, dialect))})`;

  const previous = micros('coalesce(previous_end, "start")');
  const covered = `sum(${micros('"end"')} - ${previous}) = ${micros(dialect.latest('"end"', 'recency'))} - ${micros('"start"')}`;
  const isUnbroken = allOf([some('previous_end IS NULL'), covered]);
  const columns = FLOW_COLUMNS.map((name) => answered(name, joined(name, dialect), dialect));
  const chain = [isUnbroken, `min(${previous})`, `max(${previous})`];

  const tests: string[] = [];
  if (!followUp) {
    const wasAlive = meetsRange('"start"', 'max("end")', query, dialect);
    tests.push(anyOf([wasAlive, some(meetsRange('"time"', '"end"', query, dialect))]));
    if (labels.length > 0) tests.push(some(allOf(whereTests(labels, dialect))));
    // A flow that may be cut is tested once it has been followed up.
    const mayBeCut = isClipped ? [] : [`NOT ${allOf([isUnbroken, some('end_reason IS NOT NULL')])}`];
    for (const [name, values] of where.filter(([name]) => isCumulative(name)))
      tests.push(anyOf([isOneOf(name, values, dialect, joined(name, dialect)), ...mayBeCut]));
  }
  const order = (['start', 'client_ip', 'client_port'] as const).map((name) => joined(name, dialect));
  return `SELECT ${dialect.row([...columns, ...chain])} FROM (${rows})
    GROUP BY ${Object.keys(KEY)
      .map((name) => `"${name}"`)
      .join(', ')} HAVING ${allOf(tests)}
    ORDER BY ${[...(query.order === 'bytes' ? [`${BYTES} DESC`] : []), ...order].join(', ')} ${limitOf(query, dialect)}`;
}
