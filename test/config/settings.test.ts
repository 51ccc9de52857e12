import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { loadSettings, parseOverride } from '../../src/base/settings/settings.js';
import { scratch } from '../support/cli.js';

const set = async (...assignments) => loadSettings(undefined, await Promise.all(assignments.map(parseOverride)));

test('values are read in their units, and one item stands for a list', async () => {
  const settings = await set(
    'elephants.interval=2m',
    'elephants.share=0.5%',
    'capture.buffer_size=1MiB',
    'signatures.paths=a.yaml',
    'capture.interfaces=[a, b]',
    'metrics.listen=[::1]:9000',
    'capture.filter=tcp[13] & 2 != 0',
    'cache.max_entries=unlimited',
  );
  assert.equal(settings.elephants.interval, 120);
  assert.equal(settings.elephants.share, 0.005);
  assert.equal(settings.capture.buffer_size, 2 ** 20);
  assert.deepEqual(settings.signatures.paths, ['a.yaml']);
  assert.deepEqual(settings.capture.interfaces, ['a', 'b']);
  assert.deepEqual(settings.metrics.listen, { host: '::1', port: 9000 });
  assert.equal(settings.capture.filter, 'tcp[13] & 2 != 0');
  assert.equal(settings.cache.max_entries, 2 ** 22);
});

test('--set wins over the file, whose paths are relative to it', async () => {
  const path = scratch('a.yaml', 'cache:\n  policy: off\n  alpha: 0.5\nflows:\nsignatures:\n  paths: [mine]\n');
  const settings = await loadSettings(path, [await parseOverride('cache.alpha=0.7')]);
  assert.deepEqual([settings.cache.policy, settings.cache.alpha], ['off', 0.7]);
  assert.deepEqual(settings.signatures.paths, [join(dirname(path), 'mine')]);
});

test('an empty file gives the defaults', async () => {
  assert.deepEqual(await loadSettings(scratch('empty.yaml', '# nothing\n')), await loadSettings());
});

for (const [text, message] of [
  ['cache:\n  polcy: off\n', /bad\.yaml:2: unknown key "cache\.polcy"; did you mean "policy"\?/],
  ['elefants:\n  beta: 1\n', /bad\.yaml:1: unknown key "elefants"; did you mean "elephants"\?/],
  [
    'cache:\n  policy: verifed\n',
    /:2: cache\.policy: expected one of verified, trusting, off.*did you mean "verified"/,
  ],
  ['networks:\n  campus:\n    - 10.0.0.0/8\n    - 10.0.0.0/33\n', /:4: networks\.campus: expected a prefix/],
  ['flows:\n  idle_timeout: soon\n', /:2: flows\.idle_timeout: expected whole seconds/],
  ['workers: 1\nworkers: 2\n', /:2: the key "workers" is given twice/],
  ['cache:\n\tpolicy: off\n', /:2: not valid YAML/],
  ['- application: x\n', /settings are a mapping/],
  ['elephants: { entries: 8, landmark: 8 }\n', /landmark must be less than/],
] as const) {
  test(`a bad file is refused with ${message}`, () =>
    assert.rejects(loadSettings(scratch('bad.yaml', text)), { message, exitCode: 2 }));
}

test('a bad --set is named', async () => {
  await assert.rejects(set('cache.polcy=off'), /--set cache\.polcy=off: unknown key .* did you mean "policy"/);
  await assert.rejects(set('cache.policy'), /write KEY=VALUE/);
  await assert.rejects(set('__proto__.x=1'), /unknown key/);
});
