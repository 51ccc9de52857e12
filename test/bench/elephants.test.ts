import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scoreLink } from '../../bench/elephants/border-score.js';
import { BORDER_LINK, generateLink } from '../../bench/elephants/border-traffic.js';
import { heavyKeeper } from '../../bench/elephants/heavy-keeper.js';
import { landmarkLru, lru } from '../../bench/elephants/lru.js';
import { osfLlru } from '../../bench/elephants/product.js';
import { sampleAndHold } from '../../bench/elephants/sample-and-hold.js';
import { score } from '../../bench/elephants/score.js';
import { generateMinute, PAPER_SHAPE } from '../../bench/elephants/traffic.js';
import { loadSettings } from '../../src/base/settings/settings.js';

const SHARE = 0.002;
const shape = { ...PAPER_SHAPE, packets: 40_000, flows: 4000 };
const minute = generateMinute(1, shape);

/** Each letter is a packet of that flow. Answers with the reported packets in capitals. */
function run(method, threshold, letters) {
  const detector = method({ threshold, flows: 128 });
  return [...letters].map((flow) => (detector.count(flow.charCodeAt(0)) ? flow.toUpperCase() : flow)).join('');
}

test('traffic repeats for a seed, and its sizes are the exact counts', () => {
  assert.deepEqual(generateMinute(1, shape), minute);
  const counts = minute.sizes.map(() => 0);
  for (const flow of minute.packets) counts[flow]++;
  assert.deepEqual(counts, minute.sizes);
});

test('the score counts misses and false reports', () => {
  const tiny = { packets: Int32Array.of(0, 0, 1, 1, 2, 3, 4, 5), sizes: [2, 2, 1, 1, 1, 1] };
  const allButTwo = () => ({ count: (flow) => flow !== 0 && flow !== 5 });
  assert.deepEqual(score(allButTwo, [tiny], 0.25), { elephants: 2, recall: 0.5, precision: 0.25 });
});

test('every detector is exact when memory is ample', () => {
  const ample = 2 ** 16;
  const methods = [lru(ample), landmarkLru(ample, 4), sampleAndHold(ample, 1), heavyKeeper(2 ** 24), osfLlru(ample)];
  for (const method of methods) {
    const { elephants, recall, precision } = score(method, [minute], SHARE);
    assert.ok(elephants > 10);
    assert.deepEqual([recall, precision], [1, 1]);
    assert.equal(score(method, [minute], SHARE, 'at end').recall, 1);
  }
});

test('mice push an elephant out of LRU, but not out of Landmark-LRU', () => {
  assert.equal(run(lru(2), 2, 'aabca'), 'aAbca');
  assert.equal(run(landmarkLru(2), 2, 'aabca'), 'aAbcA');
});

test('read at the end, an evicted elephant is a miss', () => {
  const tiny = { packets: Int32Array.of(0, 0, 1, 2), sizes: [2, 1, 1] };
  assert.equal(score(lru(2), [tiny], 0.5).recall, 1);
  assert.equal(score(lru(2), [tiny], 0.5, 'at end').recall, 0);
  assert.equal(score(osfLlru(2), [tiny], 0.5, 'at end').recall, 1);
});

test('a second stage shelters a flow from half the threshold', () => {
  assert.equal(run(landmarkLru(4), 4, 'aabcdaa'), 'aabcdaa');
  assert.equal(run(landmarkLru(4, 2), 4, 'aabcdaa'), 'aabcdaA');
});

test('sample and hold refuses new flows when full', () => {
  assert.equal(run(sampleAndHold(1, 1), 2, 'abbba'), 'abbbA');
});

test('HeavyKeeper gives up a small count and keeps a large one', () => {
  assert.match(run(heavyKeeper(8), 5, `a${'b'.repeat(10)}`), /B$/);
  assert.match(run(heavyKeeper(8), 200, `${'a'.repeat(200)}${'b'.repeat(300)}a`), /Ab+A$/);
});

test("Landmark-LRU agrees with the product's table at N = 0 and at β = 1", () => {
  const expected = score(landmarkLru(128), [minute], SHARE);
  assert.ok(expected.recall > 0 && expected.recall < 1);
  assert.deepEqual(score(osfLlru(128, { survivals: 0 }), [minute], SHARE), expected);
  assert.deepEqual(score(osfLlru(128, { beta: 1 }), [minute], SHARE), expected);
});

test('on a fifth of the border link, the defaults find 99% of elephants and flag nothing under half', async () => {
  const { elephants: defaults } = await loadSettings();
  const link = generateLink(1, { ...BORDER_LINK, gigabits: 2, flowsPerSecond: 10_000 });
  for (const [unit, workers] of [
    ['packets', 1],
    ['bytes', 4],
  ]) {
    const { elephants, found, wrong } = scoreLink(link, { ...defaults, unit }, workers);
    assert.ok(elephants > 100 && found >= 0.99 * elephants, `${found} of ${elephants} by ${unit}`);
    assert.equal(wrong, 0);
  }
  const small = scoreLink(link, { ...defaults, entries: 1024 }, 1);
  assert.ok(small.found < 0.9 * small.elephants, 'the link is hard enough to defeat a small table');
});
