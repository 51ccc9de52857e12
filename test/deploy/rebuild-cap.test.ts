import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { scratch } from '../support/cli.js';

test('the advised command asks npm to rebuild a cap that this Node.js cannot load', () => {
  for (const folder of ['native', 'bin', 'node_modules/cap/build/Release'])
    mkdirSync(scratch(folder), { recursive: true });
  cpSync(packagePath('scripts'), scratch('scripts'), { recursive: true });
  scratch('node_modules/cap/build/Release/cap.node', 'built for another release');
  chmodSync(scratch('bin/npm', `#!/bin/sh\necho "$CXXFLAGS $*" > '${scratch('asked')}'\n`), 0o755);
  spawnSync(process.execPath, [scratch('scripts/build-native.mjs')], { env: { PATH: scratch('bin') } });
  assert.match(readFileSync(scratch('asked'), 'utf8'), /-DNDEBUG rebuild cap/);
});
