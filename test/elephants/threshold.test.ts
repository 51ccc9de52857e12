import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { merge, tcp, tlsData, udp } from '../../src/generator/index.js';
import { ElephantThreshold } from '../../src/packets/elephants/threshold.js';
import { atSecond, classify } from '../support/pipeline.js';

const OPTIONS = { intervalSeconds: 10, share: 0.01, floor: 5, fixed: null };

/** The threshold after each second of these packets. */
function thresholds(perSecond, options = OPTIONS) {
  const threshold = new ElephantThreshold(options);
  let total = 0;
  return perSecond.map((packets, second) => {
    total += packets;
    threshold.advance(second + 1, total);
    return threshold.value;
  });
}

/** The true threshold of the interval that holds this second. */
function truth(perSecond, second) {
  const start = second - (second % OPTIONS.intervalSeconds);
  return OPTIONS.share * perSecond.slice(start, start + OPTIONS.intervalSeconds).reduce((a, b) => a + b, 0);
}

/** From `first` on, each second's threshold lies between `least` of the true one and all of it. */
function assertWithin(perSecond, first, least) {
  const seen = thresholds(perSecond);
  for (let second = first; second < perSecond.length; second++) {
    const [value, expected] = [seen[second - 1], truth(perSecond, second)];
    assert.ok(value >= least * expected && value <= expected + 1, `${value} for ${expected} in second ${second}`);
  }
}

test('a steady link has three quarters of its threshold or more, however long it was silent before', () => {
  const property = fc.property(
    fc.nat(35),
    fc.integer({ min: 1000, max: 99_999 }),
    fc.nat(99),
    (silence, rate, part) => {
      const firstSecond = Math.ceil((rate * (part + 1)) / 100);
      assertWithin([...Array(silence).fill(0), firstSecond, ...Array(59 - silence).fill(rate)], silence + 2, 0.75);
    },
  );
  fc.assert(property, { seed: 9 });
});

test('it follows a link that rises or falls by a quarter in each interval', () => {
  for (const factor of [1.25, 0.75]) {
    const perSecond = Array.from({ length: 50 }, (_, second) => Math.round(100_000 * factor ** (second / 10)));
    assertWithin(perSecond, 2, 0.5);
  }
});

test('it is never less than the share of what has passed', () => {
  const property = fc.property(fc.array(fc.nat(9999), { minLength: 45 }), (perSecond) => {
    for (const [second, value] of thresholds(perSecond).entries()) {
      assert.ok(value >= Math.max(OPTIONS.floor, truth(perSecond.slice(0, second + 1), second + 1)));
    }
  });
  fc.assert(property, { seed: 9 });
});

test('a link that returns after a silent interval is measured afresh', () => {
  assertWithin([...Array(10).fill(90_000), ...Array(10).fill(0), ...Array(20).fill(1000)], 22, 0.75);
});

function download(port, frames, bytesEach) {
  const flow = tcp(`10.0.0.1:${port}`, '100.64.0.1:443').handshake();
  const data = tlsData(bytesEach);
  for (let i = 0; i < frames; i++) flow.server(data);
  return flow.frames;
}

const elephantsIn = async (frames, settings) =>
  (await classify(frames, settings)).flatMap((record) => (record.elephant ? record.client_port : []));

test('a merged frame weighs as its segments, and elephants can be measured in bytes', async () => {
  const merged = download(50001, 40, 1000).map((frame, i) => (i < 3 ? frame : { ...frame, wireLength: 34_000 }));
  const frames = merge(merged, download(50002, 600, 100), download(50003, 300, 1400));
  assert.deepEqual(await elephantsIn(frames), [50001, 50002]);
  assert.deepEqual(await elephantsIn(frames, { 'elephants.min_packets': 800 }), [50001]);
  assert.deepEqual(await elephantsIn(frames, { 'elephants.unit': 'bytes' }), [50001]);
  assert.deepEqual(await elephantsIn(frames, { 'elephants.min_bytes': '400kB' }), [50001, 50003]);
});

test('the first interval flags only what later ones would', async () => {
  const steady = (port, perSecond) => {
    const flow = udp(`10.0.0.1:${port}`, '100.64.0.1:40000', { ...atSecond(port / 1e6), gap: 1e6 / perSecond });
    for (let i = 0; i < 20 * perSecond; i++) flow.client('data');
    return flow.frames;
  };
  const bursts = Array.from({ length: 200 }, (_, n) => {
    const flow = udp(`10.0.0.2:${20000 + n}`, '100.64.0.1:40000', { ...atSecond(1 + n / 12), gap: 1000 });
    for (let i = 0; i < 60; i++) flow.client('data');
    return flow.frames;
  });
  const settings = { 'elephants.interval': 20, 'elephants.share': '1%', 'elephants.floor': 10 };
  assert.deepEqual(await elephantsIn(merge(steady(50001, 1000), ...bursts), settings), [50001]);
});
