import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Gateway, MIB, skip, VIDEO } from '../support/gateway.js';
import { waitFor } from '../support/netns.js';

const QUEUE_LENGTH = 4096;

for (const signal of ['SIGKILL', 'SIGTERM'] as const) {
  test(`downloads survive ${signal} in mid-transfer`, { skip }, async (context) => {
    const gateway = await Gateway.for(context, 'queue.rules');
    const daemon = await gateway.start();
    const marked = await gateway.count('-m mark --mark 16/0xff');
    const unmarked = await gateway.count('-m mark --mark 0/0xff');
    const options = { bytes: 12 * MIB, pauseMs: 10 };
    const downloads = ['http', 'https'].map((scheme) => gateway.download(`${scheme}://${VIDEO}`, options));
    await waitFor('marked bytes', async () => (await marked()).bytes > MIB);
    daemon.child.kill(signal);
    await Promise.all(downloads);
    assert.ok((await unmarked()).bytes > MIB, 'the downloads went on without the daemon');
    if (signal === 'SIGTERM') assert.equal(await daemon.stop(), 0);

    await gateway.start();
    assert.ok((await gateway.share('16/0xff', () => gateway.download(`https://${VIDEO}`))) > 0.9);
  });
}

test('traffic passes the full queue of a frozen daemon', { skip }, async (context) => {
  const gateway = await Gateway.for(context, 'queue.rules');
  const daemon = await gateway.start();
  const datagrams = await gateway.count('-p udp', { link: 'wan' });
  daemon.child.kill('SIGSTOP');
  await gateway.flood(QUEUE_LENGTH + 100);
  assert.equal((await gateway.queue()).waiting, QUEUE_LENGTH);
  assert.equal(await gateway.share('0/0xff', () => gateway.download(`https://${VIDEO}`)), 1);

  daemon.child.kill('SIGCONT');
  await waitFor('every datagram', async () => (await datagrams()).packets === QUEUE_LENGTH + 100);
  assert.ok((await gateway.share('16/0xff', () => gateway.download(`https://${VIDEO}`))) > 0.9);
});

test('a stop accepts what the queue holds', { skip }, async (context) => {
  const gateway = await Gateway.for(context, 'queue.rules');
  const daemon = await gateway.start();
  const datagrams = await gateway.count('-p udp', { link: 'wan' });
  daemon.child.kill('SIGSTOP');
  await gateway.flood(2000);
  const stopped = daemon.stop();
  daemon.child.kill('SIGCONT');
  assert.equal(await stopped, 0);
  assert.equal((await datagrams()).packets, 2000);
});
