import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { NONE } from '../../src/base/memory/slot-list.js';
import { Packet } from '../../src/packets/decode/packet.js';
import { FlowHasher } from '../../src/packets/flow/hasher.js';
import { END_REASON_NAMES } from '../../src/packets/flow/layout.js';
import { FlowTable } from '../../src/packets/flow/table.js';
import { FlowTracker } from '../../src/packets/flow/tracker.js';

const end = fc.record({ host: fc.nat(3), port: fc.constantFrom(0, 53, 65535) });
const tuple = fc.record({ from: end, to: end, transport: fc.constantFrom(17, 50), isIpv6: fc.boolean() });

const seeded = new FlowHasher(false);

function packetOf({ from, to, transport, isIpv6 }, hasher = seeded) {
  const packet = new Packet();
  const address = (host) => (isIpv6 ? [host, 0, 0xffff, 1] : [0, 0, 0xffff, host << 30]);
  packet.addresses.set([...address(from.host), ...address(to.host)]);
  hasher.hash(Object.assign(packet, { transport, isIpv6, sourcePort: from.port, destinationPort: to.port }));
  return packet;
}

const nameOf = ({ host, port }) => `${host}:${port}`;
const keyOf = ({ from, to, transport, isIpv6 }) => [transport, isIpv6, ...[from, to].map(nameOf).sort()].join();

for (const [name, seed] of [
  ['a random seed', undefined],
  ['a seed under which every key collides', new Int32Array(24)],
] as const) {
  test(`the flow table agrees with a Map, with ${name}`, () => {
    const steps = fc.array(fc.tuple(tuple, fc.boolean()), { maxLength: 400, size: 'max' });
    fc.assert(
      fc.property(steps, (operations) => {
        const table = new FlowTable(32);
        const hasher = new FlowHasher(false, seed);
        const model = new Map();
        for (const [key, removes] of operations) {
          const packet = packetOf(key, hasher);
          const known = model.get(keyOf(key));
          assert.equal(table.find(packet), known?.flow ?? NONE);
          if (known) assert.equal(table.side, nameOf(key.from) === known.first ? 0 : 1);
          if (known && removes) {
            table.remove(known.flow);
            model.delete(keyOf(key));
          } else if (!known && model.size < 32)
            model.set(keyOf(key), { flow: table.insert(packet), first: nameOf(key.from) });
          assert.equal(table.size, model.size);
        }
      }),
      { seed: 1, numRuns: 150 },
    );
  });
}

test('every flow is still found after the index has widened', () => {
  const table = new FlowTable(50_000);
  const packet = (n) =>
    packetOf({ from: { host: 1, port: n }, to: { host: 2, port: 53 }, transport: 17, isIpv6: false });
  for (let n = 0; n < 50_000; n++) {
    assert.equal(table.find(packet(n)), NONE);
    table.insert(packet(n));
  }
  for (let n = 0; n < 50_000; n++) assert.equal(table.find(packet(n)), n);
});

/** Looks at every flow every second. */
function naiveRecords(steps, { idle, active }) {
  const flows = new Map();
  const records = [];
  const report = (flow, tick, reason) => records.push(`${tick} ${reason} ${flow.packets}`);
  let tick = 0;
  for (const [key, wait] of steps) {
    for (const until = tick + wait; tick < until; ) {
      tick++;
      for (const [name, flow] of flows) {
        if (tick - flow.last > idle) {
          report(flow, tick, 'idle');
          flows.delete(name);
        } else if (tick - flow.start >= active) {
          report(flow, tick, 'active');
          Object.assign(flow, { start: tick, packets: [0, 0] });
        }
      }
    }
    const flow = flows.get(keyOf(key)) ?? { first: nameOf(key.from), start: tick, packets: [0, 0] };
    flows.set(keyOf(key), flow);
    flow.last = tick;
    flow.packets[nameOf(key.from) === flow.first ? 0 : 1]++;
  }
  for (const flow of flows.values()) report(flow, tick, 'shutdown');
  return records.sort();
}

test('time-outs agree with a model that scans every flow every second', () => {
  const seconds = fc.constantFrom(1, 2, 7, 255, 256, 600);
  const wait = fc.constantFrom(0, 0, 0, 1, 1, 3, 250, 300);
  const few = tuple.map((key) => ({ ...key, to: { host: 0, port: 53 }, transport: 17, isIpv6: false }));
  const either = fc
    .tuple(few, fc.boolean())
    .map(([key, back]) => (back ? { ...key, from: key.to, to: key.from } : key));
  const steps = fc.array(fc.tuple(either, wait), { maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(steps, seconds, seconds, (operations, idle, active) => {
      const table = new FlowTable(64);
      const records = [];
      const ended = (flow, reason) =>
        records.push(`${tracker.tick} ${END_REASON_NAMES[reason]} ${[table.packets(flow, 0), table.packets(flow, 1)]}`);
      const tracker = new FlowTracker(table, { idle, active, close: 5 }, { started() {}, review() {}, ended });
      for (const [key, seconds] of operations) {
        tracker.advance(tracker.tick + seconds);
        const packet = packetOf(key);
        tracker.count(tracker.flowOf(packet), packet);
      }
      tracker.endAll();
      assert.deepEqual(records.sort(), naiveRecords(operations, { idle, active }));
    }),
    { seed: 2, numRuns: 150 },
  );
});
