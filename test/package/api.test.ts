import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { toPcap } from '../../src/generator/index.js';
import { type FlowRecord, readFlows, summarise, UsageError, UserError } from '../../src/index.js';
import { flowsift, jsonLines, scratch } from '../support/cli.js';
import { visit } from '../support/pipeline.js';

const visits = (count: number) =>
  toPcap(
    Array.from({ length: count }, (_, n) => visit(`10.0.0.1:${10000 + n}`, '100.64.0.1:443', 'example.com', n)).flat(),
  );
const bytes = visits(20);
const capture = scratch('visits.pcap', bytes);

test('the records and the summary are those of the command', async () => {
  const records: FlowRecord[] = [];
  for await (const record of readFlows([capture])) records.push(record);
  assert.equal(records.length, 20);
  assert.deepEqual(records, jsonLines(flowsift(['read', capture, '--flows', '-']).stdout));
  assert.deepEqual(await summarise(capture), JSON.parse(flowsift(['read', capture, '--json']).stdout));
});

test('settings add to those of the file, and win', async () => {
  const config = scratch('off.yaml', 'cache: { policy: "off" }');
  const hits = async (cache) => (await summarise(capture, { config, settings: { cache } })).cache.hits;
  assert.equal(await hits({ alpha: 0.5 }), 0);
  assert.ok((await hits({ policy: 'trusting' })) > 0);
});

test("errors are exceptions with the command's messages", async () => {
  for (const path of [scratch('missing.pcap'), scratch('text.pcap', 'this is not a capture at all')]) {
    const error = await summarise([capture, path]).catch((error) => error);
    assert.ok(error instanceof UserError);
    assert.equal(`flowsift: ${error.message}\n`, flowsift(['read', capture, path]).stderr);
  }
  await assert.rejects(summarise([]), UsageError);
  await assert.rejects(readFlows(capture, { workers: 0 }).next(), /options\.workers/);
  await assert.rejects(summarise(capture, { settings: { cache: { polcy: 'off' } } }), /options\.settings.*policy/);
});

test('a file that ends inside a packet is a warning', async () => {
  const warnings: string[] = [];
  const { flows } = await summarise(scratch('cut.pcap', bytes.subarray(0, -5)), {
    onWarning: (text) => warnings.push(text),
  });
  assert.equal(flows, 20);
  assert.match(warnings.join(), /cut\.pcap/);
});

test('a file whose frames are skipped is a warning', async () => {
  const warnings: string[] = [];
  const usb = Buffer.from(bytes);
  usb.writeUInt32LE(189, 20);
  await summarise(scratch('usb.pcap', usb), { onWarning: (text) => warnings.push(text) });
  assert.match(warnings.join(), /usb\.pcap: .* link type 189/);
});

test('leaving the loop ends the workers, and the process is as it was', () => {
  const program = `(async () => {
    const workers = [];
    process.on('worker', (worker) => workers.push(worker));
    const state = () => JSON.stringify([require('v8').cachedDataVersionTag(), process.eventNames(), process.exitCode]);
    const before = state();
    for await (const record of require(process.argv[1]).readFlows(process.argv[2], { workers: 2 })) break;
    console.log(workers.map((worker) => worker.threadId).join(), state() === before);
  })()`;
  const args = ['-e', program, packagePath('dist/index.js'), scratch('many.pcap', visits(3000))];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 60_000 });
  assert.deepEqual({ stdout, stderr, status }, { stdout: '-1,-1 true\n', stderr: '', status: 0 });
});
