import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { scratch } from '../support/cli.js';
import { example, Gateway, MIB, needs, OTHER, skip, VIDEO } from '../support/gateway.js';
import { waitFor } from '../support/netns.js';

const LINK_MBITS = 100;
const VIDEO_RATE = 20e6;

const skipFor = (rules: string) => skip || (rules.endsWith('.nft') && needs('nft'));

for (const rules of ['classify.rules', 'classify.nft']) {
  test(`htb.sh with ${rules} holds video to its rate, and nothing else`, { skip: skipFor(rules) }, async (context) => {
    const gateway = await Gateway.for(context, 'queue.rules', rules);
    await gateway.router.run('sh', [example('htb.sh'), 'lan', `${LINK_MBITS}`]);
    await gateway.start();
    const [video, other] = await Promise.all([
      gateway.download(`https://${VIDEO}`, { bytes: 4 * MIB }),
      gateway.download(`https://${OTHER}`, { bytes: 12 * MIB }),
    ]);
    context.diagnostic(`video ${video} bit/s, other ${other} bit/s`);
    assert.ok(video < VIDEO_RATE * 1.15, `video ran at ${video} bit/s`);
    assert.ok(other > VIDEO_RATE * 1.3, `the other download ran at ${other} bit/s`);
  });
}

for (const rules of ['offload.rules', 'offload.nft']) {
  test(`with ${rules}, a labelled flow leaves the queue and keeps its mark`, {
    skip: skipFor(rules),
  }, async (context) => {
    const gateway = await Gateway.for(context, rules);
    // This does the work of queue.nft, which not every kernel can load.
    const queue = '-A FORWARD -m mark ! --mark 0x100/0x100 -j NFQUEUE --queue-num 0 --queue-bypass';
    if (rules === 'offload.nft') await gateway.mangle(queue);
    const daemon = await gateway.start(['--set', 'inline.offload=true']);
    const forwarded = await gateway.count('-p tcp');
    for (const scheme of ['http', 'https']) {
      const download = () => gateway.download(`${scheme}://${VIDEO}`, { bytes: 16 * MIB, pauseMs: 2 });
      assert.ok((await gateway.share('0x110/0x1ff', download)) > 0.9, scheme);
    }
    const { total } = await gateway.queue();
    assert.ok(total < (await forwarded()).packets / 4, `${total} packets were queued`);
    await daemon.reaches('flowsift_inline_offloads_total', 2);
  });
}

test('the one privilege of the drop-in is enough', { skip: skip || needs('setpriv') }, async (context) => {
  const gateway = await Gateway.for(context, 'queue.rules');
  const capability = /^CapabilityBoundingSet=CAP_(.+)/m.exec(readFileSync(example('inline.conf'), 'utf8'))?.[1];
  const run = [process.execPath, packagePath('dist/cli.js'), 'run', '--config', example('flowsift.yaml')];
  gateway.router.spawn('setpriv', [`--bounding-set=-all,+${capability?.toLowerCase()}`, ...run], { stdio: 'ignore' });
  await waitFor('the queue to be bound', async () => (await gateway.queue()).total >= 0);
  assert.ok((await gateway.share('16/0xff', () => gateway.download(`https://${VIDEO}`))) > 0.9);
});

test('systemd accepts the drop-in', { skip: needs('systemd-analyze') }, () => {
  const analyze = (...args) => spawnSync('systemd-analyze', args, { encoding: 'utf8' });
  const text = readFileSync(packagePath('systemd/flowsift.service'), 'utf8');
  const unit = scratch('flowsift.service', text.replaceAll('/opt/flowsift/dist/cli.js', process.execPath));
  mkdirSync(`${unit}.d`);
  scratch('flowsift.service.d/inline.conf', readFileSync(example('inline.conf')));
  const verified = analyze('verify', unit);
  assert.equal(verified.status, 0, verified.stderr);
  assert.doesNotMatch(verified.stderr, /flowsift/);
  const { stdout } = analyze('security', '--offline=true', unit);
  assert.match(stdout, /Service has network configuration privileges/);
  assert.match(stdout, /Service cannot allocate packet sockets/);
});
