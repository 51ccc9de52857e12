import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sharedInts } from '../../src/base/memory/bytes.js';
import { SsipCache } from '../../src/packets/cache/ssip-cache.js';
import { runInThread } from '../memory/threads.js';
import { allocate, idOf, server } from './fixtures.js';

const JOBS = new URL('./jobs.ts', import.meta.url);

test('two threads insert, replace and delete without losing a count or mixing labels', async () => {
  const flows = 100_000;
  const memory = allocate({ maxEntries: 100, minForecast: 1 });
  const arrived = sharedInts(1);
  await Promise.all([401, 997].map((servers) => runInThread(JOBS, 'classify', memory, flows, servers, arrived)));
  const cache = new SsipCache(memory);
  const { lookups, entries, insertions, replacements, deletions, shared } = cache.stats();
  assert.ok(entries > 0 && replacements > 0 && deletions > 0);
  assert.deepEqual([lookups, entries, shared], [2 * flows, insertions - replacements - deletions, 0]);
  for (const entry of cache.entries()) {
    assert.equal(entry.label, idOf(entry.endpoint) + 1);
    assert.deepEqual(cache.find(Int32Array.from(entry.endpoint)), entry);
  }
});

test('the cache is emptied and freed only for the thread that died holding its lock', async () => {
  const memory = allocate();
  const cache = new SsipCache(memory);
  cache.useGeneration(3);
  cache.learn(server(1), 7, 3);
  const dead = await runInThread(JOBS, 'dieHoldingLock', memory);
  cache.recover(dead + 1);
  assert.equal(cache.stats().entries, 1);
  cache.recover(dead);
  cache.learn(server(2), 7, 3);
  assert.deepEqual([cache.knows(server(1), 3), cache.knows(server(2), 3)], [false, true]);
});

test('a reload does not wait for a dead holder of the lock', async () => {
  const memory = allocate();
  const cache = new SsipCache(memory);
  const dead = await runInThread(JOBS, 'dieHoldingLock', memory);
  cache.useGeneration(1);
  cache.recover(dead);
  cache.learn(server(1), 7, 1);
  assert.ok(cache.knows(server(1), 1));
});
