import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { concat, le32, tcp, toPcap, toPcapng } from '../../src/generator/index.js';
import { Frame } from '../../src/packets/capture/batch.js';
import { CaptureReader, FileSource, MemoryInput, planFiles } from '../../src/packets/capture/file/index.js';

const { frames } = tcp('10.0.0.1:50000', '100.64.0.1:80', { gap: 333_333 }).handshake().client('hello').close();
const folder = mkdtempSync(join(tmpdir(), 'flowsift-'));
after(() => rmSync(folder, { recursive: true }));

function file(name, data) {
  writeFileSync(join(folder, name), data);
  return join(folder, name);
}

function drain(source) {
  const found = [];
  while (source.read()) {
    const { index, data, count } = source.batch;
    for (let at = 0; at < count * Frame.Stride; at += Frame.Stride) {
      const [start, captured] = [index[at + Frame.Offset], index[at + Frame.Captured]];
      assert.ok(captured >= 0 && start + captured <= data.length && index[at + Frame.Wire] >= captured);
      const time = index[at + Frame.Seconds] * 1e6 + index[at + Frame.Micros];
      found.push({ time, data: data.slice(start, start + captured) });
    }
  }
  return found;
}

function parse(data, step) {
  const reader = new CaptureReader('a.cap', new MemoryInput(data, step));
  return { found: drain(reader), problem: reader.problem };
}

for (const write of [toPcap, toPcapng]) {
  test(`${write.name}: every byte order and resolution, joined, in pieces of any size`, () => {
    const variants = [{}, { bigEndian: true }, { nanoseconds: true }, { bigEndian: true, nanoseconds: true }];
    const data = concat(...variants.map((options) => write(frames, options)));
    const found = variants.flatMap(() => frames);
    for (const step of [1, 7, data.length]) assert.deepEqual(parse(data, step), { found, problem: undefined });
  });

  test(`${write.name}: a cut at any byte keeps all before it`, () => {
    const data = write(frames);
    const ends = frames.map((_, i) => write(frames.slice(0, i + 1)).length);
    for (let cut = 4; cut < data.length; cut++) {
      const { found, problem } = parse(data.subarray(0, cut));
      assert.deepEqual(found, frames.slice(0, ends.filter((end) => end <= cut).length));
      if (found.length > 0) assert.equal(problem?.fatal, ends.includes(cut) ? undefined : false);
    }
  });

  test(`${write.name}: a 4 GB length is refused at its offset`, () => {
    const data = write(frames);
    const { found, problem } = parse(concat(data, le32(6), le32(-4), le32(-4), le32(-4)));
    assert.deepEqual(found, frames);
    assert.ok(problem.fatal);
    assert.match(problem.message, new RegExp(`a.cap is damaged at byte ${data.length}:`));
  });

  test(`${write.name}: a frame longer than the window`, () => {
    const long = [...frames, { time: 5, data: new Uint8Array(400_000).fill(7) }, ...frames];
    assert.deepEqual(parse(write(long)).found, long);
  });

  test(`${write.name}: changed bytes never throw or point outside the buffer`, () => {
    const changes = fc.array(fc.tuple(fc.nat(write(frames).length - 1), fc.nat(255)));
    const survives = (list) => {
      const data = write(frames);
      for (const [at, value] of list) data[at] = value;
      return parse(data).problem?.message.startsWith('a.cap ') ?? true;
    };
    fc.assert(fc.property(changes, survives), { seed: 1, numRuns: 500 });
  });
}

test('plain, bad, gzip and cut gzip files are read as one stream', async () => {
  const packed = gzipSync(toPcapng(frames));
  const contents = [toPcap(frames), gzipSync('not a capture'), packed.subarray(0, -4), packed];
  const plan = planFiles(contents.map((data, i) => file(`part${i}`, data)));
  const spec = plan.addReader();
  await plan.relay();
  const fatal = [];
  const source = new FileSource(structuredClone(spec), (problem) => fatal.push(problem.fatal));
  assert.deepEqual(drain(source), [...frames, ...frames, ...frames]);
  assert.deepEqual(fatal, [true, false]);
  assert.equal(plan.bytesRead(), plan.totalBytes);
});

test('a slow pipe delivers what has arrived, and stop ends it', async () => {
  const path = join(folder, 'fifo');
  execFileSync('mkfifo', [path]);
  const plan = planFiles([path]);
  const writer = openSync(path, 'r+');
  const spec = plan.addReader();
  const relaying = plan.relay();
  writeSync(writer, toPcap(frames));
  while (plan.bytesRead() === 0) await sleep(5);
  const source = new FileSource(spec, assert.fail);
  assert.ok(source.read());
  assert.equal(source.batch.count, frames.length);
  plan.stop();
  await relaying;
  assert.equal(source.read(), false);
  closeSync(writer);
});

test('what cannot be read is named before any work starts', () => {
  assert.throws(() => planFiles([join(folder, 'absent')]), /absent: no such file/);
  assert.throws(() => planFiles([folder]), /it is a folder/);
  assert.throws(() => planFiles([file('empty', '')]), /empty is empty/);
  assert.throws(() => planFiles([file('text', 'hello')]), /text is not a pcap/);
});
