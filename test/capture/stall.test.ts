import assert from 'node:assert/strict';
import { closeSync, openSync, readFileSync, readSync, writeSync } from 'node:fs';
import { test } from 'node:test';
import { udp } from '../../src/generator/index.js';
import { StallDetector } from '../../src/packets/capture/live/stall.js';
import { RunningDaemon } from '../support/cli.js';
import { skip, Testbed, waitFor } from '../support/netns.js';

/** Where `block_status` is in `struct tpacket_block_desc`. */
const BLOCK_STATUS = 8;

const datagrams = (count) =>
  Array.from({ length: count }, (_, n) => udp(`10.0.0.1:${1000 + n}`, '100.64.0.1:9').client('x').frames[0]);

/** Gives the first block of the daemon's ring back to the kernel unread, so that its reader waits for ever. */
async function loseFirstBlock(pid) {
  const [, start] = /^(\w+)-.* socket:/m.exec(readFileSync(`/proc/${pid}/maps`, 'utf8'));
  const at = Number.parseInt(start, 16) + BLOCK_STATUS;
  const memory = openSync(`/proc/${pid}/mem`, 'r+');
  const status = Buffer.alloc(4);
  await waitFor('the block', () => readSync(memory, status, 0, 4, at) && status.some(Boolean));
  writeSync(memory, Buffer.alloc(4), 0, 4, at);
  closeSync(memory);
}

async function expectRecovery(daemon, bed, link, lost) {
  assert.equal((await daemon.event('interface_stalled')).interface, link);
  assert.deepEqual(await daemon.get('/readyz'), { status: 503, body: `capture on ${link} has stalled\n` });
  assert.equal(await daemon.reaches('flowsift_capture_dropped_packets_total', lost), lost);
  await bed.replay(datagrams(70));
  assert.equal(await daemon.reaches('flowsift_packets_total', 70), 70);
  await waitFor('/readyz to answer 200', async () => (await daemon.get('/readyz')).status === 200);
  assert.equal(await daemon.metric('flowsift_capture_stalls_total', { interface: link }), 1);
  assert.equal(JSON.parse((await daemon.get('/api/status')).body).interfaces[0].stalls, 1);
}

test('a socket that has frames and gives none is reported and opened again, and they count as dropped', {
  skip,
}, async (t) => {
  const bed = new Testbed();
  t.after(() => bed.close());
  const daemon = await RunningDaemon.start(['-i', 'mirror0', '--workers', '1'], bed.receiver);
  daemon.child.kill('SIGSTOP');
  await waitFor('the stop', () => /State:\tT/.test(readFileSync(`/proc/${daemon.child.pid}/status`, 'utf8')));
  await bed.replay(datagrams(300), { pps: 3000 });
  await loseFirstBlock(daemon.child.pid);
  daemon.child.kill('SIGCONT');
  await expectRecovery(daemon, bed, 'mirror0', 300);
});

test('cap, which a brief outage of a link without a carrier silences, is opened again', { skip }, async (t) => {
  const bed = new Testbed();
  t.after(() => bed.close());
  const daemon = await RunningDaemon.start(['-i', 'lo', '--set', 'capture.backend=cap'], bed.receiver);
  daemon.child.kill('SIGSTOP');
  for (const state of ['down', 'up']) bed.receiver.ip(`link set lo ${state}`);
  daemon.child.kill('SIGCONT');
  await daemon.reaches('flowsift_capture_stalls_total', 1);
  await daemon.reaches('flowsift_capture_dropped_packets_total', 1);
  await daemon.reaches('flowsift_packets_total', (await daemon.metric('flowsift_packets_total')) + 20);
});

/** The frames that the detector finds stuck after `seconds` of checks, where `countsAt` gives a socket's counts. */
function stuckAfter(seconds, countsAt) {
  const detector = new StallDetector();
  return Array.from({ length: 4 * seconds + 1 }, (_, n) => detector.check([countsAt(n)], 250 * n)).at(-1);
}

test('only a reader that asks and gets nothing has stalled', () => {
  assert.equal(
    stuckAfter(3, (n) => ({ queued: 9, read: 4, emptyReads: n })),
    5,
  );
  assert.equal(
    stuckAfter(2, (n) => ({ queued: 9, read: 4, emptyReads: n })),
    0,
    'too soon',
  );
  assert.equal(
    stuckAfter(9, (n) => ({ queued: 4, read: 4, emptyReads: n })),
    0,
    'a silent link',
  );
  assert.equal(
    stuckAfter(9, () => ({ queued: 9, read: 4, emptyReads: 7 })),
    0,
    'a dead worker',
  );
  assert.equal(
    stuckAfter(9, (n) => ({ queued: 9 * n + 1, read: n, emptyReads: n })),
    0,
    'a slow worker',
  );
  assert.equal(
    stuckAfter(9, (n) => ({ queued: n < 36 ? 4 : 5, read: 4, emptyReads: n })),
    0,
    'a frame after a silence',
  );
});
