import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { REQUIRED } from '../../src/account/history/clickhouse/table.js';
import { COLUMN_TYPES, COLUMNS } from '../../src/account/history/row.js';
import type { HistorySettings } from '../../src/account/history/store.js';
import { packagePath } from '../../src/base/paths.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { jsonLines, scratch } from './cli.js';
import { waitFor } from './netns.js';
import { temporaryFolder } from './temporary.js';

const CHDB = packagePath('node_modules/.cache/chdb/node_modules/chdb');
const DEBIAN_SERVER = '/usr/sbin/clickhouse-server';

const unless = (path: string, reason: string) => process.env.CI !== 'true' && !existsSync(path) && reason;
export const skipEngine = unless(CHDB, 'chdb is not installed; run node scripts/setup.mjs test');
export const skipServer = unless(DEBIAN_SERVER, 'clickhouse-server is not installed');

const { history: defaults } = await loadSettings();

class Server {
  url = '';
  protected child: ChildProcess | undefined;

  async run(statement: string) {
    const response = await fetch(this.url, { method: 'POST', body: statement, headers: { connection: 'close' } });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
    return text.trim();
  }

  async rows(select: string) {
    return jsonLines(await this.run(`${select} FORMAT JSONEachRow`));
  }

  settings(database: string, more: Partial<HistorySettings> = {}): HistorySettings {
    return { ...defaults, clickhouse: `${this.url}/${database}`, ...more };
  }

  async kill() {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }
}

/** Today's engine, behind the HTTP front. */
export class Engine extends Server {
  async start() {
    const front = packagePath('test/support/clickhouse-front.mjs');
    const child = spawn(process.execPath, [front, CHDB, temporaryFolder('chdb')], { stdio: ['pipe', 'pipe', 2] });
    this.child = child;
    const [port] = await (child.stdout?.take(1).toArray() ?? []);
    this.url = `http://127.0.0.1:${Number(port)}`;
  }
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

const OLD_TYPES = { integer: 'UInt32', decimal: 'Float64', count: 'UInt64', flag: 'UInt8' };

/** Debian's server. It keeps its port and its data when it is started again. */
export class DebianServer extends Server {
  private readonly folder = temporaryFolder('clickhouse');

  async start() {
    this.url ||= `http://127.0.0.1:${await freePort()}`;
    const config = join(this.folder, 'config.xml');
    const user = '<networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota>';
    writeFileSync(
      config,
      `<yandex>
        <listen_host>127.0.0.1</listen_host><http_port>${new URL(this.url).port}</http_port>
        <logger><level>error</level></logger><path>${this.folder}/</path><mark_cache_size>10000000</mark_cache_size>
        <users_config>config.xml</users_config><profiles><default/></profiles><quotas><default/></quotas>
        <users><default><password/>${user}</default><sensor><password>secret</password>${user}</sensor></users>
      </yandex>`,
    );
    this.child = spawn(DEBIAN_SERVER, [`--config-file=${config}`], { cwd: this.folder, stdio: 'ignore' });
    await waitFor('clickhouse-server', () => this.run('SELECT 1').catch(() => false), 60_000);
  }

  /** As an administrator would, in the types that this version has. It deduplicates nothing. */
  async makeTable(database: string) {
    const columns = COLUMNS.map((name) => {
      const type = OLD_TYPES[COLUMN_TYPES[name]] ?? 'String';
      return `\`${name}\` ${REQUIRED.has(name) ? type : `Nullable(${type})`}`;
    });
    await this.run(`CREATE DATABASE ${database}`);
    await this.run(
      `CREATE TABLE ${database}.flows (${columns}, batch String, line UInt32) ENGINE = MergeTree ORDER BY time`,
    );
  }
}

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
