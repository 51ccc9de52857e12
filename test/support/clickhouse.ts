import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openSearcher, openStore } from '../../src/account/history/clickhouse/index.js';
import { ALL_FLOWS, type Query } from '../../src/account/history/query/query.js';
import type { Batch, HistorySettings, Searcher } from '../../src/account/history/store.js';
import { packagePath } from '../../src/base/paths.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { jsonLines, scratch } from './cli.js';
import { waitFor } from './netns.js';
import { temporaryFolder } from './temporary.js';

const CHDB = packagePath('node_modules/.cache/chdb/node_modules/@chdb');

export const skipEngine =
  process.env.CI !== 'true' && !existsSync(CHDB) && 'chdb is not installed; run node scripts/setup.mjs test';

/** Calls the library's `clickhouse local`, which Node.js cannot. It ends when its parent closes standard input. */
const LAUNCHER = `
import ctypes, os, sys, threading
parent = os.dup(0)
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
threading.Thread(target=lambda: (os.read(parent, 1), os._exit(0)), daemon=True).start()
words = [word.encode() for word in sys.argv[1:]]
ctypes.CDLL(sys.argv[1]).chdb_query_cmdline(len(words), (ctypes.c_char_p * len(words))(*words))`;
const SERVE = 'SYSTEM START LISTEN HTTP; SELECT sleep(1) FROM numbers(86400) SETTINGS max_block_size = 1 FORMAT Null';

export const PASSWORD = 'se:crét';
export const LIMITS = { seconds: 60, memoryBytes: 2 ** 30, threads: 1 };

const { history: defaults } = await loadSettings();

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** A user besides `default`, who may do anything. This server takes users only from its configuration. */
interface User {
  grants: string[];
  readonly?: number;
}

function configuration(path: string, users: Record<string, User>) {
  const user = (name: string, password: string, readonly: number, more: string) =>
    `<${name}><password>${password}</password><networks><ip>127.0.0.1</ip></networks>
    <profile>readonly${readonly}</profile>${more}</${name}>`;
  const others = Object.entries(users).map(([name, { grants, readonly = 0 }]) =>
    user(name, PASSWORD, readonly, `<grants>${grants.map((grant) => `<query>${grant}</query>`).join('')}</grants>`),
  );
  const profiles = [0, 1, 2].map((level) => `<readonly${level}><readonly>${level}</readonly></readonly${level}>`);
  return `<clickhouse>
    <users_config>${path}</users_config>
    <profiles><default/>${profiles.join('')}</profiles>
    <users>${user('default', '', 0, '')}${others.join('')}</users>
  </clickhouse>`;
}

export async function answerOf(searcher: Searcher, question: Partial<Query> | string) {
  const answer = typeof question === 'string' ? searcher.sql(question) : searcher.search({ ...ALL_FLOWS, ...question });
  const rows = [];
  for await (const piece of answer) rows.push(...piece);
  return rows;
}

function unexpected(warning: string) {
  throw new Error(`an unexpected warning: ${warning}`);
}

/** A current ClickHouse, out of chdb. It keeps its port and its data when it is started again. */
export class Engine {
  url = '';
  private child: ChildProcess | undefined;

  constructor(
    private readonly users: Record<string, User> = {},
    private folder = '',
  ) {}

  get pid() {
    return this.child?.pid;
  }

  async start() {
    this.folder ||= temporaryFolder('clickhouse');
    this.url ||= `http://127.0.0.1:${await freePort()}`;
    const config = join(this.folder, 'config.xml');
    writeFileSync(config, configuration(config, this.users));
    const library = readdirSync(CHDB)
      .map((name) => join(CHDB, name, 'libchdb.so'))
      .find(existsSync) as string;
    const options = ['--config-file', config, '--path', join(this.folder, 'data'), '--query', SERVE];
    const address = ['--listen_host', '127.0.0.1', '--http_port', new URL(this.url).port];
    this.child = spawn('python3', ['-c', LAUNCHER, library, ...address, ...options], { stdio: ['pipe', 'ignore', 2] });
    await waitFor('ClickHouse', () => this.run('SELECT 1').catch(() => false), 60_000);
  }

  async kill() {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }

  /** Unlike `fetch`, it waits for as long as the statement takes. */
  async run(statement: string) {
    const [response] = await once(request(this.url, { method: 'POST', agent: false }).end(statement), 'response');
    const text = Buffer.concat(await response.toArray()).toString();
    if (response.statusCode !== 200) throw new Error(text);
    return text.trim();
  }

  async rows(select: string) {
    return jsonLines(await this.run(`${select} FORMAT JSONEachRow`));
  }

  settings(database: string, more: Partial<HistorySettings> = {}): HistorySettings {
    return { ...defaults, clickhouse: `${this.url}/${database}`, ...more };
  }

  /** As a sensor that starts, stores the batch if there is one, does a round of upkeep and stops. */
  async store(database: string, batch?: Batch, more: Partial<HistorySettings> = {}) {
    const store = await openStore(this.settings(database, more));
    try {
      if (batch !== undefined) await store.add(batch);
      return await store.maintain();
    } finally {
      await store.close();
    }
  }

  async ask(
    database: string,
    question: Partial<Query> | string,
    { limits = {}, settings = {}, warn = unexpected } = {},
  ) {
    const searcher = await openSearcher(this.settings(database, settings), { ...LIMITS, ...limits }, warn);
    return answerOf(searcher, question).finally(() => searcher.close());
  }

  /** Waits until the server has done what ALTER left to the background. */
  async settle() {
    await waitFor(
      'mutations',
      async () => (await this.run('SELECT countIf(NOT is_done) FROM system.mutations')) === '0',
      60_000,
    );
  }
}

export const as = (user: string) => ({ credentials_file: scratch(`${user}.credentials`, `${user}:${PASSWORD}\n`) });

export const isoTime = (ms: number) => new Date(ms).toISOString().replace('Z', '000Z');

/** A flow of one packet. */
export function rowAt(ms: number, fields: object = {}) {
  const time = isoTime(ms);
  return {
    ...{ sensor: 'north', host: '10.0.0.1', time, start: time, end: time, direction: 'out', service: 'dns' },
    ...{ transport: 'udp', client_ip: '10.0.0.1', client_port: 1024, server_ip: '192.0.2.1', server_port: 53 },
    ...{ client_packets: 1, client_bytes: 100, server_packets: 0, server_bytes: 0 },
    ...fields,
  };
}

let batches = 0;

/** A string among the rows is written as it is. */
export function batchOf(rows: unknown[], isGzip = false) {
  const name = `batch-${batches++}`;
  const text = rows.map((row) => `${typeof row === 'string' ? row : JSON.stringify(row)}\n`).join('');
  const path = isGzip ? scratch(`${name}.jsonl.gz`, gzipSync(text)) : scratch(`${name}.jsonl`, text);
  return { name, path, rows: rows.length };
}
