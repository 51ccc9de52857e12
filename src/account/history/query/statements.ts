import { SECOND } from '../../../base/time/duration.js';
import { SERVER_IS_HOST } from '../../reports/direction.js';
import { flowsStatement } from './flows-statement.js';
import { periodRulesOf, type Query, type TimeRange, timeRange } from './query.js';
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
  limitOf,
  meetsRange,
  timeTests,
  valueIn,
  whereTests,
} from './sql.js';

// A question as a statement. `table` is whatever gives history rows after FROM.

const PACKETS = 'sum(client_packets + server_packets)';

/** The start of a row's period, in Unix microseconds. */
function period(query: Query, step: number, dialect: Dialect): string {
  const time = dialect.micros('"time"');
  const rules = periodRulesOf(query);
  const starts = rules.map((rule) =>
    'start' in rule ? digits(rule.start) : `${time} - (${time} + ${digits(rule.offset)}) % ${digits(step * SECOND)}`,
  );
  const cases = rules.slice(0, -1).map(({ until }, i) => `WHEN ${time} < ${digits(until)} THEN ${starts[i]}`);
  return cases.length === 0 ? starts[0] : `CASE ${cases.join(' ')} ELSE ${starts.at(-1)} END`;
}

/** A flow counts in the row with which it enters the range. After the clock steps back, that may be from the future. */
function flowCount({ since, until, gap }: Query, dialect: Dialect): string {
  // A row does not tell whether its flow was also in the other part of the range.
  if (gap !== null) return `count(DISTINCT (${Object.values(flowKey(IS_ASCENDING)).join(', ')}))`;
  const entries = ['previous_end IS NULL'];
  if (since !== null) entries.push(`previous_end < ${dialect.bind(since, 'time')}`);
  if (until !== null)
    entries.push(allOf(['previous_end', '"start"'].map((time) => `${time} >= ${dialect.bind(until, 'time')}`)));
  return `sum(${either(anyOf(entries), dialect.weight ?? '1', '0')})`;
}

/** A row counts in the period of its first packet. */
function totalsStatement(query: Query, table: string, dialect: Dialect): string {
  const { step, by, hasDirections } = query;
  const periods = step === null ? [] : [period(query, step, dialect)];
  const groups = (by ?? []).map((name) => answered(name, valueIn(name), dialect));
  const keys = [...periods, ...groups];
  const ofHost = (asServer: string, asClient: string): string =>
    `sum(${either(`direction = '${SERVER_IS_HOST}'`, asServer, asClient)})`;
  const directions = hasDirections
    ? [ofHost('client_bytes', 'server_bytes'), ofHost('server_bytes', 'client_bytes')]
    : [];
  const tests = [
    ...timeTests(timeRange(query), dialect),
    meetsRange('"time"', '"end"', query, dialect),
    ...endTests(query, dialect),
    ...whereTests(query.where, dialect),
  ];
  return `SELECT ${dialect.row([...keys, flowCount(query, dialect), PACKETS, BYTES, ...directions])}
    FROM ${table} WHERE ${allOf(tests)} ${keys.length === 0 ? '' : `GROUP BY ${keys.join(', ')}`} HAVING ${PACKETS} > 0
    ORDER BY ${[...periods, `${BYTES} DESC`, ...groups].join(', ')} ${limitOf(query, dialect)}`;
}

/** Its columns begin with those of `columnsOf`. */
export function statementFor(query: Query, table: string, dialect: Dialect): string {
  return (query.by === null ? flowsStatement : totalsStatement)(query, table, dialect);
}

/** Gives the fields of `Marked`, oldest first. */
export function marksStatement(range: TimeRange, table: string, dialect: Dialect): string {
  return `SELECT ${dialect.row(['pseudonyms', dialect.micros('min("time")'), dialect.micros('max("time")')])}
    FROM ${table} WHERE ${allOf(timeTests(range, dialect))} GROUP BY pseudonyms ORDER BY min("time")`;
}
