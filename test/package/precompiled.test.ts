import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { campusTraffic, writePcap } from '../../src/generator/index.js';
import { scratch } from '../support/cli.js';

const capture = scratch('campus.pcap');
writePcap(capture, campusTraffic({ flows: 500, seconds: 3, seed: 1 }));

const { dependencies } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));

/** Like an installed package, the copy has no `devDependencies`. Without `hasParser` it has no YAML library either. */
function packageCopy(name, { hasParser }) {
  for (const part of ['package.json', 'dist', 'config'])
    cpSync(packagePath(part), scratch(`${name}/${part}`), { recursive: true });
  for (const library of Object.keys(dependencies).filter((library) => hasParser || library !== 'yaml')) {
    const link = scratch(`${name}/node_modules/${library}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(packagePath(`node_modules/${library}`), link);
  }
  return scratch(name);
}

function applicationsFoundBy(root) {
  const args = [`${root}/dist/cli.js`, 'read', capture, '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env: {} });
  assert.equal(status, 0, stderr);
  return new Set(JSON.parse(stdout).applications.map(({ application }) => application));
}

test('the compiled signatures are used in a package that was moved', () => {
  assert.ok(applicationsFoundBy(packageCopy('moved', { hasParser: false })).has('youtube'));
});

test('an edit of a built-in file takes effect, though its size stays the same', () => {
  const root = packageCopy('edited', { hasParser: true });
  const path = `${root}/config/signatures/applications/video.yaml`;
  writeFileSync(path, readFileSync(path, 'utf8').replace('application: youtube\n', 'application: renamed\n'));
  const found = applicationsFoundBy(root);
  assert.deepEqual([found.has('renamed'), found.has('youtube')], [true, false]);
});

test('the applications of third-party-web outlast an edit of a built-in file', () => {
  const root = packageCopy('commented', { hasParser: true });
  const check = () => spawnSync(process.execPath, [`${root}/dist/cli.js`, 'check'], { encoding: 'utf8', env: {} });
  const before = check().stdout;
  assert.match(before, /\d applications/);
  writeFileSync(`${root}/config/signatures/applications/video.yaml`, '# A comment.\n', { flag: 'a' });
  assert.equal(check().stdout, before);
});

test('compiled signatures that a build left unfinished are not used', () => {
  const root = packageCopy('unfinished', { hasParser: true });
  rmSync(`${root}/dist/built-in.sources`);
  writeFileSync(`${root}/dist/built-in.image.bin`, 'of another build');
  assert.ok(applicationsFoundBy(root).has('youtube'));
});
