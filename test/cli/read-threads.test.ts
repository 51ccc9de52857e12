import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { campusTraffic } from '../../src/generator/campus.js';
import { writePcap } from '../../src/generator/index.js';
import { bytesOf } from '../../src/run/files/summary.js';
import { CLI, flowsift, jsonLines, scratch } from '../support/cli.js';
import { waitFor } from '../support/netns.js';

const FLOWS = 20_000;
const capture = scratch('threads.pcap');
writePcap(capture, campusTraffic({ flows: FLOWS, seconds: 3, seed: 2 }));
/** More elephants end at once than the record ring holds. */
const ALL_ELEPHANTS = ['--set', 'elephants.min_packets=1', '--set', 'flows.close_timeout=60s'];
const summaryOf = (args, input?) =>
  JSON.parse(flowsift(['read', '--json', '--set', 'cache.policy=off', ...ALL_ELEPHANTS, ...args], input).stdout);

test('a file, its gzip and a pipe give one summary, on any number of workers', () => {
  const packed = scratch('threads.pcap.gz', gzipSync(readFileSync(capture), { level: 1 }));
  const expected = summaryOf([capture, '--workers=1']);
  assert.equal(expected.elephants, FLOWS);
  assert.deepEqual(summaryOf([capture, '--workers=2']), expected);
  assert.deepEqual(summaryOf([packed, '--workers=3']), expected);
  assert.deepEqual(summaryOf(['-', '--workers=2'], readFileSync(capture)), expected);

  const sizes = jsonLines(flowsift(['read', capture, '--flows', '-', ...ALL_ELEPHANTS]).stdout).map(bytesOf);
  assert.deepEqual(expected.top_elephants.map(bytesOf), sizes.sort((a, b) => b - a).slice(0, 10));
});

for (const workers of ['--workers=1', '--workers=2']) {
  const skip = !existsSync('/proc/self/io') && 'it needs /proc';
  test(`Ctrl-C ends the input, and the report still comes, with ${workers}`, { skip }, async () => {
    const copies = 1000;
    const child = spawn(process.execPath, [CLI, 'read', '--json', workers, ...Array(copies).fill(capture)]);
    const bytesRead = () => Number(/rchar: (\d+)/.exec(readFileSync(`/proc/${child.pid}/io`, 'utf8'))[1]);
    const { size } = statSync(capture);
    await waitFor('the first copy to be read', () => bytesRead() > size);
    child.kill('SIGINT');
    const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    const { bytes } = JSON.parse(output);
    assert.equal(status, 0);
    assert.ok(bytes > 0 && bytes < (copies / 2) * size, `${bytes} bytes were read`);
  });
}

test("a worker's tables do not count towards V8's heap limit", () => {
  const probe = scratch(
    'probe.cjs',
    "process.on('exit', () => console.error(require('node:v8').getHeapStatistics().external_memory));",
  );
  const args = ['--require', probe, CLI, 'read', capture, '--workers=1'];
  const { stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  assert.ok(Number.parseInt(stderr, 10) < 12 * 2 ** 20, stderr);
});
