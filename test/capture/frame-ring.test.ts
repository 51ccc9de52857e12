import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { FrameRing } from '../../src/packets/capture/frame-ring.js';
import { Packet } from '../../src/packets/decode/packet.js';

const RING_BYTES = 1024;

function view({ data, frameStart, frameEnd, linkType, seconds, micros, frames, wireBytes }: Packet) {
  return { bytes: [...data.subarray(frameStart, frameEnd)], linkType, seconds, micros, frames, wireBytes };
}

const packets = fc
  .record({
    data: fc.uint8Array({ minLength: 3, maxLength: 400, size: 'max' }),
    frameStart: fc.nat(3),
    linkType: fc.nat(300),
    seconds: fc.nat(2 ** 32 - 1),
    micros: fc.nat(999_999),
    frames: fc.nat(64),
    wireBytes: fc.nat(600_000),
  })
  .map((fields) => Object.assign(new Packet(), fields, { frameEnd: fields.data.length }));

test('a frame ring agrees with a queue', () => {
  const steps = fc.array(fc.option(packets, { freq: 2 }), { maxLength: 80, size: 'max' });
  const property = fc.property(steps, (pushesAndPops) => {
    const memory = FrameRing.allocate(RING_BYTES);
    const [writer, reader] = [new FrameRing(memory), new FrameRing(memory)];
    const queue: unknown[] = [];
    const taken = new Packet();
    for (const packet of pushesAndPops) {
      if (!packet) {
        assert.deepEqual(reader.next(taken) ? view(taken) : undefined, queue.shift());
        reader.release();
      } else if (writer.push(packet)) queue.push(view(packet));
      else assert.notEqual(queue.length, 0, 'an empty ring refused a frame');
    }
  });
  fc.assert(property, { seed: 1 });
});

test('a frame keeps its room until it is released', () => {
  const ring = new FrameRing(FrameRing.allocate(RING_BYTES));
  const packet = Object.assign(new Packet(), { data: new Uint8Array(400), frameEnd: 400 });
  assert.deepEqual([ring.push(packet), ring.push(packet), ring.push(packet)], [true, true, false]);
  assert.equal(ring.next(new Packet()), true);
  assert.equal(ring.push(packet), false);
  ring.release();
  assert.equal(ring.push(packet), true);
});
