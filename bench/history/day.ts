// A synthetic day of a campus's flows, made inside DuckDB and written as the store's merged files are.
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { deriveDay, deriveFile } from '../../src/account/history/parquet/derive.js';
import { makeFolder } from '../../src/account/history/parquet/disk.js';
import { openEngine, SQL_TYPES } from '../../src/account/history/parquet/engine.js';
import { dayOf, filesIn, HOUR_SECONDS, prepareRoot, TABLE } from '../../src/account/history/parquet/layout.js';
import { MERGED_ROWS } from '../../src/account/history/parquet/merge-plan.js';
import { Workshop } from '../../src/account/history/parquet/workshop.js';
import { MERGED_ORDER, writeFile } from '../../src/account/history/parquet/writer.js';
import { COLUMN_TYPES, COLUMNS, type Column } from '../../src/account/history/row.js';

export const MIDNIGHT = Date.parse('2026-03-02') / 1000;
export const HOURS = 24;
/** The hundredth busiest of the hosts. */
export const ONE_HOST = '10.0.0.99';

const HOSTS = 30_000;
const SERVERS = 300_000;
const SERVERS_PER_SITE = 6;
const APPLICATIONS = 300;

const uniform = (salt: number): string => `(hash(i * 16 + ${salt}) % 1000000007 / 1000000007)`;
/** A rank below `count`, where the lowest are the most frequent by far. */
const skewed = (salt: number, count: number, power: number): string =>
  `floor(${count} * pow(${uniform(salt)}, ${power}))::BIGINT`;

const CLIENT = `CASE WHEN is_ipv6 THEN printf('2001:db8:1::%x', h + 1) ELSE printf('10.0.%d.%d', h // 256, h % 256) END`;
const VALUES: Partial<Record<Column, string>> = {
  sensor: `'sensor-1'`,
  host: CLIENT,
  time: 'make_timestamptz(t)',
  start: 'make_timestamptz(t)',
  end: `make_timestamptz(t + ${skewed(5, 50e6, 6)})`,
  transport: `CASE WHEN s % 10 < 4 THEN 'udp' ELSE 'tcp' END`,
  client_ip: CLIENT,
  client_port: `32768 + ${skewed(6, 28_000, 1)}`,
  server_ip: `CASE WHEN is_ipv6 THEN printf('2001:db8:2::%x:%x', s // 256 + 1, s % 256)
    ELSE printf('100.%d.%d.%d', 64 + s % 61, s // 61 % 256, s // 15616 + 1) END`,
  server_port: 'CASE s % 10 WHEN 0 THEN 53 WHEN 9 THEN 80 ELSE 443 END',
  protocol: `CASE WHEN s % 10 = 0 THEN 'dns' WHEN s % 10 < 4 THEN 'quic' WHEN s % 10 = 9 THEN 'http' ELSE 'tls' END`,
  application: `CASE WHEN d < ${APPLICATIONS} THEN 'application-' || d END`,
  category: `'category-' || d % 20`,
  hostname: `left(md5(s::VARCHAR), 6) || '.' || domain`,
  method: `CASE WHEN ${uniform(7)} < 0.7 THEN 'signature' ELSE 'cache' END`,
  client_packets: 'packets // 2 + 1',
  client_bytes: `(packets // 2 + 1) * 66 + ${skewed(8, 2000, 1)}`,
  server_packets: 'packets',
  server_bytes: `floor(packets * (100 + 1300 * ${uniform(9)}))`,
  elephant: 'packets > 10000',
  end_reason: `CASE WHEN s % 10 < 4 THEN 'idle' WHEN ${uniform(10)} < 0.1 THEN 'reset' ELSE 'closed' END`,
  direction: `'out'`,
  network: `'network-' || h // 2048`,
  signature: `'signature-' || s % 10`,
  alpn: `CASE WHEN s % 10 < 4 THEN 'h3' ELSE 'h2' END`,
  ja4: `'t13d1516h2_' || left(md5((h % 50 * 4 + s % 4)::VARCHAR), 25)`,
  ech: 'h % 3 = 0',
  service: `CASE WHEN d < ${APPLICATIONS} THEN 'application-' || d ELSE domain END`,
  site: 'domain',
  asn: '64512 + d % 1000',
  owner: `'Owner ' || d % 1000`,
  client_rtt_ms: `(200 + ${skewed(11, 20_000, 3)}) / 1000`,
  server_rtt_ms: `(2000 + hash(d) % 150000 + ${skewed(12, 5000, 2)}) / 1000`,
};

function rowsOf(firstRow: number, rows: number, first: number, seconds: number): string {
  const values = COLUMNS.map((name) => `(${VALUES[name] ?? 'NULL'})::${SQL_TYPES[COLUMN_TYPES[name]]} AS "${name}"`);
  return `SELECT ${values.join(', ')} FROM (
    SELECT i, ${skewed(0, HOSTS, 2)} AS h, ${skewed(1, SERVERS, 8)} AS s, s // ${SERVERS_PER_SITE} AS d,
      left(md5(d::VARCHAR), 8) || '.example' AS domain, h % 4 = 0 AS is_ipv6,
      ${first * 1e6} + ${skewed(2, seconds * 1e6, 1)} AS t, floor(3 / pow(${uniform(3)} + 1e-6, 0.9))::BIGINT AS packets
    FROM range(${firstRow}, ${firstRow + rows}) AS numbers(i)) ORDER BY ${MERGED_ORDER}`;
}

export async function writeDay(root: string, flows: number): Promise<void> {
  const folder = join(root, dayOf(MIDNIGHT));
  const filesPerHour = Math.ceil(flows / HOURS / MERGED_ROWS);
  const files = HOURS * filesPerHour;
  const startOf = (file: number): number => MIDNIGHT + Math.floor((file * HOUR_SECONDS) / filesPerHour);
  const firstRowOf = (file: number): number => Math.floor((file * flows) / files);
  prepareRoot(root);
  makeFolder(folder);
  const engine = await openEngine({ memoryBytes: 2e9, threads: 2, spillFolder: undefined });
  for (let file = 0; file < files; file++) {
    const [first, end, rows] = [startOf(file), startOf(file + 1), firstRowOf(file + 1) - firstRowOf(file)];
    const contents = { first, last: end - 1, rows, columns: COLUMNS.length };
    const statement = rowsOf(firstRowOf(file), rows, first, end - first);
    const written = await writeFile(engine.connection, statement, folder, contents);
    renameSync(written.path, join(folder, written.stem + TABLE));
  }
  engine.close();
  const workshop = new Workshop(root);
  for (const file of filesIn(folder)) await deriveFile(workshop, file);
  await deriveDay(workshop, folder, filesIn(folder));
}
