import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DuckDBConnection, DuckDBResult, DuckDBValue } from '@duckdb/node-api';
import { fileProblem, messageOf, UsageError, UserError } from '../../../base/errors.js';
import { SECOND } from '../../../base/time/duration.js';
import { TimeFormat } from '../../../base/time/format.js';
import type { Stretch } from '../../../base/time/moment.js';
import { type Query, type ResultRow, type TimeRange, timeRange, type Value } from '../query/query.js';
import { marksIn, search } from '../query/search.js';
import type { Cells } from '../query/sql.js';
import { marksStatement, statementFor } from '../query/statements.js';
import { COLUMN_TYPES, COLUMNS } from '../row.js';
import type { Marked, QueryLimits, Searcher } from '../store.js';
import { DuckDbDialect } from './dialect.js';
import { descriptorList, type Engine, loadDuckDb, openEngine, SQL_TYPES } from './engine.js';
import { type HistoryFile, SUMMARY, timeFolders } from './layout.js';
import { currentFiles } from './replace.js';
import { type OpenFile, Snapshot } from './snapshot.js';
import { isSummaryEnough, WEIGHT } from './summary.js';

/** A query with a limit on its time may spill this many times its memory to the temporary folder. */
const SPILL_FACTOR = 4;
/** An interrupt reaches only a statement that is running, so it is repeated. */
const INTERRUPT_MS = 50;
const NOT_DAMAGE = /(Parser|Catalog|Permission|Out of Memory|INTERRUPT) Error/;
const NARROW = 'ask for a shorter time, or add a filter';

type Reading<Row> = (connection: DuckDBConnection, files: OpenFile[]) => AsyncIterable<Row[]>;

/** Files with the same columns are read together, which spares DuckDB holding all their footers at once. */
function tableOf(files: OpenFile[]): string {
  const blank = COLUMNS.map((column) => `NULL::${SQL_TYPES[COLUMN_TYPES[column]]} AS "${column}"`);
  const kindOf = ({ suffix, columns }: OpenFile): string | number => (suffix === SUMMARY ? suffix : columns);
  const scans = [...new Set(files.map(kindOf))].map((kind) => {
    const alike = files.filter((file) => kindOf(file) === kind);
    return `FROM read_parquet(${descriptorList(alike.map(({ descriptor }) => descriptor))})`;
  });
  return `(${[`SELECT ${blank.join(', ')} WHERE false`, ...scans].join(' UNION ALL BY NAME ')})`;
}

/** DuckDB skips row groups for a test of one column, but not for `client OR server`, so each end gets its own scan. */
function narrowed(table: string, { address }: Query, dialect: DuckDbDialect): string {
  if (address === null) return table;
  const [isClient, isServer] = ['client_ip', 'server_ip'].map((end) => dialect.isWithin(end, address));
  return `(FROM ${table} WHERE ${isClient} UNION ALL FROM ${table} WHERE ${isServer} AND NOT (${isClient}))`;
}

/** The client ends a stream that fails as if it were whole, and keeps the reason to itself. */
async function* rowsOf(result: DuckDBResult): AsyncIterable<DuckDBValue[][]> {
  yield* result.yieldRows();
  if (result.returnType === (await loadDuckDb()).ResultReturnType.INVALID)
    throw new Error('it broke off, so the answer is not whole; with ORDER BY, DuckDB gives the reason');
}

function spillFolder(): string | undefined {
  try {
    return mkdtempSync(join(tmpdir(), 'flowsift-query-'));
  } catch {
    return undefined;
  }
}

export class ParquetSearcher implements Searcher {
  private readonly engines = new Set<Engine>();

  constructor(
    private readonly root: string,
    private readonly limits: QueryLimits,
    private readonly warn: (message: string) => void,
  ) {}

  search(query: Query): AsyncIterable<ResultRow[]> {
    return search(query, this.warn, (each) =>
      this.run(
        timeRange(each),
        (table, dialect) => statementFor(each, narrowed(table, each, dialect), dialect),
        isSummaryEnough(each),
      ),
    );
  }

  marks(range: TimeRange): Promise<Marked[]> {
    return marksIn(this.run(range, (table, dialect) => marksStatement(range, table, dialect)));
  }

  async extent(): Promise<Stretch | undefined> {
    const files = timeFolders(this.root).flatMap((name) => currentFiles(join(this.root, name)));
    if (files.length === 0) return undefined;
    const from = files.reduce((least, { first }) => Math.min(least, first), Number.POSITIVE_INFINITY);
    const to = files.reduce((most, { last }) => Math.max(most, last + 1), 0);
    return { from: from * SECOND, to: to * SECOND };
  }

  sql(statement: string): AsyncIterable<ResultRow[]> {
    return this.read([null, null], undefined, async function* (connection, files) {
      const { StatementType } = await loadDuckDb();
      await connection.run(`CREATE OR REPLACE VIEW flows AS FROM ${tableOf(files)}`);
      const statements = await connection.extractStatements(statement);
      const prepared = statements.count === 1 ? await statements.prepare(0) : undefined;
      if (prepared?.statementType !== StatementType.SELECT)
        throw new UsageError('the history can only be read; give one SELECT statement');
      const result = await prepared.stream();
      const names = result.deduplicatedColumnNames();
      const plain = await plainValues();
      for await (const rows of rowsOf(result))
        yield rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, plain(cells[i])])));
    });
  }

  async close(): Promise<void> {
    for (const { connection } of this.engines) connection.interrupt();
  }

  private run(
    range: TimeRange,
    statementOver: (table: string, dialect: DuckDbDialect) => string,
    isEnough?: (file: HistoryFile) => boolean,
  ): AsyncIterable<Cells[]> {
    return this.read(range, isEnough, async function* (connection, files) {
      const dialect = new DuckDbDialect(
        files.some(({ suffix }) => suffix === SUMMARY) ? `coalesce(${WEIGHT}, 1)` : undefined,
      );
      const result = await connection.stream(statementOver(tableOf(files), dialect), dialect.values);
      for await (const rows of rowsOf(result)) yield rows.map(([json]) => JSON.parse(String(json)));
    });
  }

  private async *read<Row>(
    range: TimeRange,
    isEnough: ((file: HistoryFile) => boolean) | undefined,
    reading: Reading<Row>,
  ): AsyncIterable<Row[]> {
    const snapshot = new Snapshot(this.warn);
    const spill = spillFolder();
    const deadline = performance.now() + 1000 * (this.limits.seconds ?? Number.POSITIVE_INFINITY);
    let hasAnswered = false;
    try {
      await snapshot.open(this.root, range).catch((error) => {
        throw new UserError(fileProblem('read the history in', this.root, error));
      });
      if (isEnough) snapshot.useSummaries(isEnough);
      for (;;) {
        try {
          for await (const rows of this.attempt(snapshot.files, spill, deadline, reading)) {
            hasAnswered = true;
            yield rows;
          }
          return;
        } catch (error) {
          const isOfFiles = !(error instanceof UserError) && !NOT_DAMAGE.test(messageOf(error));
          if (!isOfFiles || !snapshot.dropDamaged() || hasAnswered) throw this.explained(error);
        }
      }
    } finally {
      snapshot.close();
      if (spill !== undefined) rmSync(spill, { recursive: true, force: true });
    }
  }

  private async *attempt<Row>(
    files: OpenFile[],
    spillFolder: string | undefined,
    deadline: number,
    reading: Reading<Row>,
  ): AsyncIterable<Row[]> {
    const { seconds, memoryBytes } = this.limits;
    const engine = await openEngine({ ...this.limits, spillFolder });
    const isLate = (): boolean => performance.now() >= deadline;
    const timer = setInterval(() => isLate() && engine.connection.interrupt(), INTERRUPT_MS).unref();
    this.engines.add(engine);
    try {
      await engine.connection.run(`
        ${seconds === null ? '' : `SET max_temp_directory_size = '${Math.floor(SPILL_FACTOR * memoryBytes)}B';`}
        SET TimeZone = 'UTC';
        SET allowed_paths = ${descriptorList(files.map(({ descriptor }) => descriptor))};
        SET enable_external_access = false;
        SET lock_configuration = true`);
      yield* reading(engine.connection, files);
      if (isLate()) throw new Error('interrupted');
    } catch (error) {
      throw isLate() ? new UserError(`the query took more than ${seconds} s; ${NARROW}`) : error;
    } finally {
      clearInterval(timer);
      this.engines.delete(engine);
      engine.close();
    }
  }

  private explained(error: unknown): Error {
    if (error instanceof UserError) return error;
    const message = messageOf(error);
    if (!/Out of Memory/i.test(message)) return new UserError(`the query failed: ${message}`);
    return new UserError(`the query needs more than ${Math.round(this.limits.memoryBytes / 2 ** 20)} MiB; ${NARROW}`);
  }
}

/** Turns whatever a statement gives into what JSON can hold. An integer too large for a number keeps its digits. */
async function plainValues(): Promise<(cell: DuckDBValue) => Value> {
  const { DuckDBDecimalValue, DuckDBTimestampTZValue, DuckDBTimestampValue } = await loadDuckDb();
  const times = new TimeFormat();
  return (cell) => {
    if (typeof cell === 'bigint') return Number.isSafeInteger(Number(cell)) ? Number(cell) : String(cell);
    if (cell === null || typeof cell !== 'object') return cell;
    if (cell instanceof DuckDBDecimalValue) return cell.toDouble();
    const isTime = cell instanceof DuckDBTimestampTZValue || cell instanceof DuckDBTimestampValue;
    if (!isTime || !Number.isSafeInteger(Number(cell.micros))) return String(cell);
    const time = times.format(Number(cell.micros));
    return cell instanceof DuckDBTimestampTZValue ? time : time.replace('Z', '');
  };
}
