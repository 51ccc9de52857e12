import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Answer, SsipCache } from '../../src/packets/cache/ssip-cache.js';
import { allocate, idOf, server } from './fixtures.js';

/** Scans for its victim, and judges trust from each server's whole history of verdicts. */
class NaiveCache {
  servers = new Map();
  counts = { insertions: 0, replacements: 0, deletions: 0 };

  constructor(readonly options) {}

  rank({ forecast, hits }) {
    return this.options.alpha * forecast + (1 - this.options.alpha) * hits;
  }

  isShared({ verdicts }) {
    return this.options.policy === 'verified' && new Set(verdicts).size > 1;
  }

  lookUp(id) {
    const { policy, trustAfter, maxRecheckGap } = this.options;
    const entry = this.servers.get(id);
    if (!entry) return [Answer.Miss, 0];
    entry.hits++;
    if (!entry.confirmed) return [Answer.Miss, 0];
    if (policy === 'trusting') return [Answer.Hit, entry.verdicts.at(-1)];
    if (this.isShared(entry) || entry.verdicts.length < trustAfter) return [Answer.Miss, 0];
    entry.answers++;
    let recheck = 0;
    for (let gap = 2; recheck < entry.answers; gap *= 2) recheck += Math.min(gap, maxRecheckGap);
    return [recheck === entry.answers ? Answer.Recheck : Answer.Hit, entry.verdicts[0]];
  }

  learn(id, label) {
    if (!this.servers.has(id)) {
      if (this.servers.size === this.options.maxEntries) {
        const [[victim]] = [...this.servers].sort(([, a], [, b]) => this.rank(a) - this.rank(b));
        this.servers.delete(victim);
        this.counts.replacements++;
      }
      this.servers.set(id, { verdicts: [], forecast: 0, hits: 1, answers: 0 });
      this.counts.insertions++;
    }
    const entry = this.servers.get(id);
    const isRenamed = !entry.confirmed && entry.verdicts.at(-1) !== label;
    if (isRenamed && !this.isShared(entry)) Object.assign(entry, { verdicts: [], answers: 0 });
    entry.verdicts.push(label);
    entry.confirmed = true;
  }

  endPeriod() {
    for (const [id, entry] of this.servers) {
      Object.assign(entry, { forecast: this.rank(entry), hits: 0 });
      if (entry.forecast >= this.options.minForecast) continue;
      this.servers.delete(id);
      this.counts.deletions++;
    }
  }
}

function assertSame(cache, model) {
  const held = [...cache.entries()].map((e) => [idOf(e.endpoint), [e.label, e.forecast, e.hits, e.shared]]);
  const expected = [...model.servers].map(([id, e]) => [
    id,
    [e.verdicts.at(-1), e.forecast, e.hits, model.isShared(e)],
  ]);
  assert.deepEqual(new Map(held), new Map(expected));
  const { entries, shared, insertions, replacements, deletions } = cache.stats();
  assert.deepEqual({ insertions, replacements, deletions }, model.counts);
  assert.equal(entries, model.servers.size);
  assert.equal(shared, [...model.servers.values()].filter((entry) => model.isShared(entry)).length);
}

const options = fc.record({
  policy: fc.constantFrom('verified', 'trusting'),
  maxEntries: fc.integer({ min: 1, max: 14 }),
  // Powers of two decay without rounding, so one pass over many periods equals many passes exactly.
  alpha: fc.constantFrom(0, 0.25, 0.5),
  minForecast: fc.constantFrom(0, 0.01, 0.3),
  rearrange: fc.boolean(),
  trustAfter: fc.integer({ min: 1, max: 4 }),
  maxRecheckGap: fc.integer({ min: 1, max: 9 }),
});

const id = fc.oneof(fc.nat(2), fc.nat(19));
const step = fc.oneof(
  { weight: 80, arbitrary: fc.tuple(fc.constant('lookUp'), id) },
  { weight: 60, arbitrary: fc.tuple(fc.constant('learn'), id, fc.constantFrom(7, 7, 7, 7, 7, 7, 7, 7, -9)) },
  { weight: 8, arbitrary: fc.tuple(fc.constant('wait'), fc.nat(2000)) },
  { weight: 6, arbitrary: fc.constant(['reload']) },
);

test('the cache agrees with the naive model', () => {
  const property = fc.property(options, fc.array(step, { maxLength: 300, size: 'max' }), (options, steps) => {
    const cache = new SsipCache(allocate(options));
    const model = new NaiveCache(options);
    let generation = 0;
    let now = 0;
    cache.advance(now);
    for (const [action, value, label] of steps) {
      if (action === 'lookUp') {
        assert.equal(cache.knows(server(value), generation), model.servers.has(value));
        assert.deepEqual([cache.lookUp(server(value), generation), cache.label], model.lookUp(value));
      } else if (action === 'learn') {
        cache.learn(server(value), label, generation);
        model.learn(value, label);
      } else if (action === 'wait') {
        cache.advance(now + value);
        for (const end = now + value; now < end; ) if (++now % 600 === 0) model.endPeriod();
      } else {
        cache.useGeneration(++generation);
        for (const entry of model.servers.values()) entry.confirmed = false;
      }
      assertSame(cache, model);
    }
  });
  fc.assert(property, { seed: 10, numRuns: 150 });
});
