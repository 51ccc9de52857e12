import assert from 'node:assert/strict';
import { test } from 'node:test';
import { settingsFrom } from '../../src/cli/commands/options.js';
import { scratch } from '../support/cli.js';

test('a list may be given with commas, in a flag or a file', async () => {
  const config = scratch('lists.yaml', 'signatures: { paths: "a, b" }\nnetworks:\n  named:\n    lab: 10.1.0.0/16,::1');
  const set = ['networks.campus=10.0.0.0/8, fc00::/7', 'owners.paths=a.csv,b.csv'];
  const { capture, networks, owners, signatures } = await settingsFrom({ config, set, interface: ['t0,t1', 't2'] });
  assert.deepEqual(capture.interfaces, ['t0', 't1', 't2']);
  assert.deepEqual(networks, { campus: ['10.0.0.0/8', 'fc00::/7'], named: { lab: ['10.1.0.0/16', '::1'] } });
  assert.deepEqual(owners.paths, ['a.csv', 'b.csv']);
  assert.deepEqual(signatures.paths, [scratch('a'), scratch('b')]);
});

test('a file with a comma in its name stays one file', async () => {
  const path = scratch('x,y.yaml', '[]');
  for (const flags of [
    { set: [`signatures.paths=${path}`] },
    { config: scratch('c', 'signatures:\n  paths: x,y.yaml') },
  ])
    assert.deepEqual((await settingsFrom(flags)).signatures.paths, [path]);
});
