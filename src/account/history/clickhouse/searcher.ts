import { SECOND } from '../../../base/time/duration.js';
import type { Stretch } from '../../../base/time/moment.js';
import { formatInZone } from '../../../base/time/zone.js';
import { type Query, type ResultRow, shownZone, type TimeRange, timeRange, type Value } from '../query/query.js';
import { marksIn, search } from '../query/search.js';
import type { Cells } from '../query/sql.js';
import { marksStatement, statementFor } from '../query/statements.js';
import { WEIGHT } from '../roll-ups.js';
import type { HistorySettings, Marked, QueryLimits, Searcher } from '../store.js';
import { Code, Connection, codeOf, isDenied, targetOf } from './connection.js';
import { addressText, ClickHouseDialect } from './dialect.js';
import { ORDER } from './layout.js';
import { Reader } from './reader.js';
import { marksOnly, nearHost, type Plan, peerHoursStatement, planFor, rolledUp } from './sources.js';
import { common, stretchOf, without } from './stretches.js';
import { describe, existing, requireRecentServer, type Table, typeOf } from './table.js';
import { type Day, daysIn } from './totals.js';

/** The server should be the first to give up, since it can say why. */
const GRACE_MS = 10_000;
const DAY_SECONDS = 86_400;

function flattened(row: Record<string, unknown>): ResultRow {
  const flat = (cell: unknown): Value =>
    typeof cell === 'object' && cell !== null ? JSON.stringify(cell) : (cell as Value);
  return Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, flat(cell)]));
}

export class ClickHouseSearcher implements Searcher {
  /** The rows, with every column. */
  private readonly source: string;
  private readonly isSortedByHost: boolean;

  private constructor(
    private readonly connection: Connection,
    private readonly reader: Reader,
    private readonly warn: (message: string) => void,
    { missing, sortingKey, engine }: Table,
  ) {
    const nulls = missing.map((column) => `CAST(NULL AS ${typeOf(column)}) AS "${column}"`);
    this.source = nulls.length === 0 ? 'flows' : `(SELECT *, ${nulls.join(', ')} FROM flows)`;
    this.isSortedByHost = sortingKey === ORDER || engine === 'Distributed';
  }

  static async open(
    settings: HistorySettings,
    limits: QueryLimits,
    warn: (message: string) => void,
  ): Promise<Searcher> {
    const target = targetOf(settings);
    const connection = await Connection.open(target, {
      database: target.database,
      request_timeout: (limits.seconds ?? DAY_SECONDS) * 1000 + GRACE_MS,
    });
    try {
      await requireRecentServer(connection);
      const table = await existing(connection);
      return new ClickHouseSearcher(connection, await Reader.open(connection, limits), warn, table);
    } catch (error) {
      await connection.client.close();
      throw codeOf(error) === Code.UnknownDatabase ? connection.noHistory() : connection.explain(error);
    }
  }

  async *search(query: Query): AsyncIterable<ResultRow[]> {
    const days = await this.days(timeRange(query));
    const plan = planFor(query, days);
    this.warnOfExpiry(query, plan, days);
    yield* search(query, this.warn, (each) =>
      plan.parts.length > 0 ? this.fromRollUps(each, plan) : this.fromRows(each),
    );
  }

  marks(range: TimeRange): Promise<Marked[]> {
    return marksIn(this.run((dialect) => marksStatement(range, marksOnly(range, this.source, dialect), dialect)));
  }

  async flowsSince(): Promise<number | null> {
    return (await this.days([null, null])).findLast(({ isExpired }) => isExpired)?.to ?? null;
  }

  async extent(): Promise<Stretch | undefined> {
    const spans: Stretch[] = (await this.days([null, null])).filter(({ isExpired }) => isExpired);
    const pieces = this.run(
      (dialect) => `SELECT count(), ${dialect.micros('min(time)')}, ${dialect.micros('max(time)')} FROM flows`,
    );
    for await (const [[rows, first, last]] of pieces)
      if (Number(rows) > 0) spans.push({ from: Number(first), to: Number(last) + 1 });
    if (spans.length === 0) return undefined;
    return { from: Math.min(...spans.map(({ from }) => from)), to: Math.max(...spans.map(({ to }) => to)) };
  }

  async *sql(statement: string): AsyncIterable<ResultRow[]> {
    for await (const rows of this.reader.stream(statement)) yield rows.map(flattened);
  }

  close(): Promise<void> {
    return this.connection.client.close();
  }

  /** None, if no totals are kept. */
  private async days(range: TimeRange): Promise<Day[]> {
    const { connection } = this;
    try {
      if (!(await connection.canRead(connection.totals))) return [];
      if (!(await describe(connection, 'totals'))?.columns.includes('seal')) return [];
      return (await daysIn(connection, stretchOf(range))).days;
    } catch (error) {
      if (!isDenied(error)) throw connection.explain(error);
      this.warn(`the totals of expired flows are left out: ${connection.explain(error).message}`);
      return [];
    }
  }

  private warnOfExpiry(query: Query, { parts }: Plan, days: Day[]): void {
    const expired = common(
      [stretchOf([query.since, query.until])],
      days.filter(({ isExpired }) => isExpired),
    );
    const lacked = without(
      expired,
      parts.flatMap(({ copied }) => copied),
    );
    if (lacked.length === 0) return;
    const [from, to] = [lacked[0].from, lacked[lacked.length - 1].to].map((time) =>
      formatInZone(time, shownZone(query)),
    );
    this.warn(
      `the answer lacks flows between ${from} and ${to}, which have expired; only totals without addresses are kept, for whole quarters, hours or days`,
    );
  }

  private fromRollUps(query: Query, plan: Plan): AsyncIterable<Cells[]> {
    return this.run((dialect) => {
      dialect.weight = WEIGHT;
      return statementFor(query, rolledUp(query, plan, this.source, dialect), dialect);
    });
  }

  private async *fromRows(query: Query): AsyncIterable<Cells[]> {
    const { address } = query;
    if (address === null || address.first !== address.last || !this.isSortedByHost)
      return yield* this.run((dialect) => statementFor(query, this.source, dialect));
    const host = addressText(address.first);
    const hours: number[] = [];
    for await (const rows of this.run((dialect) => peerHoursStatement(host, timeRange(query), dialect)))
      hours.push(...rows.map(([seconds]) => Number(seconds) * SECOND));
    yield* this.run((dialect) => statementFor(query, nearHost(host, hours, this.source, dialect), dialect));
  }

  private async *run(statementIn: (dialect: ClickHouseDialect) => string): AsyncIterable<Cells[]> {
    const dialect = new ClickHouseDialect();
    for await (const rows of this.reader.stream(statementIn(dialect), dialect.parameters))
      yield rows.map((row) => Object.values(row));
  }
}
