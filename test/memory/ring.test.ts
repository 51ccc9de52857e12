import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { sharedInts } from '../../src/base/memory/bytes.js';
import { Ring } from '../../src/base/memory/ring.js';
import { runInThread } from './threads.js';

const JOBS = new URL('./ring-jobs.ts', import.meta.url);

function put(ring, message) {
  const at = ring.reserve(message.length);
  if (at < 0) return false;
  assert.equal(at % 8, 0);
  ring.bytes.set(message, at);
  ring.commit();
  return true;
}

function take(ring) {
  const at = ring.peek();
  if (at < 0) return undefined;
  const message = [...ring.bytes.subarray(at, at + ring.sizeOf(at))];
  ring.release(at);
  return message;
}

test('a ring is a queue, and an empty one takes any message up to the limit', () => {
  const message = fc.array(fc.nat(255), { maxLength: 256 / 2 - 8, size: 'max' });
  const steps = fc.array(fc.oneof(message, fc.constant('take')), { maxLength: 100, size: 'max' });
  const property = fc.property(steps, (steps) => {
    const ring = new Ring(Ring.allocate(256));
    const queue = [];
    for (const step of steps) {
      if (step === 'take') assert.deepEqual(take(ring), queue.shift());
      else if (put(ring, step)) queue.push(step);
      else assert.notEqual(queue.length, 0);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('a ring works on past 2^32 bytes', () => {
  const ring = new Ring(Ring.allocate(2 ** 22));
  for (let size = 1_500_000; size < 1_503_200; size++) {
    const at = ring.reserve(size);
    ring.commit();
    assert.equal(ring.peek(), at);
    assert.equal(ring.sizeOf(at), size);
    ring.release(at);
    assert.equal(ring.peek(), -1);
  }
});

test("two threads' messages arrive whole and in order", { timeout: 60_000 }, async (t) => {
  const count = 20_000;
  const memory = Ring.allocate(2 ** 14);
  const ring = new Ring(memory);
  const arrived = sharedInts(1);
  const writers = Promise.all([0, 1].map((writer) => runInThread(JOBS, 'write', memory, writer, count, arrived)));
  const next = [0, 0];
  while (next[0] + next[1] < 2 * count) {
    const at = ring.peek();
    if (at < 0) {
      await setTimeout(1, undefined, { signal: t.signal });
      continue;
    }
    const [writer, ...body] = ring.words.subarray(at >> 2, (at + ring.sizeOf(at)) >> 2);
    const sequence = next[writer]++;
    assert.deepEqual(body, new Array(1 + (sequence % 13)).fill(sequence));
    ring.release(at);
  }
  await writers;
  assert.equal(ring.peek(), -1);
});

test("a dead writer's unfinished message is forgotten", async () => {
  const memory = Ring.allocate(256);
  const ring = new Ring(memory);
  put(ring, [1]);
  ring.recover(await runInThread(JOBS, 'dieWhileWriting', memory));
  put(ring, [2]);
  assert.deepEqual([take(ring), take(ring), take(ring)], [[1], [2], undefined]);
});
