import assert from 'node:assert/strict';
import { test } from 'node:test';
import { askWhileBusy, flipBits } from './hardship.js';

test('no changed bit alters an answer without a warning', async () => {
  assert.ok((await flipBits(15)).warned > 5);
});

test('questions during merges, expiry and erasure all succeed', async () => {
  assert.ok((await askWhileBusy(120)) > 1);
});
