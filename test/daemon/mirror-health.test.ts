import assert from 'node:assert/strict';
import { test } from 'node:test';
import { snapped, tagged } from '../../src/generator/encapsulate.js';
import { merge } from '../../src/generator/index.js';
import { CHECK_SECONDS, MirrorHealth } from '../../src/run/daemon/mirror-health.js';
import { RunningDaemon } from '../support/cli.js';
import { skip, Testbed } from '../support/netns.js';
import { start, visit } from '../support/pipeline.js';

/** A hundred connections in the ten seconds from `second`. */
const traffic = (second = 0) =>
  merge(
    ...Array.from({ length: 100 }, (_, n) =>
      visit(`10.0.0.1:${1024 + 10 * second + n}`, '100.64.0.1:443', 'a.example', second + n / 10),
    ),
  );
const isFromClient = (frame) => frame.data[26] === 10;
const doubled = (frames) => frames.flatMap((frame) => [frame, tagged(frame, 7)]);

async function watch(deduplicate = false) {
  const run = await start({ 'capture.deduplicate': deduplicate }, true);
  const warnings = [];
  const log = { warn: ({ fault }) => warnings.push(fault) };
  const health = new MirrorHealth((counter) => run.shared.total(counter), { deduplicate, silence_timeout: 60 }, log);
  const faultsAfter = (frames) => {
    run.feed(frames);
    health.check();
    return Object.keys(health.faults).filter((fault) => health.faults[fault] === 1);
  };
  return { faultsAfter, warnings };
}

for (const [fault, spoil] of [
  ['one_way', (frames) => frames.filter(isFromClient)],
  ['duplicated', doubled],
  ['cut_short', (frames) => frames.map((frame) => snapped(frame, 96))],
] as const) {
  test(`a mirror that is ${fault} is reported once, and cleared when mended`, async () => {
    const { faultsAfter, warnings } = await watch();
    assert.deepEqual(faultsAfter(traffic(0)), []);
    assert.deepEqual(faultsAfter(spoil(traffic(10))), [fault]);
    assert.deepEqual(faultsAfter(spoil(traffic(20))), [fault]);
    assert.deepEqual(faultsAfter(traffic(30)), []);
    assert.deepEqual(warnings, [fault]);
  });
}

test('copies are no fault when they are dropped', async () => {
  assert.deepEqual((await watch(true)).faultsAfter(doubled(traffic())), []);
});

test('a minute without packets is a silent mirror', async () => {
  const { faultsAfter } = await watch();
  for (let seconds = CHECK_SECONDS; seconds < 60; seconds += CHECK_SECONDS) assert.deepEqual(faultsAfter([]), []);
  assert.deepEqual(faultsAfter([]), ['silent']);
  assert.deepEqual(faultsAfter(traffic()), []);
});

test('the daemon logs and exports a fault', { skip }, async (t) => {
  const bed = new Testbed();
  t.after(() => bed.close());
  const daemon = await RunningDaemon.start(['-i', 'mirror0', '--workers', '1'], bed.receiver);
  await bed.replay(doubled(traffic()), { pps: 2000 });
  assert.match(String((await daemon.event('mirror_fault')).msg), /duplicates; .*capture\.deduplicate/);
  assert.equal(await daemon.metric('flowsift_mirror_fault', { fault: 'duplicated' }), 1);
});
