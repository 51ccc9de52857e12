import { HOUR } from '../../../base/time/duration.js';
import { fitsHourlyTotals, type Query } from '../query/query.js';
import type { Dialect } from '../query/sql.js';
import type { Column } from '../row.js';

// Hourly totals. They are projections, which ClickHouse writes, copies and drops as a part of the rows themselves, so
// that no failure can set the two apart. It reads one for any statement that groups and filters by its keys alone.

const COUNTS: Column[] = ['client_packets', 'client_bytes', 'server_packets', 'server_bytes'];
const THIS_HOUR = 'toStartOfHour(time)';
/** Whether a row is a flow's first in a range depends on the row before it. */
const PREVIOUS_HOUR = 'toStartOfHour(previous_end)';

const ROLL_UPS: Record<string, Column[]> = {
  hourly_hosts: ['sensor', 'direction', 'network', 'host'],
  hourly_services: ['sensor', 'direction', 'network', 'transport', 'category', 'protocol', 'application', 'service'],
};

function grouped(dimensions: Column[]): [selected: string, groupBy: string] {
  const keys = [THIS_HOUR, PREVIOUS_HOUR, ...dimensions].join(', ');
  return [`${keys}, ${COUNTS.map((name) => `sum(${name})`).join(', ')}, count()`, `GROUP BY ${keys}`];
}

export const PROJECTIONS = Object.entries(ROLL_UPS).map(
  ([name, dimensions]) => `${name} (SELECT ${grouped(dimensions).join(' ')})`,
);

/**
 * A source with the same totals as `table`, in which the whole hours of the range are rolled up. Each of its rows stands
 * for `weight` rows. There is none if the question needs more than a roll-up keeps.
 */
export function rolledUp(query: Query, table: string, dialect: Dialect): string | undefined {
  const { since, until, by, where } = query;
  if (by === null || !fitsHourlyTotals(query)) return undefined;
  const dimensions = [...new Set<Column>(['direction', ...by, ...where.map(([dimension]) => dimension)])];
  const from = since === null ? 0 : Math.ceil(since / HOUR) * HOUR;
  const to = until === null ? Number.POSITIVE_INFINITY : Math.floor(until / HOUR) * HOUR;
  if (from >= to) return undefined;
  if (!Object.values(ROLL_UPS).some((keys) => dimensions.every((name) => keys.includes(name)))) return undefined;

  const [first, end] = [from, to].map((time) => dialect.bind(time, 'time'));
  const rows = `SELECT "start", "end", time, previous_end, ${[...dimensions, ...COUNTS].join(', ')}, 1 AS weight FROM ${table}`;
  const [selected, groupBy] = grouped(dimensions);
  // The ends of the range, the flows that come into its whole hours from outside, and the rest. Each can use an index.
  return `(
    ${rows} WHERE time < ${first} OR time >= ${end}
    UNION ALL ${rows} WHERE time >= ${first} AND time < ${end} AND (previous_end < ${first} OR previous_end >= ${end})
    UNION ALL SELECT ${THIS_HOUR} AS first_hour, ${THIS_HOUR} AS hour, ${selected} FROM ${table}
    WHERE ${THIS_HOUR} >= ${first} AND ${THIS_HOUR} < ${end} AND ifNull(${PREVIOUS_HOUR} >= ${first} AND ${PREVIOUS_HOUR} < ${end}, true) ${groupBy})`;
}
