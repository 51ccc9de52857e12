import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Frame } from '../../src/packets/capture/batch.js';
import { campusFrames } from '../../src/run/demo/frames.js';
import { NETWORKS } from '../../src/run/demo/networks.js';
import { addDemoSettings } from '../../src/run/demo/settings.js';
import { DemoSource } from '../../src/run/demo/source.js';
import { bytesBy, bytesOf, demoRecords, hostOf, localTime } from '../support/demo.js';
import { settingsWith } from '../support/pipeline.js';

const SECONDS = 20;

for (const hour of [7, 20]) {
  test(`at ${hour}:00 the classifier sees a busy campus`, async () => {
    const records = await demoRecords(localTime(hour), SECONDS);
    assert.ok((8 * bytesOf(records)) / SECONDS > 200e6);
    assert.deepEqual(new Set(records.map(({ network }) => network)), new Set(Object.keys(NETWORKS)));
    assert.deepEqual(new Set(records.map(({ direction }) => direction)), new Set(['in', 'out']));

    const hosts = [...bytesBy(records, hostOf)];
    assert.ok(hosts.length > 300 && hosts.some(([host]) => host.startsWith('2001:db8:1:')));
    assert.equal(hosts[0][0], '10.8.3.27');
    assert.ok(hosts[0][1] > 2 * hosts[1][1]);

    const services = bytesBy(records, ({ service }) => service);
    const named = ['youtube', 'windows-update', 'steam', 'zoom', 'backblaze', 'globus', 'bittorrent', 'wireguard'];
    for (const service of [...named, 'campus.example', 'lecture-archive.example', 'Example Research Network'])
      assert.ok(services.get(service) > 1e6, service);
    assert.ok(services.get('unknown') < 0.001 * bytesOf(records));

    for (const flow of records.filter(({ hostname, elephant }) => hostname !== null && elephant)) {
      const [near, far] = [flow.client_rtt_ms, flow.server_rtt_ms];
      if (flow.direction === 'out') assert.ok(near > 0.1 && near < 15 && far > 4 && far < 150, JSON.stringify(flow));
    }
  });
}

test('frames come in order, and the rate drifts without spikes', () => {
  const origin = localTime(15);
  const perSecond = Array(60).fill(0);
  let last = 0;
  for (const { time, data, wireLength = data.length } of campusFrames(origin)) {
    assert.ok(time >= last);
    last = time;
    const second = Math.floor(time / 1e6 - origin);
    if (second === perSecond.length) break;
    perSecond[second] += wireLength;
  }
  const steady = perSecond.slice(2);
  for (let i = 1; i < steady.length; i++) assert.ok(Math.abs(steady[i] / steady[i - 1] - 1) < 0.06, `second ${i}`);
  assert.ok(Math.max(...steady) > 1.02 * Math.min(...steady));
});

test('merged frames arrive whole, so that the mirror does not seem to cut them', () => {
  const source = new DemoSource();
  const { batch } = source;
  for (let longest = 0; longest < 9000; ) {
    source.read();
    for (let at = 0; at < batch.count * Frame.Stride; at += Frame.Stride) {
      assert.equal(batch.index[at + Frame.Captured], batch.index[at + Frame.Wire]);
      longest = Math.max(longest, batch.index[at + Frame.Wire]);
    }
  }
});

test("the user's own networks are kept", async () => {
  const settings = await settingsWith({ 'networks.named': { mine: ['10.8.0.0/16'] } });
  addDemoSettings(settings);
  assert.deepEqual(Object.keys(settings.networks.named), ['mine']);
});
