// The synthetic day of day.ts, made inside ClickHouse.
import { typeOf } from '../../src/account/history/clickhouse/table.js';
import { COLUMN_TYPES, COLUMNS, type Column } from '../../src/account/history/row.js';
import type { Engine } from '../../test/support/clickhouse.js';
import { HOURS, MIDNIGHT, ONE_HOST } from './day.js';

const HOUR_SECONDS = 3600;
/** Each statement makes one part. */
const WHOLE = 'SETTINGS min_insert_block_size_rows = 3000000, min_insert_block_size_bytes = 0';
const HOSTS = 30_000;
const SERVERS = 300_000;
const SERVERS_PER_SITE = 6;
const APPLICATIONS = 300;

const uniform = (salt: number): string => `(intHash64(i * 16 + ${salt}) % 1000000007 / 1000000007)`;
/** A rank below `count`, where the lowest are the most frequent by far. */
const skewed = (salt: number, count: number, power: number): string =>
  `toUInt64(${count} * pow(${uniform(salt)}, ${power}))`;
const digest = (value: string, length: number): string => `left(lower(hex(MD5(toString(${value})))), ${length})`;

const VALUES: Partial<Record<Column, string>> = {
  sensor: `'sensor-1'`,
  host: 'client',
  time: 'fromUnixTimestamp64Micro(t)',
  start: 'fromUnixTimestamp64Micro(t)',
  end: `fromUnixTimestamp64Micro(toInt64(t + ${skewed(5, 50e6, 6)}))`,
  transport: `if(s % 10 < 4, 'udp', 'tcp')`,
  client_ip: 'client',
  client_port: `32768 + ${skewed(6, 28_000, 1)}`,
  server_ip: `if(is_ipv6, concat('2001:db8:2::', ${hex('intDiv(s, 256) + 1')}, ':', ${hex('s % 256')}),
    concat('100.', 64 + s % 61, '.', intDiv(s, 61) % 256, '.', intDiv(s, 15616) + 1))`,
  server_port: 'multiIf(s % 10 = 0, 53, s % 10 = 9, 80, 443)',
  protocol: `multiIf(s % 10 = 0, 'dns', s % 10 < 4, 'quic', s % 10 = 9, 'http', 'tls')`,
  application: `if(d < ${APPLICATIONS}, concat('application-', d), NULL)`,
  category: `concat('category-', d % 20)`,
  hostname: `concat(${digest('s', 6)}, '.', domain)`,
  method: `if(${uniform(7)} < 0.7, 'signature', 'cache')`,
  client_packets: 'intDiv(packets, 2) + 1',
  client_bytes: `(intDiv(packets, 2) + 1) * 66 + ${skewed(8, 2000, 1)}`,
  server_packets: 'packets',
  server_bytes: `floor(packets * (100 + 1300 * ${uniform(9)}))`,
  elephant: 'packets > 10000',
  end_reason: `multiIf(s % 10 < 4, 'idle', ${uniform(10)} < 0.1, 'reset', 'closed')`,
  direction: `'out'`,
  network: `concat('network-', intDiv(h, 2048))`,
  signature: `concat('signature-', s % 10)`,
  alpn: `if(s % 10 < 4, 'h3', 'h2')`,
  ja4: `concat('t13d1516h2_', ${digest('h % 50 * 4 + s % 4', 25)})`,
  ech: 'h % 3 = 0',
  service: `if(d < ${APPLICATIONS}, concat('application-', d), domain)`,
  site: 'domain',
  asn: '64512 + d % 1000',
  owner: `concat('Owner ', d % 1000)`,
  client_rtt_ms: `(200 + ${skewed(11, 20_000, 3)}) / 1000`,
  server_rtt_ms: `(2000 + intHash64(d) % 150000 + ${skewed(12, 5000, 2)}) / 1000`,
};

function hex(value: string): string {
  return `if(${value} = 0, '0', trim(LEADING '0' FROM lower(hex(${value}))))`;
}

/** `first` and `seconds` give the time that the rows are spread over. A batch holds five seconds, as a sensor's does. */
function rowsOf(firstRow: number, rows: number, first: number, seconds: number): string {
  const values = COLUMNS.map((name) => `CAST(${VALUES[name] ?? 'NULL'} AS ${typeOf(name)}) AS "${name}"`);
  return `SELECT ${values.join(', ')}, concat('batch-', intDiv(t, 5000000)) AS batch,
    toUInt32(t % 5000000 * ${rows / seconds / 1e6}) AS line FROM (
    SELECT number AS i, ${skewed(0, HOSTS, 2)} AS h, ${skewed(1, SERVERS, 8)} AS s, intDiv(s, ${SERVERS_PER_SITE}) AS d,
      concat(${digest('d', 8)}, '.example') AS domain, h % 4 = 0 AS is_ipv6,
      if(is_ipv6, concat('2001:db8:1::', ${hex('h + 1')}), concat('10.0.', intDiv(h, 256), '.', h % 256)) AS client,
      toInt64(${first * 1e6} + ${skewed(2, seconds * 1e6, 1)}) AS t, toUInt64(3 / pow(${uniform(3)} + 1e-6, 0.9)) AS packets
    FROM numbers(${firstRow}, ${rows}))`;
}

export const HOW_MADE = `The last day has all its rows. Each earlier day has a sample of them, moved back in time: in every hour, one \
row of each service, one of each host, and all rows of ${ONE_HOST}. So its hourly and daily roll-ups by service and by host \
are as large as those of the last day, and the one host's rows are among as many others as are read with them. Its other \
roll-ups are smaller. Each day is merged into one part, as the server does an hour after the day's last row.`;

/** Makes the table as a sensor does, with `flows` rows on the day from `MIDNIGHT`, and `days` days in all up to that one. */
export async function fillClickHouse(engine: Engine, database: string, flows: number, days = 1): Promise<void> {
  const [table, sample] = [`${database}.flows`, `${database}.sample`];
  const firstRowOf = (hour: number): number => Math.floor((hour * flows) / HOURS);
  await engine.store(database);
  await engine.run(`CREATE TABLE ${sample} ENGINE = MergeTree ORDER BY time EMPTY AS SELECT * FROM ${table}`);
  await engine.run(`SYSTEM STOP MERGES ${table}`);
  for (let hour = 0; hour < HOURS; hour++) {
    const first = MIDNIGHT + hour * HOUR_SECONDS;
    const rows = rowsOf(firstRowOf(hour), firstRowOf(hour + 1) - firstRowOf(hour), first, HOUR_SECONDS);
    await engine.run(`INSERT INTO ${table} ${rows} ${WHOLE}`);
    const ofHour = `SELECT * FROM ${table} WHERE toStartOfHour(time) = toDateTime(${first})`;
    const others = `${ofHour} AND host != '${ONE_HOST}'`;
    if (days > 1)
      await engine.run(`INSERT INTO ${sample} ${ofHour} AND host = '${ONE_HOST}'
        UNION ALL ${others} LIMIT 1 BY service UNION ALL ${others} LIMIT 1 BY host`);
  }
  for (let back = 1; back < days; back++) {
    const moved = COLUMNS.filter((name) => COLUMN_TYPES[name] === 'time').map(
      (name) => `"${name}" - toIntervalDay(${back}) AS "${name}"`,
    );
    await engine.run(`INSERT INTO ${table} SELECT * REPLACE (${moved.join(', ')}) FROM ${sample} ${WHOLE}`);
  }
  await engine.run(`DROP TABLE ${sample} SYNC`);
  await engine.run(`SYSTEM START MERGES ${table}`);
  await engine.run(`OPTIMIZE TABLE ${table} FINAL SETTINGS optimize_skip_merged_partitions = 1`);
}

/** The bytes of the whole last day, and of the roll-ups among them. */
export async function sizeOfDay(engine: Engine, database: string): Promise<{ bytes: number; rollUpBytes: number }> {
  const sizeIn = async (list: string): Promise<number> =>
    Number(
      await engine.run(`SELECT sum(bytes_on_disk) FROM system.${list} WHERE active AND database = '${database}'
        AND table = 'flows' AND partition = toString(toDate(${MIDNIGHT}, 'UTC'))`),
    );
  return { bytes: await sizeIn('parts'), rollUpBytes: await sizeIn('projection_parts') };
}
