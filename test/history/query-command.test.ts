import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { CLI, flowsift, jsonLines, scratch } from '../support/cli.js';
import { CAMPUS, storeHistory } from '../support/stored-history.js';
import { temporaryFolder } from '../support/temporary.js';

process.env.TZ = 'Asia/Tokyo';

const { folder, records } = storeHistory('history');
const recordFrom = (port: number) => records.find((record) => record.client_port === port);
const bytesOf = (port: number) => recordFrom(port).client_bytes + recordFrom(port).server_bytes;

function ask(...args: string[]) {
  const run = flowsift(['query', '--history', folder, ...args]);
  assert.equal(run.status, 0, run.stderr);
  return run;
}

const rows = (...args: string[]) => jsonLines(ask('--json', ...args).stdout);
const ports = (...args: string[]) => rows(...args).map((row) => row.client_port);

test('an address, a port and a time find the whole flow', () => {
  const found = rows('--host', '10.1.0.77:50000', '--at', '2026-01-01T14:02:05Z', '--where', 'end_reason=reset');
  assert.deepEqual(found, [{ ...recordFrom(50000), sensor: found[0].sensor, host: '10.1.0.77' }]);
  assert.deepEqual(ports('--at', '2026-01-01 23:01'), [50000, 40000]);
});

test('ADDRESS:PORT is one end, and --host with --port may be two', () => {
  assert.deepEqual(ports('--host', '10.1.0.0/24', '--port', '80'), [40000, 40002]);
  assert.deepEqual(ports('--host', '10.1.0.77:80'), [40002]);
  assert.deepEqual(ports('--host', '10.1.0.77:443'), []);
});

test('totals have exactly their fields, largest first, and a series splits a flow', () => {
  const hosts = rows('--by', 'host', '--host', '10.1.0.0/16', '--directions', '--limit', '2');
  const [down, served] = [recordFrom(50000), recordFrom(40002)];
  assert.equal(hosts.length, 2);
  assert.deepEqual(hosts[0], {
    host: '10.1.0.77',
    flows: 2,
    packets: down.client_packets + down.server_packets + served.client_packets + served.server_packets,
    bytes: bytesOf(50000) + bytesOf(40002),
    bytes_in: down.server_bytes + served.client_bytes,
    bytes_out: down.client_bytes + served.server_bytes,
  });
  const series = rows('--service', 'youtube', '--since', '2026-01-01', '--until', '2026-01-02', '--step', '2m');
  assert.deepEqual(
    series.map(({ time }) => time),
    ['2026-01-01T14:00:00.000000Z', '2026-01-01T14:02:00.000000Z'],
  );
  assert.equal(series[0].bytes + series[1].bytes, bytesOf(50000));
});

test('the table has 50 rows in local time and says that there are more, while JSON has all', () => {
  const { stdout, stderr } = ask();
  assert.equal(stdout.trimEnd().split('\n').length, 51);
  assert.match(stdout, /^2026-01-01 23:00:10\+09:00 +3\.3 min +tcp +10\.1\.0\.77:50000 .* kB +youtube/m);
  assert.match(stderr, /more rows than these 50/);
  assert.equal(rows().length, records.length);
});

test('hostile text stays text in a filter, a table and CSV', () => {
  const { alpn } = recordFrom(40003);
  assert.match(alpn, /^=1'\);drop/);
  const csv = parse(ask('--where', `alpn=${alpn}`, '--csv').stdout, { columns: true }) as Record<string, string>[];
  assert.deepEqual(
    csv.map((row) => [row.client_port, row.alpn.slice(0, 5)]),
    [['40003', "'=1')"]],
  );
  const none = ask('--service', "x' OR '1'='1", '--by', 'host', '--csv');
  assert.equal(none.stdout, 'host,flows,packets,bytes\r\n');
  const table = ask('--sql', "SELECT chr(27) || '[2J' AS text, count(DISTINCT client_port) AS ports FROM flows");
  assert.match(table.stdout, new RegExp(`^text +ports\\n\\\\u\\{1b\\}\\[2J +${records.length}\\n$`));
});

test('a reader that leaves early is no error', () => {
  const script = 'set -o pipefail; "$0" "$1" query --history "$2" --json | head -n 1';
  const run = spawnSync('bash', ['-c', script, process.execPath, CLI, folder], { encoding: 'utf8' });
  assert.deepEqual([run.status, run.stderr, jsonLines(run.stdout).length], [0, '', 1]);
});

test('an interrupted query leaves no temporary files', async () => {
  const TMPDIR = temporaryFolder('spill');
  const args = [CLI, 'query', '--history', folder, '--json', '--sql', 'FROM range(1000000000)'];
  const child = spawn(process.execPath, args, { env: { ...process.env, TMPDIR } });
  await once(child.stdout, 'data');
  assert.notDeepEqual(readdirSync(TMPDIR), []);
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'exit'), [null, 'SIGINT']);
  assert.deepEqual(readdirSync(TMPDIR), []);
});

test("the engine's reason for refusing a statement is one line", () => {
  const { status, stderr } = flowsift(['query', '--history', folder, '--sql', 'SELECT nothing\nFROM flows']);
  assert.equal(status, 1);
  assert.match(stderr, /^flowsift: [^\n\\]*"nothing"[^\n\\]*\n$/);
});

test('--zone reads and shows times, and a doubtful one gets a word', () => {
  const { stdout } = ask('--zone', 'America/Chicago', '--at', '2026-01-01 8:10 AM');
  assert.match(stdout, /^START.*\n2026-01-01 08:10:00-06:00 .*:40002 .*\n$/);
  const { stderr } = ask('--zone', 'America/Chicago', '--at', '2025-11-02 01:30', '--json');
  assert.match(
    stderr,
    /--at: the clocks went back.*\n.*outside the history, which holds flows from 2026-01-01 08:00:10-06:00/,
  );
});

test('an empty answer is explained only where there is a reason to doubt it', () => {
  assert.equal(ask('--service', 'zoom', '--json').stderr, '');
  assert.match(ask('--service', 'youtube, zoom', '--json').stderr, /taken as one name/);
  assert.deepEqual(ports('--service', 'Zoom,YouTube', '--where', 'transport=TCP'), [50000]);
  const { status, stderr } = flowsift(['query', '--history', temporaryFolder('empty')]);
  assert.equal(status, 1);
  assert.match(stderr, /is no history/);
});

test('in SQL, only a time with a zone has a Z', () => {
  const statement = "SELECT TIMESTAMP '2026-01-01 14:00' AS plain, TIMESTAMPTZ '2026-01-01 14:00:00+01' AS zoned";
  assert.deepEqual(rows('--sql', statement), [
    { plain: '2026-01-01T14:00:00.000000', zoned: '2026-01-01T13:00:00.000000Z' },
  ]);
});

test('a wrong call exits with 2', () => {
  const cases: [string[], RegExp][] = [
    [[], /no history to ask.*--history/],
    [['--history', 'ftp://example.org'], /--history: expected a URL/],
    [['--history', folder, '--since', 'soon'], /--since: expected a time/],
    [['--history', folder, '--json', '--csv'], /give one of them/],
    [['--history', folder, '--sql', 'SELECT 1', '--by', 'host'], /--sql is a whole question/],
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr } = flowsift(['query', ...args]);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, message);
  }
});

test('with a key, only pseudonyms are stored, and the key finds them by real address', () => {
  const keyed = [...CAMPUS, '--set', `privacy.key_file=${scratch('key', 'sixteen characters or more')}`];
  const stored = storeHistory('private', keyed);
  const query = (...args: string[]) => flowsift(['query', '--history', stored.folder, '--json', ...args]);
  const everything = query('--sql', 'SELECT * FROM flows').stdout;
  assert.match(everything, /"100\.64\.0\.1"/);
  assert.doesNotMatch(everything, /10\.1\.0\.7[789]|10\.2\.0\.1"|2001:db8:1::7/);

  const pseudonym = stored.records.find((record) => record.client_port === 50000).client_ip;
  const byReal = query(...keyed, '--host', '10.1.0.77');
  assert.deepEqual(
    jsonLines(byReal.stdout).map(({ host }) => host),
    [pseudonym, pseudonym],
  );
  assert.ok(byReal.stderr.includes(`${pseudonym}, the pseudonym of 10.1.0.77`));
  assert.equal(query(...keyed, '--host', pseudonym, '--pseudonym').stdout, byReal.stdout);
  assert.equal(jsonLines(query(...keyed, '--host', '10.1.0.0/24').stdout).length, 4);
});
