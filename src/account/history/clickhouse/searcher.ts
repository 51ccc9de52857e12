import type { ClickHouseSettings } from '@clickhouse/client';
import { UserError } from '../../../base/errors.js';
import type { Stretch } from '../../../base/time/moment.js';
import type { Query, ResultRow, TimeRange, Value } from '../query/query.js';
import { marksIn, search } from '../query/search.js';
import type { Cells } from '../query/sql.js';
import { marksStatement, statementFor } from '../query/statements.js';
import type { HistorySettings, Marked, QueryLimits, Searcher } from '../store.js';
import { Code, Connection, codeOf, targetOf } from './connection.js';
import { ClickHouseDialect } from './dialect.js';
import { rolledUp } from './roll-ups.js';
import { inspect, requireRecentServer, typeOf } from './table.js';

/** The server should be the first to give up, since it can say why. */
const GRACE_MS = 10_000;
const DAY_SECONDS = 86_400;

function serverSettings({ seconds, memoryBytes, threads }: QueryLimits): ClickHouseSettings {
  const spillBytes = String(Math.floor(memoryBytes / 3));
  return {
    ...(seconds === null ? {} : { max_execution_time: seconds }),
    max_memory_usage: String(Math.floor(memoryBytes)),
    max_bytes_before_external_group_by: spillBytes,
    max_bytes_before_external_sort: spillBytes,
    max_threads: threads,
    cancel_http_readonly_queries_on_client_close: 1,
    date_time_output_format: 'iso',
    output_format_json_quote_64bit_integers: 0,
    // An error in mid-answer must not look like a row.
    http_write_exception_in_output_format: 0,
    // This also keeps a statement from lifting the limits.
    readonly: '1',
  };
}

/** A server that fails in mid-answer writes its error in place of the next rows. */
function parseLines<Row>(lines: { text: string }[]): Row[] {
  return lines.map(({ text }, i) => {
    try {
      return JSON.parse(text);
    } catch {
      throw new Error(lines.slice(i).reduce((message, line) => message + line.text, ''));
    }
  });
}

function flattened(row: Record<string, unknown>): ResultRow {
  const flat = (cell: unknown): Value =>
    typeof cell === 'object' && cell !== null ? JSON.stringify(cell) : (cell as Value);
  return Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, flat(cell)]));
}

export class ClickHouseSearcher implements Searcher {
  private source = 'flows';

  private constructor(
    private readonly connection: Connection,
    private readonly limits: QueryLimits,
    private readonly warn: (message: string) => void,
  ) {}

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
    const searcher = new ClickHouseSearcher(connection, limits, warn);
    try {
      await requireRecentServer(connection);
      const table = await inspect(connection);
      if (table === undefined) throw connection.noHistory();
      const nulls = table.missing.map((column) => `CAST(NULL AS ${typeOf(column)}) AS "${column}"`);
      if (nulls.length > 0) searcher.source = `(SELECT *, ${nulls.join(', ')} FROM flows)`;
      return searcher;
    } catch (error) {
      await searcher.close();
      throw codeOf(error) === Code.UnknownDatabase ? connection.noHistory() : connection.explain(error);
    }
  }

  search(query: Query): AsyncIterable<ResultRow[]> {
    return search(query, this.warn, (each) =>
      this.run((dialect) => {
        const rollUp = rolledUp(each, this.source, dialect);
        if (rollUp !== undefined) dialect.weight = 'weight';
        return statementFor(each, rollUp ?? this.source, dialect);
      }),
    );
  }

  marks(range: TimeRange): Promise<Marked[]> {
    return marksIn(this.run((dialect) => marksStatement(range, this.source, dialect)));
  }

  async extent(): Promise<Stretch | undefined> {
    let extent: Stretch | undefined;
    const pieces = this.run(
      (dialect) => `SELECT count(), ${dialect.micros('min(time)')}, ${dialect.micros('max(time)')} FROM flows`,
    );
    for await (const [cells] of pieces)
      if (Number(cells?.[0]) > 0) extent = { from: Number(cells[1]), to: Number(cells[2]) + 1 };
    return extent;
  }

  async *sql(statement: string): AsyncIterable<ResultRow[]> {
    for await (const rows of this.stream<Record<string, unknown>>(statement, 'JSONEachRow')) yield rows.map(flattened);
  }

  close(): Promise<void> {
    return this.connection.client.close();
  }

  private run(statementIn: (dialect: ClickHouseDialect) => string): AsyncIterable<Cells[]> {
    const dialect = new ClickHouseDialect();
    return this.stream<Cells>(statementIn(dialect), 'JSONCompactEachRow', dialect.parameters);
  }

  private async *stream<Row>(
    query: string,
    format: 'JSONEachRow' | 'JSONCompactEachRow',
    parameters?: Record<string, Value>,
  ): AsyncIterable<Row[]> {
    try {
      const answer = await this.connection.client.query({
        query,
        format,
        query_params: parameters,
        clickhouse_settings: serverSettings(this.limits),
      });
      for await (const lines of answer.stream()) yield parseLines<Row>(lines);
    } catch (error) {
      throw this.explain(error);
    }
  }

  private explain(error: unknown): UserError {
    const advice = 'ask about a shorter time, or add a filter';
    const failure = this.connection.explain(error);
    switch (codeOf(error)) {
      case Code.Timeout:
        return new UserError(`the query took longer than its limit; ${advice}`);
      case Code.MemoryLimit:
        return new UserError(`the query needs more memory than its limit; ${advice}`);
      case Code.ReadOnly:
        return new UserError(
          `${failure.message}; a query can only read, and its user must be free to set limits, as with readonly = 2`,
        );
      default:
        return failure;
    }
  }
}
