import assert from 'node:assert/strict';
import { cpSync, readFileSync, renameSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from 'yaml';
import { listBatches } from '../src/account/history/spool/batches.js';
import { loadStore } from '../src/account/history/stores.js';
import { CSV_HEADER } from '../src/account/records/csv.js';
import { packagePath } from '../src/base/paths.js';
import { loadSettings } from '../src/base/settings/settings.js';
import { writePcap } from '../src/generator/index.js';
import { Snapshot } from '../src/packets/cache/snapshot-format.js';
import { DAEMON_METRICS } from '../src/serve/metrics/definitions.js';
import { readTopology } from '../src/steer/inputs/topology-file.js';
import { readPlan } from '../src/steer/plan/file.js';
import { FRAMES } from './fixtures/8ffa258/traffic.js';
import { SPOOLED, STORED } from './fixtures/fb912c7/traffic.js';
import { flowsift, jsonLines, RunningDaemon, scratch } from './support/cli.js';
import { Engine, skipEngine } from './support/clickhouse.js';
import { waitFor } from './support/netns.js';

const stored = (name) => packagePath(`test/fixtures/8ffa258/${name}`);
const textOf = (name) => readFileSync(stored(name), 'utf8');
const linesOf = (name) => textOf(name).trimEnd().split('\n');
const copyOf = (name) => scratch(name, readFileSync(stored(name)));
const widthsIn = (csv) => new Set(csv.split(/(?<=\n)/).map((row) => row.replace(/"[^"]*"/g, '').split(',').length));

function outputOf(...args) {
  const { status, stdout, stderr } = flowsift(args);
  assert.equal(status, 0, stderr);
  return stdout;
}

async function demo(t, ...args) {
  const daemon = await RunningDaemon.start(['--demo', '--workers', '1', '--set', 'flows.close_timeout=1s', ...args]);
  t.after(() => daemon.stop());
  return daemon;
}

test('every settings key is still read, in the same units', async () => {
  const settings = await loadSettings(stored('settings.yaml'));
  for (const [section, values] of Object.entries(parse(textOf('settings.yaml')))) {
    assert.ok(section in settings, section);
    for (const [key, value] of Object.entries(values)) {
      assert.ok(key in settings[section], `${section}.${key}`);
      if (typeof value === 'number' || typeof value === 'boolean') assert.equal(settings[section][key], value, key);
    }
  }
  const { capture, flows, elephants } = settings;
  assert.deepEqual([capture.buffer_size, flows.active_timeout, elephants.share], [32 << 20, 3600, 0.005]);
});

test('signatures pass their examples, and give records that begin with the same fields and values', () => {
  outputOf('check', '--files-only', '-c', stored('settings.yaml'));
  writePcap(scratch('traffic.pcap'), FRAMES);
  const today = jsonLines(outputOf('read', scratch('traffic.pcap'), '-c', stored('settings.yaml'), '--flows', '-'));
  const earlier = jsonLines(textOf('records.jsonl'));
  assert.equal(today.length, earlier.length);
  for (const record of earlier) {
    const same = today.find(({ client_port }) => client_port === record.client_port);
    // The built-in rules may be renamed.
    const fields = Object.entries({ ...record, signature: same.signature });
    assert.deepEqual(Object.entries(same).slice(0, fields.length), fields);
  }
});

test('the daemon adds to JSON Lines, restores the snapshot and serves every route', async (t) => {
  const [records, snapshot] = ['records.jsonl', 'cache.snapshot'].map(copyOf);
  const daemon = await demo(
    t,
    '--flows',
    records,
    '--set',
    `cache.snapshot=${snapshot}`,
    '--set',
    'cache.min_forecast=0',
  );
  assert.equal((await daemon.event('snapshot_restored')).entries, 96);
  for (const route of linesOf('routes.txt'))
    assert.equal((await daemon.get(route)).status, route === '/api/cache' ? 400 : 200, route);
  await daemon.reaches('flowsift_records_total', 1, { result: 'written' });
  assert.equal(await daemon.stop(), 0);
  const text = readFileSync(records, 'utf8');
  assert.ok(text.startsWith(textOf('records.jsonl')));
  assert.ok(jsonLines(text).length > linesOf('records.jsonl').length);
  const [before, after] = [stored('cache.snapshot'), snapshot].map((path) => new Snapshot(readFileSync(path)));
  for (let index = 0; index < before.count; index++) {
    assert.deepEqual(after.entry(index).endpoint, before.entry(index).endpoint);
    assert.equal(before.entry(index).confirmed, false);
  }
});

test("the daemon adds to CSV in the file's columns, and starts the next file with today's", async (t) => {
  const path = copyOf('records.csv');
  const earlier = textOf('records.csv');
  const daemon = await demo(t, '--flows', path);
  await waitFor('a new row', () => readFileSync(path, 'utf8').length > earlier.length);
  renameSync(path, `${path}.1`);
  daemon.child.kill('SIGHUP');
  await daemon.event('reload');
  assert.equal(await daemon.stop(), 0);
  const [rotated, fresh] = [`${path}.1`, path].map((file) => readFileSync(file, 'utf8'));
  assert.ok(rotated.startsWith(earlier));
  assert.deepEqual(widthsIn(rotated), new Set([25]));
  assert.ok(fresh.startsWith(CSV_HEADER) && fresh.length > CSV_HEADER.length);
  assert.deepEqual(widthsIn(fresh), widthsIn(CSV_HEADER));
});

test('steer reads the plan, and makes it again from either kind of records', () => {
  const plan = JSON.parse(textOf('steering.plan'));
  const assignments = ({ users }) =>
    users.map(({ user, caches, addresses }) => [user, caches.map((cache) => cache.name ?? cache), addresses]);
  assert.deepEqual(
    assignments(readPlan(stored('steering.plan'), readTopology(stored('topology.yaml')))),
    assignments(plan),
  );
  const inputs = ['--topology', stored('topology.yaml'), '--associations', stored('associations.csv')];
  for (const records of ['records.jsonl', 'records.csv']) {
    const again = JSON.parse(outputOf('steer', 'plan', ...inputs, '--flows', stored(records), '--json'));
    assert.deepEqual(assignments(again), assignments(plan));
  }
});

const ofHistory = (name) => packagePath(`test/fixtures/fb912c7/${name}`);

/** Stores the batch that was waiting, and asks what the release was asked. */
async function assertSameAnswers(kind, settings) {
  const store = await (await loadStore(kind)).openStore(settings);
  for (const batch of await listBatches(ofHistory('history/.spool/parquet-north'))) await store.add(batch);
  assert.deepEqual((await store.maintain()).problems, []);
  await store.close();
  const day = ['--since', '2026-01-01T00:00Z', '--until', '2026-01-02T00:00Z'];
  const questions = { 'flows.jsonl': [], 'minutes.jsonl': [...day, '--step', '10m', '--by', 'host', '--directions'] };
  for (const [name, question] of Object.entries(questions)) {
    const { stdout, stderr } = flowsift([
      'query',
      '--history',
      settings.path ?? settings.clickhouse,
      '--json',
      ...question,
    ]);
    const [today, earlier] = [stdout, readFileSync(ofHistory(name), 'utf8')].map(jsonLines);
    const fields = Object.keys(earlier[0]);
    assert.deepEqual(
      [today.map((row) => Object.fromEntries(fields.map((field) => [field, row[field]]))), stderr],
      [earlier, ''],
    );
    const bytes = today.reduce((sum, row) => sum + (row.bytes ?? row.client_bytes + row.server_bytes), 0);
    assert.equal(
      bytes,
      [...STORED, ...SPOOLED].reduce((sum, { data }) => sum + data.length, 0),
    );
  }
}

test('a history folder and its spool give the same flows and bytes', async () => {
  const path = scratch('history');
  cpSync(ofHistory('history'), path, { recursive: true });
  await assertSameAnswers('parquet', { ...(await loadSettings()).history, path });
});

test('a ClickHouse table is brought up to date, and gives the same flows and bytes', {
  skip: skipEngine,
}, async (t) => {
  const engine = new Engine();
  await engine.start();
  t.after(() => engine.kill());
  await engine.run('CREATE DATABASE IF NOT EXISTS flowsift');
  await engine.run(readFileSync(ofHistory('clickhouse.sql'), 'utf8'));
  await engine.run(
    `INSERT INTO flowsift.flows FORMAT JSONEachRow\n${readFileSync(ofHistory('clickhouse-rows.jsonl'))}`,
  );
  assert.match(outputOf('query', '--history', engine.url, '--host', '10.1.0.77', '--by', 'service'), /youtube/);
  await assertSameAnswers('clickhouse', engine.settings('flowsift'));
});

test('steer reads a miss-aware plan with its hit rates', () => {
  const plan = JSON.parse(readFileSync(ofHistory('steering.plan'), 'utf8'));
  const { users } = readPlan(ofHistory('steering.plan'), readTopology(stored('topology.yaml')));
  assert.equal(plan.version, 2);
  assert.deepEqual(
    users.map(({ user, caches, addresses, hitRates }) => [user, caches.map(({ name }) => name), addresses, hitRates]),
    plan.users.map(({ user, caches, addresses, hit_rates }) => [user, caches, addresses, hit_rates]),
  );
  assert.deepEqual(
    [...(users[0].shared?.hitRates ?? [])].map(([{ name }, hit_rate]) => ({ cache: name, hit_rate })),
    plan.shared,
  );
});

test('every metric still exists, with the same labels', () => {
  const today = DAEMON_METRICS.map(({ name, labels = [] }) => [`flowsift_${name}`, ...labels].join(' '));
  for (const metric of linesOf('metrics.txt')) assert.ok(today.includes(metric), metric);
});

test('every command still has its flags', () => {
  for (const line of linesOf('flags.txt')) {
    const [command, flags] = line.split(': ').map((words) => words.split(' '));
    const listed = outputOf(...command, '--help').match(/(?<=^ {2}(-\w, )?)--?[\w-]+/gm);
    for (const flag of flags) assert.ok(listed?.includes(flag), `${command.join(' ')} ${flag}`);
  }
});
