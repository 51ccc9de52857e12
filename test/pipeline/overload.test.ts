import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fragmentOf } from '../../src/generator/encapsulate.js';
import { clientHello, merge, serverHello, tcp, tlsData, udp } from '../../src/generator/index.js';
import { Counter } from '../../src/packets/counters.js';
import { atSecond, bytesIn, foundElephants, pick, start, visit } from '../support/pipeline.js';

const TABLE = 500;
const PROBES = 5000;
const SERVER = '100.64.0.1';
const host = (n) => `10.1.${n >> 8}.${n & 255}`;
/** The flood lasts from second 1 to second 3. */
const when = (n) => ({ ...atSecond(1 + (2 * n) / PROBES), gap: 10 });
const attempt = (n) => tcp(`${host(n)}:40000`, `${SERVER}:443`, when(n));
const syn = (client, server, n) => tcp(client, server, when(n)).handshake().frames.slice(0, 1);
const doubled = (frames) => frames.flatMap((frame) => [frame, frame]);
const hello = clientHello({ name: 'never.example' });
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const flood = (probe) => Array.from({ length: PROBES }, (_, n) => probe(n)).flat();

const FLOODS = {
  SYNs: (n) => attempt(n).handshake().frames.slice(0, 1),
  'answered SYNs': (n) => attempt(n).handshake().frames.slice(0, 2),
  'answered SYNs, doubled': (n) => doubled(attempt(n).handshake().frames.slice(0, 2)),
  'ACK probes that are reset, doubled': (n) =>
    doubled(
      tcp('10.1.0.1:40000', `${SERVER}:${n + 1}`, when(n))
        .client([])
        .reset('server').frames,
    ),
  'UDP probes': (n) => udp('10.1.0.1:40000', `${SERVER}:${n + 1}`, when(n)).client('?').frames,
  'answered UDP probes': (n) =>
    udp(`${host(n)}:40000`, `${SERVER}:7`, when(n))
      .client('?')
      .server('!').frames,
  'first fragments': (n) => [fragmentOf(udp(`${host(n)}:9`, `${SERVER}:9`, when(n)).client(hello).frames[0], 0, 64)],
  'unfinished hellos': (n) => attempt(n).client(hello.subarray(0, 60)).frames,
  'keys with one XOR': (n) => syn(`${host(n)}:${n + 1}`, `100.64.${n >> 8}.${n & 255}:${n + 1}`, n),
  'keys with one sum': (n) => syn(`10.1.0.1:${1 + n}`, `${SERVER}:${60000 - n}`, n),
  'keys with one polynomial in 31': (n) =>
    syn(`${host(n >> 2)}:${50000 - 31 * (n >> 2)}`, `${SERVER}:${1 + (n & 3)}`, n),
  'keys that differ in high IPv6 bits alone': (n) => syn(`[2001:db8:${n.toString(16)}::1]:9`, '[2001:db8::2]:9', n),
};

/** Opens before the flood, is silent all through it, and goes on after it. */
const resident = (n) =>
  tcp(`10.2.${n >> 8}.${n & 255}:50000`, '100.64.9.1:443', atSecond(0))
    .handshake()
    .client(clientHello({ name: 'resident.example' }))
    .server(serverHello())
    .wait(4)
    .server(tlsData(100)).frames;
const residents = (length) => Array.from({ length }, (_, n) => resident(n)).flat();
const newcomer = (second) => visit('10.3.0.1:50000', '100.64.9.2:443', 'www.youtube.com', second);

function assertWhole(records, frames) {
  const own = records.filter((record) => record.client_ip === '10.3.0.1');
  assert.deepEqual(
    own.map((record) => [record.application, record.client_bytes + record.server_bytes]),
    [['youtube', bytesIn(frames)]],
  );
}

for (const [name, probe] of Object.entries(FLOODS)) {
  test(`a flood of ${name} takes no memory, no established flow and no label`, async () => {
    const frames = merge(flood(probe), residents(50), newcomer(2));
    const run = await start({ 'flows.max': TABLE }, true);
    run.feed(frames.slice(0, 1000));
    const before = process.memoryUsage().arrayBuffers;
    run.feed(frames.slice(1000));
    assert.ok(process.memoryUsage().arrayBuffers - before < 2 ** 20);
    assert.equal(run.shared.total(Counter.Flows), TABLE);
    const records = run.finish();
    const kept = records.filter((record) => record.client_ip.startsWith('10.2.'));
    assert.deepEqual(
      kept.map((record) => pick(record, 'hostname', 'end_reason')),
      Array(50).fill(['resident.example', 'shutdown']),
    );
    assertWhole(records, newcomer(2));
    assert.equal(sum(records.map((record) => record.client_bytes + record.server_bytes)), bytesIn(frames));
  });
}

test('a table full of stale connections still lets a new one in amid a flood', async () => {
  const late = flood(FLOODS.SYNs).map((frame) => ({ ...frame, time: frame.time + 20e6 }));
  const records = (await start({ 'flows.max': TABLE })).feed(merge(residents(TABLE), late, newcomer(22))).finish();
  assertWhole(records, newcomer(22));
  const kept = records.filter((record) => record.hostname === 'resident.example' && record.end_reason === 'shutdown');
  assert.ok(kept.length >= (TABLE * 15) / 16 - 2, `${kept.length} kept`);
});

for (const size of [1, 2, 16, TABLE]) {
  for (const isLive of [false, true]) {
    test(`totals and elephants are right with flows.max=${size}, ${isLive ? 'live' : 'from a file'}`, async () => {
      const elephant = udp('10.4.0.1:5000', '100.64.9.3:5000', { ...atSecond(1), gap: 4000 });
      for (let n = 0; n < 500; n++) elephant.client('payload');
      const frames = merge(flood(FLOODS.SYNs), elephant.frames);
      const run = await start({ 'flows.max': size, 'elephants.min_packets': 200 }, isLive);
      const found = foundElephants(run);
      const records = run.feed(frames).finish();
      assert.equal(run.shared.total(Counter.Bytes), bytesIn(frames));
      assert.equal(sum(records.map((record) => record.client_bytes + record.server_bytes)), bytesIn(frames));
      const flagged = new Set(records.filter((record) => record.elephant).map((record) => record.client_ip));
      assert.deepEqual([...flagged], ['10.4.0.1']);
      assert.equal(sum(run.shared.traffic.rows().map((row) => row.elephants)), 1);
      assert.deepEqual(
        found.map((record) => record.client_ip),
        ['10.4.0.1'],
      );
    });
  }
}
