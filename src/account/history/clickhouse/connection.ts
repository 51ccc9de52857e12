import type { ClickHouseClient, ClickHouseClientConfigOptions, ClickHouseSettings } from '@clickhouse/client';
import { messageOf, UsageError, UserError } from '../../../base/errors.js';
import { readTextFile } from '../../../base/settings/text-file.js';
import type { HistorySettings } from '../store.js';

const DEFAULT_DATABASE = 'flowsift';
const MAX_MESSAGE_CHARS = 500;

export interface Target {
  origin: string;
  database: string;
  username?: string;
  password?: string;
}

/** No message quotes the file. */
function readCredentials(path: string): Pick<Target, 'username' | 'password'> {
  const lines = readTextFile(path)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'));
  const [, username, password] = /^([^:\s]+)\s*:\s*(.*)$/.exec(lines[0] ?? '') ?? [];
  if (lines.length !== 1 || username === undefined)
    throw new UsageError(`${path}: history.credentials_file must hold one line; write it as USER:PASSWORD`);
  return { username, password };
}

/** No message quotes the URL, which may hold a password. */
export function targetOf({ clickhouse, credentials_file }: HistorySettings): Target {
  const url = new URL(clickhouse ?? '');
  if (url.username || url.password || url.search || url.hash)
    throw new UsageError(
      'history.clickhouse must hold no user, password or parameters; write it as http://HOST:8123/DATABASE, and put USER:PASSWORD in the file that history.credentials_file names',
    );
  const database = url.pathname.replace(/^\/|\/$/g, '') || DEFAULT_DATABASE;
  if (!/^[\w-]+$/.test(database))
    throw new UsageError("history.clickhouse: the path is the database's name; use only letters, digits, _ and -");
  return { origin: url.origin, database, ...(credentials_file === null ? {} : readCredentials(credentials_file)) };
}

/** The server's own numbers for its errors. */
export const enum Code {
  UnknownTable = 60,
  UnknownDatabase = 81,
  Timeout = 159,
  ReadOnly = 164,
  UnknownUser = 192,
  WrongPassword = 193,
  RequiredPassword = 194,
  AlreadyRunning = 216,
  MemoryLimit = 241,
  DdlProhibited = 392,
  AccessDenied = 497,
  AuthenticationFailed = 516,
}

/** The client parses the number only out of a recent server's message. */
export function codeOf(error: unknown): number | undefined {
  const code = String((error as { code?: unknown }).code);
  const digits = /^\d+$/.exec(code)?.[0] ?? /\bCode: (\d+)/.exec(messageOf(error))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function isDenied(error: unknown): boolean {
  const code = codeOf(error);
  return code === Code.AccessDenied || code === Code.DdlProhibited;
}

export class Connection {
  /** The table of rows, as a statement names it. */
  readonly table: string;
  /** The table of totals that outlive their rows. */
  readonly totals: string;
  /** The server, as a message names it. */
  readonly name: string;

  private constructor(
    readonly client: ClickHouseClient,
    readonly target: Target,
  ) {
    this.table = `\`${target.database}\`.flows`;
    this.totals = `\`${target.database}\`.totals`;
    this.name = `ClickHouse at ${target.origin}`;
  }

  static async open(target: Target, options: ClickHouseClientConfigOptions): Promise<Connection> {
    const { createClient, ClickHouseLogLevel } = await import('@clickhouse/client');
    const { origin: url, username, password } = target;
    const log = { level: ClickHouseLogLevel.OFF };
    // Without keep-alive, a server that refuses an insert hangs up before its reason can be read.
    const keep_alive = { enabled: true, eagerly_destroy_stale_sockets: true };
    const client = createClient({ url, username, password, application: 'flowsift', log, keep_alive, ...options });
    return new Connection(client, target);
  }

  /** For short answers. */
  async rows<Row>(select: string, id?: string): Promise<Row[]> {
    const answer = await this.client.query({
      query: `${select} FORMAT JSONEachRow`,
      format: 'JSONEachRow',
      query_id: id,
    });
    return answer.json<Row>();
  }

  async run(query: string, settings?: ClickHouseSettings): Promise<void> {
    await this.client.command({ query, clickhouse_settings: settings });
  }

  /** The server hides a table from a user who has no right to it, but tells the two cases apart when it is read. */
  async canRead(table: string): Promise<boolean> {
    try {
      await this.rows(`SELECT 1 FROM ${table} LIMIT 0`);
      return true;
    } catch (error) {
      if (codeOf(error) === Code.UnknownTable || codeOf(error) === Code.UnknownDatabase) return false;
      throw error;
    }
  }

  noHistory(): UserError {
    return new UserError(
      `${this.name} has no history in the database ${this.target.database} yet; check history.clickhouse, or store flows there first with "flowsift run" or "flowsift read"`,
    );
  }

  /** Any failure of a request, with its cause and what to do. */
  explain(error: unknown): UserError {
    if (error instanceof UserError) return error;
    const code = codeOf(error);
    const cause = (messageOf(error) || String((error as NodeJS.ErrnoException).code))
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .slice(0, MAX_MESSAGE_CHARS)
      .replace(/[. ]+$/, '');
    if (code === undefined && /certificate/i.test(cause))
      return new UserError(
        `cannot trust ${this.name}: ${cause}; for a private authority, name its certificate in NODE_EXTRA_CA_CERTS`,
      );
    if (code === undefined) {
      const isSilent = 'code' in Object(error) || cause.startsWith('Timeout');
      const failure = isSilent ? `cannot reach ${this.name}` : `cannot read the answer of ${this.name}`;
      return new UserError(
        `${failure}: ${cause}; check that it runs, and that history.clickhouse names its HTTP port, usually 8123`,
      );
    }
    if (isDenied(error)) return new UserError(`${this.name} denied access: ${cause}; grant that, or name another user`);
    switch (code) {
      case Code.UnknownUser:
      case Code.WrongPassword:
      case Code.RequiredPassword:
      case Code.AuthenticationFailed:
        return new UserError(
          `${this.name} refused the user or the password; put USER:PASSWORD in the file that history.credentials_file names`,
        );
      default:
        return new UserError(`${this.name} answered: ${cause}`);
    }
  }
}
