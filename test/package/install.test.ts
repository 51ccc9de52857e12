import assert from 'node:assert/strict';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../src/base/paths.js';
import { toPcap } from '../../src/generator/index.js';
import { isBindingBuilt } from '../../src/packets/capture/live/binding.js';
import { RunningDaemon, scratch } from '../support/cli.js';
import { visit } from '../support/pipeline.js';
import { attempt, installGlobally, installLocally, NO_COMPILER, repositoryCopy, succeed } from './projects.js';

const capture = scratch('visit.pcap', toPcap(visit('10.0.0.1:50000', '100.64.0.1:443', 'www.youtube.com')));
const BINDING = 'native/build/flowsift.node';

const PROGRAMS = {
  'import.mjs': `import { readFlows } from 'flowsift';
    for await (const record of readFlows(process.argv[2])) console.log(record.application);`,
  'require.cjs': `require('flowsift').summarise([process.argv[2]]).then((s) => console.log(s.applications[0].application));`,
};

const TYPED_PROGRAM = `import { type FlowRecord, readFlows, type Summary, summarise, UserError } from 'flowsift';
  export const summary: Promise<Summary> = summarise(['a.pcap'], { settings: { cache: { policy: 'off' } } });
  export const flows: AsyncIterable<FlowRecord> = readFlows('a.pcap', { workers: 2 });
  export const error: Error = new UserError('');
  // @ts-expect-error
  export const method: FlowRecord['method'] = 'guess';`;

async function commandClassifies({ folder, cli }, flags: string[] = []) {
  const { applications } = JSON.parse(await succeed(folder, [cli, 'read', capture, '--json', ...flags]));
  assert.deepEqual(
    applications.map((row) => row.application),
    ['youtube'],
  );
}

async function programsClassify({ folder }) {
  for (const [name, source] of Object.entries(PROGRAMS)) {
    writeFileSync(join(folder, name), source);
    assert.equal(await succeed(folder, [process.execPath, name, capture]), 'youtube\n');
  }
}

async function consoleIsServed({ cli, root }) {
  assert.match(readFileSync(join(root, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8'), /= preact [\s\S]*= uplot /);
  const daemon = await RunningDaemon.start(['--demo', '--workers=1'], undefined, cli);
  try {
    const page = await daemon.get('/');
    const assets = [...page.body.matchAll(/(?:href|src)="(.+?)"/g)].map(([, name]) => `/${name}`);
    assert.equal(assets.length, 3);
    for (const path of assets) assert.equal((await daemon.get(path)).status, 200, path);
  } finally {
    await daemon.stop();
  }
}

describe('the installed package', { concurrency: 2 }, () => {
  let gitUrl = '';
  let tarball = '';

  before(async () => {
    const repository = await repositoryCopy();
    gitUrl = `git+${pathToFileURL(repository)}`;
    symlinkSync(packagePath('node_modules'), join(repository, 'node_modules'));
    const [{ filename }] = JSON.parse(await succeed(repository, ['npm', 'pack', '--json'], NO_COMPILER));
    tarball = join(repository, filename);
  });

  test('from a git URL without a compiler, it reads, and `run` says what to install', async () => {
    const project = await installLocally('from git', [gitUrl], NO_COMPILER);
    await commandClassifies(project);
    await programsClassify(project);
    const { status, stderr } = await attempt(project.folder, [
      project.cli,
      'run',
      '-i',
      'lo',
      '--listen',
      '127.0.0.1:0',
    ]);
    assert.equal(status, 1);
    assert.match(stderr, /libpcap-dev.*node_modules\/flowsift\/scripts\/build-native\.mjs/);
    await succeed(project.folder, [process.execPath, join(project.root, 'scripts/build-native.mjs')]);
    assert.equal(existsSync(join(project.root, BINDING)), isBindingBuilt());
  });

  test('from a git URL, it installs globally with its libraries', async () => {
    const project = await installGlobally('global from git', [gitUrl], NO_COMPILER);
    await commandClassifies(project, ['--config', join(project.root, 'config/flowsift.yaml')]);
  });

  test('from the tarball, the install builds the binding wherever the checkout could', async () => {
    const project = await installGlobally('global from tarball', [tarball], { CXX: 'false' });
    await commandClassifies(project);
    assert.equal(existsSync(join(project.root, BINDING)), isBindingBuilt());
  });

  test('from the tarball with no scripts, it is whole and typed', async () => {
    const project = await installLocally('from tarball', [tarball, '--ignore-scripts']);
    const dist = join(project.root, 'dist');
    assert.ok(!existsSync(join(project.root, 'native/build')));
    assert.match(readFileSync(join(dist, 'THIRD-PARTY-LICENSES.txt'), 'utf8'), /commander[\s\S]*Permission is hereby/);
    await commandClassifies(project);
    await programsClassify(project);
    await consoleIsServed(project);

    const files = ['typed.mts', 'typed.cts'];
    for (const name of files) writeFileSync(join(project.folder, name), TYPED_PROGRAM);
    const tsc = [process.execPath, packagePath('node_modules/typescript/bin/tsc')];
    await succeed(project.folder, [...tsc, '--strict', '--noEmit', '--module', 'nodenext', ...files]);
  });
});
