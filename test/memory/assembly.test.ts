import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { AssemblyPool } from '../../src/base/memory/assembly.js';
import { NONE } from '../../src/base/memory/slot-list.js';

const SIZE = 96;

function prefixOf(bytes) {
  const gap = bytes.indexOf(null);
  return gap < 0 ? bytes : bytes.slice(0, gap);
}

function place(bytes, offset, piece) {
  const end = Math.min(offset + piece.length, SIZE);
  for (let i = Math.max(offset, prefixOf(bytes).length); i < end; i++) bytes[i] = piece[i - offset];
}

test('neighbouring buffers agree with arrays that have holes', () => {
  const step = fc.record({
    action: fc.constantFrom('place', 'place', 'place', 'place', 'append', 'append', 'append', 'shift', 'clear'),
    owner: fc.nat(1),
    offset: fc.nat(SIZE + 8),
    piece: fc.uint8Array({ maxLength: 80, size: 'max' }),
  });
  const property = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
    const pool = new AssemblyPool(2, SIZE);
    const buffers = [pool.acquire(0), pool.acquire(1)];
    const models = buffers.map(() => new Array(SIZE).fill(null));
    for (const { action, owner, offset, piece } of steps) {
      if (action === 'clear') {
        pool.clear(buffers[owner]);
        models[owner].fill(null);
      } else if (action === 'shift') {
        pool.shift(buffers[owner], offset + 1);
        models[owner] = [...new Array(offset + 1).fill(null), ...models[owner]].slice(0, SIZE);
      } else {
        const at = action === 'append' ? prefixOf(models[owner]).length : offset;
        place(models[owner], at, piece);
        const length = pool.place(buffers[owner], at, Uint8Array.of(0, ...piece, 0), 1, 1 + piece.length);
        assert.equal(length, prefixOf(models[owner]).length);
      }
      const held = buffers.map((b) => [...pool.data.subarray(pool.startOf(b), pool.startOf(b) + pool.contiguous(b))]);
      assert.deepEqual(held, models.map(prefixOf));
    }
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test('a full pool takes the oldest buffer from its owner, and hands it over empty', () => {
  const pool = new AssemblyPool(2, SIZE);
  const [oldest, newer] = [pool.acquire(10), pool.acquire(11)];
  pool.place(oldest, 4, new Uint8Array(8), 0, 8);
  assert.equal(pool.acquire(12), oldest);
  assert.deepEqual([pool.holds(10, oldest), pool.holds(11, newer), pool.holds(10, NONE)], [false, true, false]);
  assert.equal(pool.place(oldest, 0, new Uint8Array(4), 0, 4), 4);
  pool.release(newer);
  assert.deepEqual([pool.stolen, pool.used, pool.holds(11, newer)], [1, 1, false]);
});
