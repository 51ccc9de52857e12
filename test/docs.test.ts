import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { reference } from '../scripts/reference.js';
import { loadSettings } from '../src/config/settings.js';
import { packagePath } from '../src/paths.js';
import { classify, visit } from './support/pipeline.js';

const read = (path) => readFileSync(packagePath(path), 'utf8');

test('the generated parts of the manual are current', async () => {
  for (const [path, content] of await reference()) assert.ok(read(path) === content, `${path} is stale: npm run docs`);
});

test('the example settings are the defaults', async () => {
  assert.deepEqual(await loadSettings(packagePath('config/flowsift.yaml')), await loadSettings());
});

test('the manual explains every field of a record', async () => {
  const [record] = await classify(visit('10.0.0.1:50000', '100.64.0.1:443', 'example.com'));
  for (const field of Object.keys(record)) assert.ok(read('docs/records.md').includes(`\`${field}\``), field);
});
