import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { POLICIES, type Policy, WebCache } from '../../src/steer/simulate/cache.js';

/** A list in order of last use, searched in full for each victim. */
function naiveHits(policy: Policy, capacity: number, requests: [id: number, bytes: number][]) {
  let held: { id: number; bytes: number; uses: number; worth: number }[] = [];
  let age = 0;
  return requests.map(([id, bytes]) => {
    if (bytes > capacity) return false;
    const found = held.find((entry) => entry.id === id);
    held = held.filter((entry) => entry !== found);
    while (held.reduce((sum, entry) => sum + entry.bytes, bytes) > capacity) {
      age = Math.min(...held.map((entry) => entry.worth));
      const victim = held.findIndex((entry) => entry.worth === age);
      held.splice(victim, 1);
    }
    const uses = (found?.uses ?? 0) + 1;
    held.push({ id, bytes, uses, worth: { lru: 0, lfu: uses, gdsf: age + uses / bytes }[policy] });
    return found !== undefined;
  });
}

for (const policy of POLICIES) {
  test(`${policy} hits exactly when a naive model does`, () => {
    const ids = fc.array(fc.nat(30), { maxLength: 400, size: 'max' });
    const property = fc.property(fc.nat(80), ids, (capacity, asked) => {
      const requests = asked.map((id): [number, number] => [id, 1 + (id % 7)]);
      const cache = new WebCache(policy, capacity);
      const hits = requests.map(([id, bytes]) => cache.request(id, bytes));
      assert.deepEqual(hits, naiveHits(policy, capacity, requests));
    });
    fc.assert(property, { seed: 8 });
  });
}

test('LRU drops the oldest object, LFU the rarest and GDSF the largest', () => {
  const sizes = [1, 1, 8, 1];
  const dropped = POLICIES.map((policy) =>
    [0, 1, 2].filter((probe) => {
      const cache = new WebCache(policy, 10);
      for (const id of [0, 0, 1, 2, 2, 3]) cache.request(id, sizes[id]);
      return !cache.request(probe, sizes[probe]);
    }),
  );
  assert.deepEqual(dropped, [[0], [1], [2]]);
});
