import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { MAX_SURVIVORS_PER_PACKET, OsfLlru } from '../../src/packets/elephants/osf-llru.js';

/** The published steps, over arrays whose end is the top. */
class NaiveOsf {
  landmark = [];
  elephants = [];
  threshold = 0;

  constructor(readonly options) {}

  count(key, packets) {
    const known = [...this.landmark, ...this.elephants].find((flow) => flow.key === key);
    const flow = known ?? { key, packets: 0, cycles: 0 };
    flow.packets += packets;
    const isElephant = this.elephants.includes(flow) || flow.packets >= this.threshold;
    this.landmark = this.landmark.filter((other) => other !== flow);
    this.elephants = this.elephants.filter((other) => other !== flow);
    if (isElephant) this.elephants = [...this.elephants, flow].slice(this.options.landmark - this.options.entries);
    else this.addCandidate(flow);
    return isElephant;
  }

  addCandidate(flow) {
    const { landmark, beta, survivals } = this.options;
    while (this.landmark.length === landmark) {
      const bottom = this.landmark.shift();
      if (bottom.packets >= beta * this.threshold && bottom.cycles++ < survivals) this.landmark.push(bottom);
    }
    this.landmark.push(flow);
  }
}

function detector(options, threshold) {
  const table = new OsfLlru(options);
  table.threshold = threshold;
  return table;
}

test('agrees with the naive model, whatever slot it is told to try first', () => {
  const options = fc
    .tuple(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 4 }), fc.constantFrom(0, 0.3, 0.5, 1), fc.nat(4))
    .map(([landmark, rest, beta, survivals]) => ({ entries: landmark + rest, landmark, beta, survivals }));
  const step = fc.oneof(
    {
      weight: 100,
      arbitrary: fc.record({ key: fc.nat(13), packets: fc.constantFrom(1, 1, 1, 2, 5), guess: fc.nat(12) }),
    },
    { weight: 3, arbitrary: fc.record({ threshold: fc.integer({ min: 1, max: 16 }) }) },
    { weight: 1, arbitrary: fc.constant('reset') },
  );
  const property = fc.property(options, fc.array(step, { maxLength: 400, size: 'max' }), (options, steps) => {
    const table = new OsfLlru(options);
    const model = new NaiveOsf(options);
    for (const step of [{ threshold: 8 }, ...steps]) {
      if (step === 'reset') {
        table.reset();
        Object.assign(model, { landmark: [], elephants: [] });
      } else if ('threshold' in step) table.threshold = model.threshold = step.threshold;
      else {
        // Three buckets for all flows make long chains, and each half of the key alone is ambiguous.
        const answer = table.count((step.key % 3) - 1, step.key >> 1, step.packets, step.guess % options.entries);
        assert.equal(answer, model.count(step.key, step.packets));
      }
      assert.equal(table.used, model.landmark.length + model.elephants.length);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 300 });
});

test('a promising flow outlives a burst of mice that plain Landmark-LRU loses it to', () => {
  const isFound = (survivals) => {
    const table = detector({ entries: 8, landmark: 4, beta: 0.5, survivals }, 10);
    table.count(0, 0, 5);
    for (let mouse = 1; mouse <= 10; mouse++) table.count(mouse, mouse, 1);
    return table.count(0, 0, 5);
  };
  assert.deepEqual([isFound(3), isFound(0)], [true, false]);
});

test('one packet spares a bounded number of survivors', () => {
  const table = detector({ entries: 400, landmark: 200, beta: 0.5, survivals: 1000 }, 10);
  for (let flow = 0; flow <= 200; flow++) table.count(flow, flow, 5);
  const forgotten = Array.from({ length: 200 }, (_, flow) => flow).filter((flow) => !table.count(flow, flow, 5));
  assert.deepEqual(forgotten, [MAX_SURVIVORS_PER_PACKET]);
});

test('both areas need an entry', () => {
  for (const landmark of [0, 8]) {
    assert.throws(() => new OsfLlru({ entries: 8, landmark, beta: 0.5, survivals: 3 }), /from 1 to 7/);
  }
});
