import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { ElephantThreshold } from '../../src/elephants/threshold.js';

test("agrees with a list of every interval's packets", () => {
  const options = fc.record({
    intervalSeconds: fc.integer({ min: 1, max: 10 }),
    share: fc.constantFrom(0.001, 0.05),
    floor: fc.integer({ min: 1, max: 100 }),
    minPackets: fc.option(fc.integer({ min: 1, max: 500 })),
  });
  const steps = fc.array(fc.tuple(fc.constantFrom(1, 1, 1, 2, 25), fc.nat(100_000)), { maxLength: 60, size: 'max' });
  const property = fc.property(options, steps, (options, steps) => {
    const threshold = new ElephantThreshold(options);
    assert.equal(threshold.value, options.minPackets ?? options.floor);
    const totals = [];
    let tick = 0;
    let linkPackets = 0;
    for (const [seconds, packets] of steps) {
      const before = Math.floor(tick / options.intervalSeconds);
      totals[before] = (totals[before] ?? 0) + packets;
      linkPackets += packets;
      tick += seconds;
      const now = Math.floor(tick / options.intervalSeconds);
      assert.equal(threshold.advance(tick, linkPackets), now > before);
      const busier = Math.max(totals[now - 1] ?? 0, totals[now] ?? 0);
      assert.equal(threshold.value, options.minPackets ?? Math.max(options.floor, Math.ceil(options.share * busier)));
    }
  });
  fc.assert(property, { seed: 9 });
});
