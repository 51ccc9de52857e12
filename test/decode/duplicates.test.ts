import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inTunnel, tagged } from '../../src/generator/encapsulate.js';
import { tcp, udp } from '../../src/generator/index.js';
import { DuplicateDetector } from '../../src/packets/decode/duplicates.js';
import { decode } from './frames.js';

const [FRAME] = tcp('10.0.0.1:50000', '10.0.0.2:80').client('hello').frames;
const after = (frame, micros) => ({ ...frame, time: frame.time + micros });
const changed = (at) => ({ ...FRAME, data: FRAME.data.with(at, 99) });
function copiesIn(frames) {
  const detector = new DuplicateDetector();
  return frames.filter((frame) => detector.isCopy(decode(frame).packet)).length;
}

test('on the same path a repeat is a copy within 1 ms, and a retransmission after', () => {
  assert.equal(copiesIn([FRAME, after(FRAME, 1000)]), 1);
  assert.equal(copiesIn([FRAME, after(FRAME, 1001)]), 0);
});

const PATHS = { MAC: changed(3), TTL: changed(22), VLAN: tagged(FRAME, 5), tunnel: inTunnel(FRAME, 'erspan2') };
for (const [name, copy] of Object.entries(PATHS)) {
  test(`with another ${name} a repeat is a copy within 50 ms`, () => {
    assert.equal(copiesIn([FRAME, after(copy, 50_000)]), 1);
    assert.equal(copiesIn([FRAME, after(copy, 50_001)]), 0);
  });
}

test('another id, sequence number or payload is no copy', () => {
  assert.equal(copiesIn([FRAME, changed(19), changed(41), changed(58)]), 0);
});

test('every copy in a busy stream is found, and nothing else', () => {
  const talk = udp('[2001:db8::1]:1', '[2001:db8::2]:2', { gap: 1 });
  for (let i = 0; i < 3000; i++) talk.client(`message ${i}`);
  assert.equal(copiesIn(talk.frames.flatMap((frame) => [frame, tagged(frame, 2)])), 3000);
});
