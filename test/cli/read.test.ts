import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { VERSION } from '../../src/base/version.js';
import { progressLine } from '../../src/cli/commands/terminal.js';
import { campusTraffic } from '../../src/generator/campus.js';
import { writePcap } from '../../src/generator/index.js';
import { CLI, flowsift, jsonLines, scratch } from '../support/cli.js';
import { classify } from '../support/pipeline.js';

const truth = [];
const capture = scratch('campus.pcap');
writePcap(capture, campusTraffic({ flows: 3000, seconds: 30, seed: 1, onFlow: (flow) => truth.push(flow) }));
const AS_BY_DEFAULT = { 'flows.max': 500_000, 'flows.max_openings': 4096, 'cache.max_entries': 262_144 };
const sum = (items, read) => items.reduce((total, item) => total + read(item), 0);

test('--json counts every packet, byte and flow', () => {
  const { packets, bytes, flows } = JSON.parse(flowsift(['read', capture, '--json']).stdout);
  assert.deepEqual(
    [packets, bytes, flows],
    [sum(truth, (flow) => flow.packets), sum(truth, (flow) => flow.bytes), 3000],
  );
});

test('any number of workers gives the same records, and the elephants of exact counting', () => {
  const options = [
    '--flows',
    '-',
    '--set',
    'cache.policy=off',
    '--set',
    'elephants.min_packets=100',
    '--set',
    'elephants.interval=1h',
  ];
  const [one, two, four] = ['1', '2', '4'].map(
    (workers) => flowsift(['read', capture, '--workers', workers, ...options]).stdout,
  );
  for (const many of [two, four]) assert.deepEqual(many.split('\n').sort(), one.split('\n').sort());
  const records = jsonLines(one);
  const large = records.filter((record) => record.client_packets + record.server_packets >= 100);
  assert.ok(large.length > 0);
  assert.deepEqual(
    records.filter((record) => record.elephant),
    large,
  );
  const names = (flows) => flows.flatMap((flow) => flow.hostname || []).sort();
  assert.deepEqual(names(records), names(truth));
});

test('the bundle gives the records that the source does', async () => {
  const frames = [...campusTraffic({ flows: 3000, seconds: 30, seed: 1 })];
  const { stdout } = flowsift(['read', capture, '--flows', '-']);
  const records = jsonLines(stdout).sort((a, b) => a.start.localeCompare(b.start));
  assert.deepEqual(records, await classify(frames, AS_BY_DEFAULT));
});

test('the table lists services, applications and elephants', () => {
  const { stdout, stderr } = flowsift(['read', capture, '--set', 'elephants.min_packets=100']);
  assert.match(stdout, /3,000 flows\n\nSERVICE .*SHARE\n/);
  assert.match(stdout, /^quiet-college\.example +site/m);
  assert.match(stdout, /^youtube +(tls|quic) +video/m);
  assert.match(stdout, /Top elephants, of \d+\nCLIENT/);
  assert.equal(stderr, '');
});

test('--flows writes a file beside the summary, and never over a capture', () => {
  const path = scratch('flows.jsonl', 'old\n');
  assert.equal(JSON.parse(flowsift(['read', capture, '--flows', path, '--json']).stdout).flows, 3000);
  assert.equal(jsonLines(readFileSync(path, 'utf8')).length, 3000);
  assert.match(flowsift(['read', capture, '--flows', capture]).stderr, /would overwrite a capture/);
});

test('the progress bar shows the share, or only the amount for a pipe', () => {
  assert.equal(progressLine(5e8, 1e9, 2), '[###############---------------]  50%  500 MB, 250 MB/s');
  assert.equal(progressLine(5e8, null, 2), '500 MB, 250 MB/s');
});

test('--version, and --help with examples', () => {
  assert.equal(flowsift(['--version']).stdout, `${VERSION}\n`);
  for (const command of [[], ['run'], ['read'], ['check'], ['devices']]) {
    assert.match(flowsift([...command, '--help']).stdout, /Examples:\n {2}flowsift/);
  }
});

test('--help does not fail when its reader has left', async () => {
  const child = spawn(process.execPath, [CLI, 'read', '--help']);
  child.stdout.destroy();
  assert.deepEqual(await once(child, 'exit'), [0, null]);
});

test('check passes good files', () => {
  const mine = scratch('mine.yaml', '- application: portal\n  category: campus\n  domains: [portal.example]\n');
  const { status, stdout } = flowsift(['check', mine]);
  assert.equal(status, 0);
  assert.match(stdout, /\d+ protocols, [\d,]+ applications/);
});

const broken = scratch('broken.yaml', '- application: portal\n  category: campus\n  domain: [portal.example]\n');
for (const [args, status, message] of [
  [['read', scratch('absent.pcap')], 1, /absent\.pcap: no such file/],
  [['read', broken], 1, /broken\.yaml/],
  [['read', capture, '--workers', '0'], 2, /--workers: workers: expected auto or a whole number/],
  [['read', capture, '--flows', scratch('absent/flows.jsonl')], 1, /cannot write .*no such file or folder/],
  [['read', capture, '--flows', '-', '--json'], 2, /both write to standard output/],
  [['read'], 2, /missing required argument/],
  [['check', broken], 2, /broken\.yaml:3: .*did you mean "domains"/],
  [['check', '-c', scratch('absent.yaml')], 2, /cannot read .*absent\.yaml/],
  [['run'], 2, /no interface to capture on/],
  [['run', '-i', 'absent0', '--listen', '127.0.0.1:0'], 1, /absent0/],
] as const) {
  test(`one line and exit ${status} for ${message}`, () => {
    const result = flowsift([...args]);
    assert.match(result.stderr, message);
    assert.deepEqual([result.status, result.stdout, result.stderr.split('\n').length], [status, '', 2]);
  });
}
