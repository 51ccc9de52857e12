import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { FreeSlots, NONE, SlotLists } from '../../src/base/memory/slot-list.js';

test('slot lists agree with arrays', () => {
  const move = fc.tuple(fc.nat(7), fc.option(fc.nat(2)));
  const property = fc.property(fc.array(move, { maxLength: 100, size: 'max' }), (moves) => {
    const lists = new SlotLists(3, 8);
    let model = [[], [], []];
    for (const [slot, target] of moves) {
      if (model.flat().includes(slot)) lists.remove(slot);
      model = model.map((list) => list.filter((other) => other !== slot));
      if (target !== null) {
        lists.append(target, slot);
        model[target].push(slot);
      }
      for (const [list, slots] of model.entries()) assert.equal(lists.first(list), slots[0] ?? NONE);
    }
  });
  fc.assert(property, { seed: 3 });
});

test('free slots are handed out once each, and none above the peak in use', () => {
  const steps = fc.array(fc.oneof(fc.constant('take'), fc.nat()), { maxLength: 100, size: 'max' });
  const property = fc.property(steps, (steps) => {
    const free = new FreeSlots(5);
    const taken = [];
    let peak = 0;
    for (const step of steps) {
      if (step !== 'take') {
        if (taken.length > 0) free.give(taken.splice(step % taken.length, 1)[0]);
      } else if (taken.length === 5) assert.equal(free.take(), NONE);
      else peak = Math.max(peak, taken.push(free.take()));
      assert.equal(new Set(taken).size, taken.length);
      assert.ok(taken.every((slot) => slot >= 0 && slot < peak));
      assert.deepEqual([free.used, free.highWater], [taken.length, peak]);
    }
  });
  fc.assert(property, { seed: 4 });
});
