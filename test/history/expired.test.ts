import assert from 'node:assert/strict';
import { test } from 'node:test';
import { flowsift, jsonLines } from '../support/cli.js';
import { outlivedHistory } from '../support/outlived-history.js';

test('query says what expired flows leave out, and nothing when totals answer in full', async () => {
  const { folder } = await outlivedHistory([100, 2]);
  const ask = (...args: string[]) => flowsift(['query', '--history', folder, '--json', ...args]);
  const services = ask('--by', 'service');
  assert.deepEqual([jsonLines(services.stdout)[0].bytes, services.stderr], [2e6, '']);
  const hosts = ask('--by', 'host');
  assert.equal(jsonLines(hosts.stdout)[0].bytes, 1e6);
  assert.match(hosts.stderr, /the answer lacks .* have expired/);
  assert.match(ask('--sql', 'SELECT count(*) FROM flows').stderr, /have expired/);
});

test('totals cannot be set to go before their flows', () => {
  const { status, stderr } = flowsift(['check', '--set=history.max_age=7d', '--set=history.totals_max_age=1d']);
  assert.equal(status, 2);
  assert.match(stderr, /history\.totals_max_age is shorter than history\.max_age/);
});
