import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { fragmented, fragmentOf, inTunnel, snapped, tagged } from '../../src/generator/encapsulate.js';
import { udp } from '../../src/generator/index.js';
import { Decoded, Decoder } from '../../src/packets/decode/decoder.js';
import { Defragmenter, LAST_TICK } from '../../src/packets/decode/fragments.js';
import { flowOf, load, payloadOf } from './frames.js';

const FLOW = 'udp 10.0.0.1 5000 10.0.0.2 53';
const text = (length, salt = 0) => Array.from({ length }, (_, i) => String.fromCharCode((i * 7 + salt) % 251)).join('');
function datagram(payload, isIpv6 = false) {
  const ends = isIpv6 ? udp('[2001:db8::1]:5000', '[2001:db8::2]:53') : udp('10.0.0.1:5000', '10.0.0.2:53');
  return ends.client(Uint8Array.from(payload, (letter) => letter.charCodeAt(0))).frames[0];
}

/** Plays the frames, and checks that each frame and byte comes out once. */
function run(frames, options = {}) {
  const defragmenter = new Defragmenter({ datagrams: 4, timeoutSeconds: 2, ...options });
  const decoder = new Decoder({ tunnelDepth: 4 });
  const packet = load(frames[0]);
  const out = [];
  const settle = (tick) => {
    let result = decoder.decode(packet);
    for (; result === Decoded.Fragment; result = decoder.decode(packet)) if (!defragmenter.add(packet, tick)) return;
    out.push({ ...packet, result, flow: flowOf(packet), payload: payloadOf(packet) });
  };
  for (const frame of frames) {
    load(frame, 1, packet);
    settle(0);
  }
  while (defragmenter.expire(packet, LAST_TICK)) settle(LAST_TICK);
  assert.equal(defragmenter.used, 0);
  assert.equal(
    out.reduce((sum, each) => sum + each.frames, defragmenter.copies),
    frames.length,
  );
  assert.equal(
    out.reduce((sum, each) => sum + each.wireBytes, defragmenter.copyBytes),
    frames.reduce((sum, frame) => sum + (frame.wireLength ?? frame.data.length), 0),
  );
  return { out, defragmenter };
}

test('any order, overlap and loss gives what a naive model gives', () => {
  const units = 12;
  const payload = text(8 * units - 11);
  const ranges = fc.array(fc.tuple(fc.nat(units - 1), fc.integer({ min: 1, max: 6 })), {
    minLength: 1,
    maxLength: 25,
    size: 'max',
  });
  const property = fc.property(ranges, fc.boolean(), (pieces, isIpv6) => {
    const whole = datagram(payload, isIpv6);
    const { out, defragmenter } = run(
      pieces.map(([start, count]) => fragmentOf(whole, 8 * start, 8 * (start + count))),
    );
    let prefix = 0;
    while (prefix < units && pieces.some(([start, count]) => start <= prefix && prefix < start + count)) prefix++;
    assert.equal(defragmenter.completed, prefix === units ? 1 : 0);
    for (const each of out) {
      assert.equal(each.result, prefix === 0 ? Decoded.Truncated : Decoded.Ok);
      if (prefix > 0) assert.equal(each.payload, payload.slice(0, 8 * prefix - 8));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('fragments of a fragmented tunnel are counted once under any pressure', () => {
  const frames = [1, 2, 3].flatMap((id) =>
    fragmented(datagram(text(200, id)), 104, id).flatMap((inner, i) =>
      fragmented(inTunnel(inner, 'gre'), 64, 10 * id + i),
    ),
  );
  assert.deepEqual(
    run(frames).out.map((each) => [each.flow, each.depth, each.payload]),
    [1, 2, 3].map((id) => [FLOW, 1, text(200, id)]),
  );
  const property = fc.property(
    fc.shuffledSubarray([...frames, ...frames], { minLength: 1 }),
    fc.integer({ min: 1, max: 5 }),
    fc.boolean(),
    (some, datagrams, deduplicate) => {
      for (const each of run(some, { datagrams, deduplicate }).out) {
        if (each.result === Decoded.Ok && each.flow === FLOW) assert.ok(text(200, each.ipId).startsWith(each.payload));
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test('the largest datagram keeps its bytes and VLAN', () => {
  const [only] = run(
    fragmented(datagram(text(65507)), 512)
      .reverse()
      .map((frame) => tagged(frame, 9)),
  ).out;
  assert.deepEqual([only.vlan, only.payload], [9, text(65507)]);
});

test('fragments cut by the snap length complete their datagram', () => {
  const { out, defragmenter } = run(fragmented(datagram(text(3000)), 1480).map((frame) => snapped(frame, 96)));
  assert.deepEqual([defragmenter.completed, out[0].payload, out[0].payloadLength], [1, text(54), 3000]);
});

test('doubled fragments all reach the flow, or are left out on request', () => {
  const doubled = fragmented(datagram(text(100)), 40).flatMap((frame) => [frame, tagged(frame, 3)]);
  assert.deepEqual(
    run(doubled).out.map((each) => [each.flow, each.frames]),
    [
      [FLOW, 5],
      [FLOW, 1],
    ],
  );
  assert.deepEqual(
    run(doubled, { deduplicate: true }).out.map((each) => each.frames),
    [3],
  );
  const late = { ...doubled[5], time: doubled[5].time + 200_000 };
  assert.deepEqual(
    run([...doubled, late]).out.map((each) => each.flow),
    [FLOW, FLOW, FLOW],
  );
});

test('an id used again makes a new datagram', () => {
  const [first, second] = [1, 2].map((salt) => fragmented(datagram(text(100, salt)), 40));
  for (const before of [first, [...first, first[2]], first.slice(0, 2)]) {
    assert.equal(run([...before, ...second]).out.at(-1).payload, text(100, 2));
  }
});

test('a flood forces out the oldest, and the rest time out', () => {
  const defragmenter = new Defragmenter({ datagrams: 4, timeoutSeconds: 2 });
  const decoder = new Decoder({ tunnelDepth: 0 });
  const packet = load(datagram(''));
  for (let id = 0; id < 100; id++) {
    decoder.decode(load(fragmentOf(datagram(text(40)), 0, 16, id), 1, packet));
    assert.equal(defragmenter.add(packet, 10), id >= 4);
  }
  assert.deepEqual([defragmenter.used, defragmenter.incomplete], [4, 96]);
  assert.deepEqual([defragmenter.expire(packet, 12), defragmenter.expire(packet, 13)], [false, true]);
  assert.deepEqual([decoder.decode(packet), flowOf(packet), packet.ipId], [Decoded.Ok, FLOW, 96]);
});
