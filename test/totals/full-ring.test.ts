import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Account } from '../../src/account/account.js';
import { recordOf } from '../../src/account/records/record.js';
import { Ring } from '../../src/base/memory/ring.js';
import { DEFAULT_START, merge, udp } from '../../src/generator/index.js';
import { Counter } from '../../src/packets/counters.js';
import { Flag } from '../../src/packets/flow/layout.js';
import { Pipeline } from '../../src/packets/pipeline/pipeline.js';
import { Span } from '../../src/packets/report/layout.js';
import { atSecond, bytesIn, foundElephants, play, signatures, start } from '../support/pipeline.js';

/** One datagram at each of these seconds. */
const flowAt = (port, seconds) =>
  seconds.flatMap((second) => udp(`10.0.0.1:${port}`, '100.64.0.1:9', atSecond(second)).client('x').frames);
const range = (length) => Array.from({ length }, (_, n) => n);

/** Plays frames live into a small ring, which is read only in the seconds that `reads` allows, and at the stop. */
async function starve(frames, values, ringBytes, reads) {
  const run = await start(values, true, true);
  const reports = Ring.allocate(ringBytes);
  const account = new Account(reports, run.shared.naming);
  const set = { memory: new Uint8Array(signatures.image).buffer, owners: signatures.owners.memory, generation: 0 };
  run.pipeline = new Pipeline({ ...run.shared.setupFor(0, set), reports }, undefined, () => account.collect());
  const seen = { bytes: 0, elephants: 0 };
  account.views.push((report) => {
    seen.bytes += report.allBytes(Span.Slice);
    if (report.holds(Span.Row)) assert.ok(report.first(Span.Row) >= DEFAULT_START, 'a row has the time of a packet');
    if (report.has(Flag.NewElephant)) seen.elephants += Number(recordOf(report).elephant);
  });
  for (const second of range(70)) {
    if (reads(second)) account.collect();
    run.idleUntil(DEFAULT_START / 1e6 + second);
    run.feed(frames.filter(({ time }) => Math.floor((time - DEFAULT_START) / 1e6) === second));
  }
  run.finish();
  account.collect();
  const total = (counter) => run.shared.total(counter);
  assert.equal(seen.bytes + total(Counter.UncountedBytes), bytesIn(frames));
  return { seen, total };
}

test('with the ring full, each byte and each elephant is reported once or counted as lost', async () => {
  const frames = merge(...range(40).map((n) => flowAt(1000 + n, range(4 + n))));
  const values = { 'flows.active_timeout': 8, 'flows.idle_timeout': 20, 'elephants.min_packets': 3 };
  for (const reads of [() => false, (second) => second > 12, (second) => second % 11 === 10]) {
    const { seen, total } = await starve(frames, values, 4096, reads);
    assert.ok(total(Counter.UncountedBytes) > 0);
    assert.equal(seen.elephants + total(Counter.EventsDropped), 40);
  }
});

test('with the pool of slices full, a flow that ends is still reported while the ring has room', async () => {
  const long = range(30).map((n) => flowAt(1000 + n, range(70)));
  const frames = merge(flowAt(999, [60]), ...long, flowAt(998, [69]));
  const { total } = await starve(frames, { 'flows.max': 32, 'flows.idle_timeout': 5 }, 2 ** 16, () => false);
  assert.ok(total(Counter.MistimedSlices) > 0);
  assert.equal(total(Counter.UncountedBytes), 0);
});

test("an elephant that is found as a minute's row ends is in the totals", async () => {
  const run = await start({ 'elephants.min_packets': 40 }, true, true);
  const found = foundElephants(run);
  play(run, flowAt(1000, Array(30).fill(10)), 59);
  run.feed(flowAt(1000, Array(50).fill(60))).finish();
  assert.deepEqual([found.length, run.shared.traffic.rows()[0].elephants], [1, 1]);
});

test("a flow starts at the same packet in its rows and its record, though that was overtaken at a minute's end", async () => {
  for (const isLive of [false, true]) {
    const run = await start({}, isLive, true);
    const starts = new Set();
    run.shared.account.views.push((report) => report.holds(Span.Row) && starts.add(recordOf(report, Span.Row).start));
    const [record] = run.feed(flowAt(1000, [60.001, 59.999, 60.002])).finish();
    assert.deepEqual([...starts], [record.start]);
  }
});
