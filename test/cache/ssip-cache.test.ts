import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Answer, SsipCache } from '../../src/packets/cache/ssip-cache.js';
import { allocate, server } from './fixtures.js';

const NOW = 1_800_000_000;
const YEAR = 365 * 86_400;

/** Runs flows of one application until the cache answers one. Answers how many it missed. */
function missesBeforeTrust(cache, label, generation = 0) {
  let misses = 0;
  for (; misses < 10_000 && cache.lookUp(server(1), generation) === Answer.Miss; misses++)
    cache.learn(server(1), label, generation);
  return misses;
}

/** Two workers and one entry, whose forecast halves with each period that ends. */
function twoWorkers() {
  const memory = allocate({ alpha: 0.5, minForecast: 0 });
  const [a, b] = [new SsipCache(memory), new SsipCache(memory)];
  a.advance(NOW);
  b.advance(NOW);
  a.learn(server(1), 7, 0);
  return { a, b, periodsEnded: () => -Math.log2(a.find(server(1)).forecast) };
}

test('each conflict doubles the run of agreement that earns trust back, up to a limit', () => {
  const cache = new SsipCache(allocate());
  assert.equal(missesBeforeTrust(cache, 1), 4);
  const runs = [2, 3, 4, 5, 6, 7, 8].map((label) => {
    cache.learn(server(1), label, 0);
    assert.equal(cache.stats().shared, 1);
    return 1 + missesBeforeTrust(cache, label);
  });
  assert.deepEqual(runs, [128, 256, 512, 1024, 2048, 4096, 4096]);
  assert.deepEqual([cache.label, cache.stats().shared], [8, 0]);
});

test('after a reload a server is known, and no verdict of the old set answers for it or confirms it', () => {
  const cache = new SsipCache(allocate({ policy: 'trusting' }));
  cache.learn(server(1), 7, 0);
  cache.useGeneration(1);
  assert.deepEqual([cache.stats().entries, cache.knows(server(1), 1)], [1, true]);
  cache.learn(server(1), 7, 0);
  assert.equal(cache.lookUp(server(1), 1), Answer.Miss);
  cache.learn(server(1), 8, 1);
  assert.deepEqual([cache.lookUp(server(1), 0), cache.knows(server(1), 0)], [Answer.Miss, false]);
  assert.deepEqual([cache.lookUp(server(1), 1), cache.label], [Answer.Hit, 8]);
});

test('after each reload, trust costs one verdict that agrees, or a new run', () => {
  const cache = new SsipCache(allocate());
  const misses = [7, 7, 7, 8, 8, 7].map((label, generation) => {
    cache.useGeneration(generation);
    return missesBeforeTrust(cache, label, generation);
  });
  assert.deepEqual(misses, [4, 1, 1, 4, 1, 4]);
  assert.equal(cache.find(server(1)).conflicts, 0);
});

test('a shared server stays shared through a reload, and one that had earned trust back does not become so', () => {
  const cache = new SsipCache(allocate());
  for (const label of [7, 8]) cache.learn(server(1), label, 0);
  cache.useGeneration(1);
  assert.equal(missesBeforeTrust(cache, 9, 1), 128);
  cache.useGeneration(2);
  assert.equal(cache.stats().shared, 0);
  assert.equal(missesBeforeTrust(cache, 10, 2), 4);
});

test('a cache that is off holds nothing', () => {
  const cache = new SsipCache(allocate({ policy: 'off' }));
  assert.equal(missesBeforeTrust(cache, 7), 10_000);
  assert.deepEqual([[...cache.entries()], cache.find(server(1)), cache.stats().capacity], [[], undefined, 0]);
});

test('with the published settings, an entry seen once lives 100 minutes', () => {
  const cache = new SsipCache(allocate());
  cache.advance(NOW);
  cache.learn(server(1), 7, 0);
  cache.advance(NOW + 100 * 60);
  assert.ok(cache.knows(server(1), 0));
  cache.advance(NOW + 110 * 60);
  assert.ok(!cache.knows(server(1), 0));
});

test('rearrangement puts the hottest entry first in its chain', () => {
  const probesForHottest = (rearrange) => {
    const memory = allocate({ rearrange });
    memory.seed.fill(0);
    const cache = new SsipCache(memory);
    cache.advance(NOW);
    for (let id = 1; id <= 5; id++) cache.learn(server(id), 7, 0);
    cache.lookUp(server(4), 0);
    cache.advance(NOW + 600);
    const before = cache.stats().probes;
    cache.lookUp(server(4), 0);
    return cache.stats().probes - before;
  };
  assert.deepEqual([probesForHottest(true), probesForHottest(false)], [1, 4]);
});

test('each period ends once, however far one worker lags', () => {
  for (const lag of [3, 2000]) {
    const { a, b, periodsEnded } = twoWorkers();
    for (let second = 0; second <= 3000; second++) {
      a.advance(NOW + second);
      b.advance(NOW + Math.max(0, second - lag));
    }
    assert.equal(periodsEnded(), 5);
  }
});

test('periods go on after time jumps back, though one worker jumps late', () => {
  const { a, b, periodsEnded } = twoWorkers();
  for (let second = 0; second <= 1800; second++) {
    a.advance(NOW - YEAR + second);
    b.advance((second < 5 ? NOW : NOW - YEAR) + second);
  }
  assert.equal(periodsEnded(), 3);
  b.advance(NOW - YEAR + 2400);
  assert.equal(periodsEnded(), 4);
});

test('a jump forward by years ages everything', () => {
  const cache = new SsipCache(allocate());
  cache.advance(NOW - 20 * YEAR);
  cache.learn(server(1), 7, 0);
  cache.advance(NOW);
  assert.equal(cache.stats().deletions, 1);
});

test('a snapshot restores forecasts and trust', () => {
  const [cache, copy] = [new SsipCache(allocate()), new SsipCache(allocate())];
  cache.advance(NOW);
  missesBeforeTrust(cache, 7);
  cache.advance(NOW + 600);
  for (const label of [7, 8]) cache.learn(server(2), label, 0);
  const saved = JSON.parse(JSON.stringify([...cache.entries()]));
  for (const entry of [...saved, ...saved]) copy.restore(entry);
  assert.deepEqual([...copy.entries()], saved);
  assert.equal(copy.stats().shared, 1);
  assert.deepEqual([copy.lookUp(server(1), 0), copy.label], [Answer.Recheck, 7]);
});
