import assert from 'node:assert/strict';
import { test } from 'node:test';
import { METHOD_NAMES } from '../../src/packets/flow/layout.js';
import { MirrorHealth } from '../../src/run/daemon/mirror-health.js';
import { findingsOf } from '../../src/serve/console/words/findings.js';
import { formatDuration, formatRate } from '../../src/serve/console/words/quantities.js';
import { reasonFor } from '../../src/serve/console/words/reason.js';

const roomy = { entries: 1, capacity: 100 };
const well = {
  health: { faults: [] },
  readiness: { faults: [] },
  workers: { restarts: 0 },
  interfaces: [{ stalls: 0 }],
  drops: { capture: null, interface: 0, hand_off: 0, records: 0, ipfix: 0 },
  tables: { flows: roomy, openings: roomy, cache: { entries: 100, capacity: 100 } },
  mirror_faults: [],
  history: [],
  evicted_flows: 0,
  last_reload: { error: null },
};

test('a well daemon has no findings, though its cache is full', () => {
  assert.deepEqual(findingsOf(well, well), []);
});

test('a loss that goes on comes before one that has stopped', () => {
  const earlier = { ...well, drops: { ...well.drops, capture: 1200 } };
  assert.deepEqual(
    findingsOf({ ...earlier, evicted_flows: 5 }, earlier).map(({ isCurrent, title }) => [isCurrent, title]),
    [
      [true, 'Flows pushed out of a full table: 5'],
      [false, 'Packets dropped by the capture buffer: 1,200'],
    ],
  );
});

test('a stall is a finding, also after it has passed', () => {
  const status = { ...well, interfaces: [{ stalls: 1 }, { stalls: 2 }] };
  assert.deepEqual(
    findingsOf(status, status).map(({ title }) => title),
    ['Times that capture stalled: 3'],
  );
});

test('a full table, a dead interface and each mirror fault have their own advice', () => {
  const mirror_faults = Object.keys(new MirrorHealth(() => 0, {}, undefined).faults);
  const tables = { ...well.tables, flows: { entries: 95, capacity: 100 } };
  const status = { ...well, mirror_faults, tables, readiness: { faults: ['interface eth1 is down'] } };
  const advice = findingsOf(status, status).map((finding) => finding.advice);
  assert.equal(new Set(advice).size, mirror_faults.length + 2);
  assert.doesNotMatch(advice.join(), /Read the log/);
});

test('each method has its own reason', () => {
  const flow = { protocol: 'tls', application: 'zoom', hostname: null, signature: null, server_port: 443 };
  assert.equal(new Set(METHOD_NAMES.map((method) => reasonFor({ ...flow, method }))).size, METHOD_NAMES.length);
});

test('rates are in bits, and durations in their two largest units', () => {
  assert.equal(formatRate(125e6), '1.00 Gbit/s');
  assert.deepEqual([0.02, 0.9999, 59.6, 3600, 7510].map(formatDuration), ['20 ms', '1 s', '1 min', '1 h', '2 h 5 min']);
});
