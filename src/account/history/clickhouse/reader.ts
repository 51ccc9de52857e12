import { randomUUID } from 'node:crypto';
import type { ClickHouseSettings } from '@clickhouse/client';
import { UserError } from '../../../base/errors.js';
import type { Value } from '../query/query.js';
import type { QueryLimits } from '../store.js';
import { Code, type Connection, codeOf } from './connection.js';
import { knownOf } from './table.js';
import { watch } from './watchdog.js';

// Runs statements that only read, within limits.

/** A line of the format JSONEachRowWithProgress. */
interface Line {
  row?: Record<string, unknown>;
  progress?: { read_rows?: string; total_rows_to_read?: string };
  exception?: string;
}

const TOKEN = /"(?:[^"\\]|\\.)*"|[\d.eE+-]+/g;

/** An integer that a double would round becomes text. */
function parseLine(text: string): Line {
  const exact = (token: string): string =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  return JSON.parse(/9\d{15}|\d{17}/.test(text) ? text.replace(TOKEN, exact) : text);
}

/** A server that fails in mid-answer writes its error in place of the next rows. */
function parseLines(lines: { text: string }[]): Line[] {
  return lines.map(({ text }, i) => {
    try {
      return parseLine(text);
    } catch {
      throw new Error(lines.slice(i).reduce((message, line) => message + line.text, ''));
    }
  });
}

export class Reader {
  private constructor(
    private readonly connection: Connection,
    private readonly limits: QueryLimits,
    private readonly settings: ClickHouseSettings,
  ) {}

  static async open(connection: Connection, limits: QueryLimits): Promise<Reader> {
    const { seconds, memoryBytes, threads } = limits;
    const spillBytes = String(Math.floor(memoryBytes / 3));
    const [[{ isFree }], spilling] = await Promise.all([
      connection.rows<{ isFree: number }>(`SELECT getSetting('readonly') = 0 AS isFree`),
      // Where a server has this, it spills a sort only once it has also taken that share of the machine's memory.
      knownOf(connection, { max_bytes_ratio_before_external_sort: '0' }),
    ]);
    return new Reader(connection, limits, {
      ...(seconds === null ? {} : { max_execution_time: seconds }),
      max_memory_usage: String(Math.floor(memoryBytes)),
      max_bytes_before_external_group_by: spillBytes,
      max_bytes_before_external_sort: spillBytes,
      ...spilling,
      max_threads: threads,
      cancel_http_readonly_queries_on_client_close: 1,
      date_time_output_format: 'iso',
      output_format_json_quote_64bit_integers: 0,
      // This also keeps a statement from lifting the limits. A user who is read-only already may not set it.
      ...(isFree ? { readonly: '1' } : {}),
    });
  }

  async *stream(query: string, parameters?: Record<string, Value>): AsyncIterable<Record<string, unknown>[]> {
    const id = randomUUID();
    const release = watch(this.connection.target, id);
    let isDone = false;
    try {
      const answer = await this.connection.client.query({
        query,
        query_id: id,
        format: 'JSONEachRowWithProgress',
        query_params: parameters,
        clickhouse_settings: this.settings,
      });
      for await (const piece of answer.stream()) {
        const rows: Record<string, unknown>[] = [];
        for (const { row, progress, exception } of parseLines(piece)) {
          if (exception !== undefined) throw new Error(exception);
          if (row !== undefined) rows.push(row);
          const total = Number(progress?.total_rows_to_read);
          if (total > 0) this.limits.onProgress?.(Math.min(1, Number(progress?.read_rows ?? 0) / total));
        }
        if (rows.length > 0) yield rows;
      }
      isDone = true;
    } catch (error) {
      throw this.explain(error);
    } finally {
      release(isDone);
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
