import assert from 'node:assert/strict';
import { readFileSync, renameSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from 'yaml';
import { CSV_HEADER } from '../src/account/records/csv.js';
import { packagePath } from '../src/base/paths.js';
import { loadSettings } from '../src/base/settings/settings.js';
import { writePcap } from '../src/generator/index.js';
import { Snapshot } from '../src/packets/cache/snapshot-format.js';
import { DAEMON_METRICS } from '../src/serve/metrics/definitions.js';
import { readTopology } from '../src/steer/inputs/topology-file.js';
import { readPlan } from '../src/steer/plan/file.js';
import { FRAMES } from './fixtures/8ffa258/traffic.js';
import { flowsift, jsonLines, RunningDaemon, scratch } from './support/cli.js';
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
