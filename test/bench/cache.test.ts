import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Lfu, Lru, TimeOut } from '../../bench/cache/baselines.js';
import { DEFAULTS, Forecast, ScoredForecast } from '../../bench/cache/forecast.js';
import { unanchoredSignatures } from '../../bench/cache/stage.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { tcp } from '../../src/generator/index.js';
import { loadCatalog } from '../../src/names/catalog.js';
import { LocalRun } from '../../src/run/files/local-run.js';
import { scratch } from '../support/cli.js';

type Held = { server: number; count: number; last: number };

/** The hits of a cache that sorts all its entries to find a victim. */
function naiveHits(visits: number[], capacity: number, order: (a: Held, b: Held) => number) {
  const held: Held[] = [];
  return visits.map((server, last) => {
    const found = held.find((entry) => entry.server === server);
    if (found) Object.assign(found, { count: found.count + 1, last });
    else {
      if (held.length === capacity) held.sort(order).shift();
      held.push({ server, count: 1, last });
    }
    return found !== undefined;
  });
}

const BASELINES = [
  { Cache: Lru, order: (a: Held, b: Held) => a.last - b.last },
  { Cache: Lfu, order: (a: Held, b: Held) => a.count - b.count || a.last - b.last },
];

for (const { Cache, order } of BASELINES) {
  test(`${Cache.name} agrees with a naive cache`, () => {
    const arrivals = fc.array(fc.nat(8), { maxLength: 200, size: 'max' });
    const agrees = fc.property(arrivals, fc.integer({ min: 1, max: 6 }), (visits, capacity) => {
      const cache = new Cache(capacity);
      const hits = visits.map((server) => cache.visit(server));
      assert.deepEqual(hits, naiveHits(visits, capacity, order));
      assert.equal(cache.size(), Math.min(capacity, new Set(visits).size));
    });
    fc.assert(agrees, { seed: 1, numRuns: 300 });
  });
}

test('the time-out runs from the last visit', () => {
  const cache = new TimeOut(10);
  const hits = [0, 9, 18, 28].map((second) => cache.visit(1, second));
  assert.deepEqual(hits, [false, true, true, false]);
  assert.deepEqual([cache.size(37), cache.size(38)], [1, 0]);
});

test("the product's cache inserts once for each miss", () => {
  const policy = new Forecast({ maxEntries: 2 });
  const hits = [1, 1, 2, 3, 1, 2].map((server) => policy.visit(server));
  assert.deepEqual(hits, [false, true, false, false, true, false]);
  assert.equal(policy.cache.stats().insertions, 4);
});

test("the error sets each period's hits against the forecast made before it", () => {
  const policy = new ScoredForecast({ alpha: 0.5 });
  for (const [period, hits] of [4, 5, 0].entries()) {
    policy.advance(period * DEFAULTS.periodSeconds);
    for (let i = 0; i < hits; i++) policy.visit(1);
  }
  assert.equal(policy.squaredError, (0 - 4) ** 2 + (2 - 5) ** 2);
});

test('a seeded pattern is found deep in a message', async () => {
  const text = unanchoredSignatures(60, 1);
  const value = scratch('unanchored.yaml', text);
  const settings = await loadSettings(undefined, [{ key: 'signatures.paths', value, origin: 'the test' }]);
  const word = /text: (\w+)/.exec(text)?.[1];
  const { frames } = tcp('10.0.0.1:50000', '100.64.0.1:4000')
    .handshake()
    .client(`${'~'.repeat(1200)}${word}~`)
    .close();
  const [{ protocol }] = new LocalRun(settings, await loadCatalog(settings)).feed(frames).finish();
  assert.equal(protocol, 'seeded-0');
});
