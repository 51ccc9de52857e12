import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cacheReply } from '../../src/serve/api/cache.js';
import { start, visit } from '../support/pipeline.js';

test('a cache look-up needs no transport', async () => {
  const run = await start({}, true);
  run.feed(visit('10.0.0.1:2000', '100.64.0.1:443', 'www.youtube.com', 0));
  const lookUp = (port: number) => cacheReply(run.shared, new URLSearchParams(`address=100.64.0.1&port=${port}`));
  const { transport, application } = JSON.parse(lookUp(443).body);
  assert.deepEqual([transport, application, lookUp(444).status], ['tcp', 'youtube', 404]);
});
