import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { skip } from '../support/netns.js';

const STUDY = `
  import { Namespace } from '${new URL('../support/netns.ts', import.meta.url)}';
  const namespace = new Namespace();
  namespace.spawn('sh', ['-c', 'echo ' + namespace.name + '; exec sleep 60'], { stdio: 'inherit' });
`;

for (const [signal, code] of [
  ['SIGINT', 130],
  ['SIGTERM', 143],
] as const) {
  test(`${signal} leaves no namespace, and nothing that ran in one`, { skip, timeout: 30_000 }, async () => {
    const study = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', STUDY]);
    const name = String(await once(study.stdout, 'data')).trim();
    const isListed = () => execFileSync('ip', ['netns', 'list'], { encoding: 'utf8' }).includes(name);
    assert.ok(isListed());
    study.kill(signal);
    // The output closes only when `sleep`, which shares it, has gone too.
    const [status] = await once(study, 'close');
    assert.deepEqual([status, isListed()], [code, false]);
  });
}
