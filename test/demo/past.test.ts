import assert from 'node:assert/strict';
import { test } from 'node:test';
import { COLUMNS } from '../../src/account/history/row.js';
import { Past } from '../../src/run/demo/past.js';
import { scratch } from '../support/cli.js';
import { bytesBy, bytesOf, demoRecords, demoSetup, hostOf, localTime } from '../support/demo.js';
import { pick } from '../support/pipeline.js';

const ORIGIN = localTime(15) + 1200;
const LABELS = [
  'transport',
  'protocol',
  'application',
  'category',
  'service',
  'site',
  'asn',
  'owner',
  'network',
] as const;

async function pastWith(values = {}) {
  const { settings, catalog } = await demoSetup(values);
  const past = new Past(ORIGIN, settings, catalog);
  const hours = [...past.hours()];
  const rowsOf = (...numbers) =>
    numbers.flatMap((number) => past.lanes.flatMap((lane) => [...past.rows(lane, hours[number])]));
  return { hours, rowsOf };
}

const { hours, rowsOf } = await pastWith();
const recent = rowsOf(2, 1, 0);
const heaviest = (rows) => [...bytesBy(rows, hostOf).keys()][0];

test('the hours make a day, the newest first', () => {
  assert.deepEqual([hours[0].to, hours.at(-1).from], [ORIGIN, ORIGIN - 86400]);
  for (let i = 1; i < hours.length; i++) assert.equal(hours[i].to, hours[i - 1].from);
});

test('the past has the labels of the live flows, and their level', async () => {
  const live = await demoRecords(ORIGIN, 30, { 'cache.policy': 'off' });
  const kindOf = (flow) => [flow.client_ip, flow.server_ip, flow.server_port, flow.hostname].join();
  const before = new Map(recent.map((row) => [kindOf(row), row]));
  const shared = live.filter((flow) => before.has(kindOf(flow)));
  assert.ok(new Set(shared.map(({ service }) => service)).size > 30);
  for (const flow of shared) assert.deepEqual(pick(before.get(kindOf(flow)), ...LABELS), pick(flow, ...LABELS));

  const lastMinute = recent.filter(({ time }) => Date.parse(time) >= 1000 * (ORIGIN - 60));
  assert.ok(Math.abs(bytesOf(lastMinute) / (2 * bytesOf(live)) - 1) < 0.2);
});

test("a flow's rows follow one another across hours, and only the last has a reason", () => {
  assert.deepEqual(Object.keys(recent[0]).sort(), [...COLUMNS].sort());
  const latest = new Map();
  for (const row of recent) {
    const key = [row.start, row.client_ip, row.client_port].join();
    const before = latest.get(key);
    if (before) assert.deepEqual([row.previous_end, before.end_reason], [before.end, null]);
    assert.ok(row.start <= row.time && row.time <= row.end);
    latest.set(key, row);
  }
  assert.ok([...latest.values()].every(({ end_reason }) => end_reason !== null));
});

test('the morning is quiet, the night has an upload, and an hour ago a host was seeding', () => {
  const [threeAtNight, sevenInTheMorning, nineLastEvening] = [12, 8, 18].map((ago) => rowsOf(ago));
  assert.ok(bytesOf(nineLastEvening) > 1.5 * bytesOf(sevenInTheMorning));
  assert.equal(heaviest(threeAtNight), '10.32.2.19');
  assert.equal(heaviest(recent.filter(({ service }) => service === 'bittorrent')), '10.8.5.44');
});

test('the privacy settings hold in the past', async () => {
  const key = scratch('past.key', 'a-key-for-these-tests');
  const rows = (await pastWith({ 'privacy.key_file': key, 'privacy.drop_hostnames': true })).rowsOf(0);
  assert.ok(rows.length > 0 && rows.every(({ hostname, site }) => hostname === null && site === null));
  assert.doesNotMatch(JSON.stringify(rows), /"10\.8\.3\.27"/);
});
