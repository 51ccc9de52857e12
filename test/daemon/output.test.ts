import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, mkdirSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { describe, test } from 'node:test';
import { CLI, jsonLines, metricIn, RunningDaemon, scratch } from '../support/cli.js';
import { Namespace, skip, waitFor } from '../support/netns.js';

const RECORDS = 'flowsift_records_total';
const DEMO = ['--demo', '--workers', '1', '--set', 'flows.idle_timeout=1s'];
const SMALL_BUFFER = ['--set', 'records.buffer_size=64KiB'];

async function demo(t, args, namespace?) {
  const daemon = await RunningDaemon.start([...DEMO, ...args], namespace);
  t.after(() => daemon.child.kill('SIGKILL'));
  return daemon;
}

async function rises(daemon, name, labels = {}) {
  await daemon.reaches(name, (await daemon.metric(name, labels)) + 1, labels);
}

async function dropsAndGoesOn(daemon) {
  await rises(daemon, RECORDS, { result: 'dropped' });
  await rises(daemon, 'flowsift_packets_total');
  assert.equal((await daemon.get('/readyz')).status, 200);
}

function fifo(name) {
  execFileSync('mkfifo', [scratch(name)]);
  return scratch(name);
}

describe('the daemon outlives its outputs', { concurrency: true, timeout: 60_000 }, () => {
  test('a stalled reader, which then reads whole lines', async (t) => {
    const daemon = await demo(t, ['--flows', '-', ...SMALL_BUFFER]);
    await dropsAndGoesOn(daemon);
    const output = daemon.child.stdout.toArray();
    await rises(daemon, RECORDS, { result: 'written' });
    assert.equal(await daemon.stop(), 0);
    assert.ok(jsonLines(Buffer.concat(await output).toString()).length > 100);
  });

  test('a reader that is still stalled at SIGTERM', async (t) => {
    const daemon = await demo(t, ['--flows', '-', ...SMALL_BUFFER]);
    await dropsAndGoesOn(daemon);
    assert.equal(await daemon.stop(), 0);
  });

  test('a closed pipe', async (t) => {
    const daemon = await demo(t, ['--flows', '-']);
    daemon.child.stdout.destroy();
    await dropsAndGoesOn(daemon);
    assert.equal(await daemon.stop(), 0);
  });

  test('a named pipe whose readers come late and leave', async (t) => {
    const path = fifo('records.fifo');
    const daemon = await demo(t, ['--flows', path]);
    for (let round = 0; round < 2; round++) {
      await dropsAndGoesOn(daemon);
      const reader = spawn('head', ['-n', '3', path]);
      t.after(() => reader.kill());
      assert.equal(jsonLines(Buffer.concat(await reader.stdout.toArray()).toString()).length, 3);
    }
    assert.equal(await daemon.stop(), 0);
  });

  test('a disk that fills and is cleared holds whole lines only', { skip }, async (t) => {
    const namespace = new Namespace();
    t.after(() => namespace.close());
    const disk = scratch('disk');
    mkdirSync(disk);
    // The daemon has a mount namespace of its own, which the test reaches through /proc.
    const daemon = await demo(t, ['--flows', `${disk}/records`], namespace);
    const pid = String(daemon.child.pid);
    execFileSync('nsenter', ['--mount', '--target', pid, 'mount', '-t', 'tmpfs', '-o', 'size=1m', 'tmpfs', disk]);
    const inside = `/proc/${pid}/root${disk}`;
    writeFileSync(`${inside}/ballast`, Buffer.alloc(2 ** 20 - 8192));
    daemon.child.kill('SIGHUP');
    await dropsAndGoesOn(daemon);
    const file = openSync(`${inside}/records`, 'r');
    t.after(() => closeSync(file));
    rmSync(`${inside}/ballast`);
    await rises(daemon, RECORDS, { result: 'written' });
    assert.equal(await daemon.stop(), 0);
    const text = readFileSync(file, 'utf8');
    assert.ok(text.length > 8192 && jsonLines(text).length > 10);
  });

  test('half a line from a crash is not glued to the next', async (t) => {
    const path = scratch('torn.jsonl', '{"start":');
    const daemon = await demo(t, ['--flows', path]);
    await rises(daemon, 'flowsift_packets_total');
    assert.equal(await daemon.stop(), 0);
    const [torn, ...rest] = readFileSync(path, 'utf8').split('\n');
    assert.equal(torn, '{"start":');
    assert.ok(jsonLines(rest.join('\n')).length > 0);
  });

  for (const fault of ['stalled', 'closed']) {
    test(`a ${fault} standard error`, async (t) => {
      const path = fifo(`${fault}.fifo`);
      const filler = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
      const log = openSync(path, 'w');
      const child = spawn(process.execPath, [CLI, 'run', '--listen', '127.0.0.1:0', ...DEMO], {
        stdio: ['ignore', 'ignore', log],
      });
      const reader = spawn('head', ['-n', '1', path]);
      t.after(() => [child, reader].map((process) => process.kill('SIGKILL')));
      closeSync(log);
      const readerLeft = once(reader, 'exit');
      const [ready] = await once(createInterface({ input: reader.stdout }), 'line');
      await readerLeft;
      if (fault === 'closed') closeSync(filler);
      else assert.throws(() => Array.from({ length: 1 << 21 }, () => writeSync(filler, '\n')), { code: 'EAGAIN' });
      const scrape = async () => (await fetch(`${JSON.parse(ready).url}/metrics`)).text();
      for (const reloads of [1, 2]) {
        child.kill('SIGHUP');
        await waitFor('a reload', async () => metricIn(await scrape(), 'flowsift_signature_reloads_total') === reloads);
      }
      child.kill('SIGTERM');
      assert.deepEqual(await once(child, 'exit'), [0, null]);
    });
  }
});
