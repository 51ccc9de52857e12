import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { packagePath } from '../../src/paths.js';

const studies = readdirSync(packagePath('bench'), { withFileTypes: true }).filter((entry) => entry.isDirectory());

for (const { name } of studies) {
  test(`the ${name} study loads`, () => {
    const args = ['--import', 'tsx', packagePath(`bench/${name}/main.ts`), '--help'];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    assert.equal(status, 0, stderr);
    assert.match(stdout, /^Usage: /);
  });
}
