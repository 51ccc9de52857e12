import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scratch } from '../support/cli.js';
import { Gateway, MEETING, MIB, OTHER, skip, VIDEO } from '../support/gateway.js';
import { waitFor } from '../support/netns.js';

for (const [rules, workers] of [
  ['queue.rules', '1'],
  ['balance.rules', '2'],
]) {
  test(`with ${rules}, downloads arrive whole and carry their mark`, { skip }, async (context) => {
    const gateway = await Gateway.for(context, rules);
    await gateway.start(['--queue', '0', '--workers', workers, '--set', 'inline.marks.youtube=17']);
    for (const [origin, mark, ipv6] of [
      [`http://${VIDEO}`, 17, false],
      [`https://${VIDEO}`, 17, false],
      [`https://${MEETING}`, 8, false],
      [`https://${VIDEO}`, 17, true],
    ] as const) {
      const download = () => gateway.download(origin, { ipv6 });
      const share = await gateway.share(`${mark}/0xff`, download, ipv6 ? 'ip6tables' : 'iptables');
      assert.ok(share > 0.9, `${origin}: ${share}`);
    }
  });
}

test('other mark bits are kept, and so is the mark of a flow with no entry', { skip }, async (context) => {
  const gateway = await Gateway.for(context, 'queue.rules');
  await gateway.mangle('-A PREROUTING -j MARK --set-mark 0x80005003');
  await gateway.start();
  assert.ok((await gateway.share('0x80005010', () => gateway.download(`https://${VIDEO}`))) > 0.9);
  assert.equal(await gateway.share('0x80005003', () => gateway.download(`http://${OTHER}`, { bytes: 20_000 })), 1);
});

test('a cache hit marks the SYN', { skip }, async (context) => {
  const gateway = await Gateway.for(context, 'queue.rules');
  await gateway.start(['--set', 'cache.policy=trusting']);
  const syns = await gateway.count('-p tcp --syn -m mark --mark 16/0xff', { link: 'wan' });
  for (const expected of [0, 1]) {
    await gateway.download(`https://${VIDEO}`);
    assert.equal((await syns()).packets, expected);
  }
});

test('SIGHUP changes the mark of a living flow, unless the file is broken', { skip }, async (context) => {
  const gateway = await Gateway.for(context, 'queue.rules');
  const settings = (marks) => scratch('reload.yaml', `workers: 1\ninline: { queue: 0, marks: { ${marks} } }`);
  const daemon = await gateway.start([], settings('youtube: 16'));
  const before = await gateway.count('-m mark --mark 16/0xff');
  const after = await gateway.count('-m mark --mark 24/0xff');
  const download = gateway.download(`https://${VIDEO}`, { bytes: 16 * MIB, pauseMs: 15 });
  await waitFor('the first mark', async () => (await before()).bytes > 0);
  settings('youtube: 24');
  daemon.child.kill('SIGHUP');
  await download;
  assert.ok((await after()).bytes > MIB);

  settings('yuotube: 16');
  daemon.child.kill('SIGHUP');
  await daemon.event('reload_failed');
  assert.ok((await gateway.share('24/0xff', () => gateway.download(`https://${VIDEO}`))) > 0.9);
});

test('datagrams keep their order', { skip }, async (context) => {
  const gateway = await Gateway.for(context, 'balance.rules');
  const daemon = await gateway.start(['--workers', '2']);
  const { numbers } = await gateway.echo(100, 100);
  assert.deepEqual(numbers, [...Array(10_000).keys()]);
  assert.equal(await daemon.reaches('flowsift_inline_packets_total', 20_000), 20_000);
});
