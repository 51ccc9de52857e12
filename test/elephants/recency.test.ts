import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Recency } from '../../src/packets/elephants/recency.js';

const SLOTS = 6;

test('the oldest of each area is that of a plain list, however often the holes are closed', () => {
  const step = fc.record({ slot: fc.nat(SLOTS - 1), area: fc.constantFrom(0, 0, 1, null), asks: fc.boolean() });
  let moves = 0;
  const property = fc.property(fc.array(step, { maxLength: 300, size: 'max' }), (steps) => {
    const places = new Map();
    const recency = new Recency(SLOTS, (slot, place) => {
      places.set(slot, place);
      moves++;
    });
    let list = [];
    for (const { slot, area, asks } of steps) {
      if (list.some((entry) => entry.slot === slot)) recency.remove(places.get(slot));
      list = list.filter((entry) => entry.slot !== slot);
      if (area !== null) {
        places.set(slot, recency.append(area, slot));
        list.push({ slot, area });
      }
      for (const asked of asks ? [0, 1] : [])
        assert.equal(recency.oldest(asked), list.find((entry) => entry.area === asked)?.slot ?? -1);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
  assert.ok(moves > 100, `only ${moves} slots were moved`);
});
