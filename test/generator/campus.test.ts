import assert from 'node:assert/strict';
import { test } from 'node:test';
import { campusTraffic, toPcap } from '../../src/generator/index.js';
import { Frame } from '../../src/packets/capture/batch.js';
import { DemoSource } from '../../src/run/demo/source.js';

test('frames come in time order and add up to the truth', () => {
  const flows = [];
  const frames = [...campusTraffic({ flows: 1000, seconds: 10, seed: 1, onFlow: (flow) => flows.push(flow) })];
  const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
  assert.ok(frames.every((frame, i) => i === 0 || frames[i - 1].time <= frame.time));
  assert.equal(flows.length, 1000);
  assert.equal(
    sum(flows, (flow) => flow.packets),
    frames.length,
  );
  assert.equal(
    sum(flows, (flow) => flow.bytes),
    sum(frames, (frame) => frame.data.length),
  );
  assert.equal(new Set(flows.map((flow) => flow.protocol)).size, 10);
  assert.ok(flows.some((flow) => flow.packets > 1000));
});

test('the seed decides every byte', () => {
  const trace = (seed) => Buffer.from(toPcap(campusTraffic({ flows: 80, seconds: 1, seed })));
  assert.ok(trace(1).equals(trace(1)));
  assert.ok(!trace(1).equals(trace(2)));
});

test('drift changes the most popular site', () => {
  const favourites = (drift) => {
    const names = [];
    const onFlow = ({ hostname }) => hostname && names.push(hostname);
    Array.from(campusTraffic({ flows: 1200, seconds: 7200, seed: 1, bulk: 0, drift, onFlow }));
    return names.slice(-500).filter((name) => name.startsWith('s1.')).length;
  };
  assert.ok(favourites(0) > 15);
  assert.equal(favourites(3), 0);
});

test('the demo stamps its frames with the present, and ends when closed', () => {
  const demo = new DemoSource();
  while (demo.batch.count === 0) assert.ok(demo.read());
  assert.ok(Math.abs((demo.batch.index[Frame.Seconds] >>> 0) - Date.now() / 1000) < 60);
  demo.close();
  assert.equal(demo.read(), false);
});
