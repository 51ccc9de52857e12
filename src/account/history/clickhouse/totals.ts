import { DAY, SECOND } from '../../../base/time/duration.js';
import type { Stretch } from '../../../base/time/moment.js';
import { QUARTER, WEIGHT } from '../roll-ups.js';
import type { Connection } from './connection.js';
import { startOf } from './projections.js';
import { describe } from './table.js';

// The table `totals` holds copies of a day's roll-ups without addresses, each copy in a partition of its own. A copy
// counts once it has its seal, a last row with no `level`, and for as long as it has all its rows. A day's newest such
// copy stands for it. So a copy may be broken off, or made by several sensors at once.

export interface Seal {
  /** The stems of the levels that the copy holds. */
  levels: string[];
  /** Its rows, besides the seal. */
  size: number;
  /** The TTL that flows had when it was made. */
  maxAge: number | null;
}

export interface Copy extends Seal {
  /** When it was begun, in Unix microseconds. */
  id: number;
  /** The rows of flows that it stands for. */
  rows: number;
}

/** A day of UTC. */
export interface Day extends Stretch {
  /** The rows of flows that it has now. */
  rows: number;
  copy?: Copy;
  /** The IDs of all its copies, whole or not. */
  ids: number[];
  /** Its copy answers for it, since its rows may go at any moment and hold nothing more. */
  isCopyRead: boolean;
  /** Some of its rows have gone. */
  isExpired: boolean;
}

export function partitionOf({ from }: Stretch, id: number): string {
  return `('${new Date(from / 1000).toISOString().slice(0, 10)}', ${id})`;
}

/** The days that have rows or copies and meet `range`, oldest first, and the time by the server's clock. */
export async function daysIn(connection: Connection, range: Stretch): Promise<{ days: Day[]; now: number }> {
  const [first, end] = [Math.floor(range.from / DAY), Math.ceil(range.to / DAY)];
  const [from, to] = [first, end].map((day) => `toDate(${Math.min(Math.max(day, 0), 2 ** 16 - 1)})`);
  const select = <Row>(time: string, values: string, table: string, rest: string): Promise<(Row & { day: number })[]> =>
    connection.rows(
      `SELECT toUInt16(toDate(${time})) AS day, ${values} FROM ${table}
      WHERE toDate(${time}) >= ${from} AND toDate(${time}) < ${to} ${rest}`,
    );
  const { table, totals } = connection;
  const [flows, [{ time }], counts, sizes, seals] = await Promise.all([
    describe(connection, 'flows'),
    connection.rows<{ time: string }>('SELECT toUnixTimestamp64Micro(now64(6)) AS time'),
    select<{ n: string }>(startOf(QUARTER), 'count() AS n', table, 'GROUP BY day'),
    select<{ copy: string; n: string }>('time', 'copy, count() AS n', totals, 'GROUP BY toDate(time), copy'),
    select<{ copy: string; n: string; seal: string }>('time', `copy, ${WEIGHT} AS n, seal`, totals, `AND level = ''`),
  ]);
  const now = Number(time);
  const numbers = [...new Set([...counts, ...sizes].map(({ day }) => day))].sort((a, b) => a - b);
  const days = numbers.map((number): Day => {
    const ofDay = <Row extends { day: number }>(found: Row[]): Row[] => found.filter(({ day }) => day === number);
    const sizeOf = new Map(ofDay(sizes).map(({ copy, n }) => [Number(copy), Number(n)]));
    const copy = ofDay(seals)
      .map(({ copy, n, seal }): Copy => ({ ...JSON.parse(seal), id: Number(copy), rows: Number(n) }))
      .filter(({ id, size }) => sizeOf.get(id) === size + 1)
      .sort((a, b) => b.id - a.id)
      .at(0);
    const [from, rows] = [number * DAY, Number(ofDay(counts)[0]?.n ?? 0)];
    // Rows that go before any TTL is due were erased, and the day is then copied again.
    const isDue = [copy?.maxAge, flows?.maxAge].some((age) => typeof age === 'number' && from + age * SECOND <= now);
    const isCopyRead = copy !== undefined && (rows === 0 || (isDue && rows <= copy.rows));
    const isExpired = isCopyRead && rows < copy.rows;
    return { from, to: from + DAY, rows, copy, ids: [...sizeOf.keys()], isCopyRead, isExpired };
  });
  return { days, now };
}
