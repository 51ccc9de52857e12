import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { fragmented, onLink, tagged } from '../../src/generator/encapsulate.js';
import { be16, be32, concat, ethernet, ipv4, udp, udpDatagram, zeros } from '../../src/generator/index.js';
import { Decoded } from '../../src/packets/decode/packet.js';
import { classify, pick } from '../support/pipeline.js';
import { decode } from './frames.js';

const V4 = udp('10.0.0.1:50000', '10.0.0.2:53').client('hello').frames[0];
const V6 = udp('[2001:db8::1]:50000', '[2001:db8::2]:53').client('hello').frames[0];
const overIp = (protocol, ...parts) => ({
  time: V4.time,
  data: ethernet(ipv4('10.9.0.1', '10.9.0.2', protocol, concat(...parts))),
});
const overUdp = (port, ...parts) => overIp(17, udpDatagram('10.9.0.1:49152', `10.9.0.2:${port}`, concat(...parts)));

test('L2TPv3 is opened with any cookie and sublayer, tagged or padded', () => {
  const optional = fc
    .constantFrom(0, 4, 8, 12)
    .chain((length) => fc.uint8Array({ minLength: length, maxLength: length }));
  const inner = fc.constantFrom(V4, V6, tagged(V4, 7), tagged(tagged(V6, 7), 8), {
    time: 0,
    data: concat(V4.data, zeros(13)),
  });
  const property = fc.property(optional, inner, (fields, frame) => {
    const session = concat(be32(9), fields, frame.data);
    for (const outer of [overIp(115, session), overUdp(1701, [0, 3, 0, 0], session)])
      assert.deepEqual(
        [decode(outer).flow, decode(outer).packet.vlan],
        [decode(frame).flow, decode(frame).packet.vlan],
      );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('L2TP stays the flow for control messages, and where the inner length disagrees', () => {
  for (const frame of [
    overIp(115, be32(0), V4.data),
    overIp(115, be32(9), V4.data, zeros(40)),
    overIp(115, be32(9), V4.data.subarray(0, -1)),
    overUdp(1701, [0x80, 3, 0, 0], be32(9), V4.data),
    overUdp(1701, [0, 2], be32(9), [0xff, 3, 0xc0, 0x21], zeros(8)),
  ])
    assert.match(decode(frame).flow, /10\.9\.0\.1/);
});

test('encrypted MACsec and 802.11 are skipped as such', () => {
  const macsec = onLink(V4, 'macsec-channel');
  macsec.data[14] |= 0x0c;
  assert.equal(decode(macsec).result, Decoded.Encrypted);
  assert.equal(decode({ time: 0, data: concat([0x88, 0x41], zeros(60)) }, 105).result, Decoded.Encrypted);
});

test('a cooked frame may start inside its second tag, whatever that looks like', () => {
  for (const frame of [V4, V6]) {
    const [type, packet] = [frame.data.subarray(12, 14), frame.data.subarray(14)];
    for (const tags of [be16(7), be16(0x4507), be16(0x6007), concat(be16(9), be16(0x8100), be16(7))]) {
      const rest = concat(tags, type, packet);
      const first = decode({ time: 0, data: concat(zeros(14), be16(0x88a8), be16(8), type, rest) }, 113);
      const second = decode({ time: 0, data: concat(type, zeros(18), rest) }, 276);
      for (const { flow, packet } of [first, second])
        assert.deepEqual([flow, packet.vlan & 0xff], [decode(frame).flow, 7]);
    }
  }
});

test('a cooked IPv4 packet whose length equals its EtherType is not taken for a tag', () => {
  const datagram = udpDatagram('10.0.0.1:50000', '10.0.0.2:53', zeros(0x0800 - 28));
  const frame = { time: 0, data: ethernet(ipv4('10.0.0.1', '10.0.0.2', 17, datagram, { id: 0x4500 })) };
  assert.equal(decode(onLink(frame, 'sll'), 113).flow, decode(V4).flow);
});

const SEGMENTS = {
  vxlan: (id, { data }) => overUdp(4789, [8, 0, 0, 0], be32(id << 8), data),
  'vxlan-gpe': (id, { data }) => overUdp(4790, [12, 0, 0, 3], be32(id << 8), data),
  geneve: (id, { data }) => overUdp(6081, be32(0x6558), be32(id << 8), data),
  gre: (id, { data }) => overIp(47, be32(0xa0000800), zeros(4), be32(id), data.subarray(14)),
  'bridged gre': (id, { data }) => overIp(47, be32(0x30006558), be32(id), zeros(4), data),
  nvgre: (id, { data }) => overIp(47, be32(0x20006558), be32((id << 8) | data[29]), data),
  backbone: (id, { data }) => ({ time: V4.time, data: ethernet(concat(be32(id), data), { type: 0x88e7 }) }),
};

for (const [name, wrap] of Object.entries(SEGMENTS)) {
  test(`${name}: segments keep flows, fragments and copies apart only on request`, async () => {
    const { frames } = udp('10.0.0.1:50000', '10.0.0.2:7000').client(zeros(100)).server('answer');
    const pieces = frames.flatMap((frame) => fragmented(frame, 64));
    const sent = pieces.flatMap((piece) => [0x001000, 0x001001, 0x801000].map((id) => wrap(id, piece)));
    const counts = async (settings) =>
      (await classify(sent, settings)).map((record) => pick(record, 'client_packets', 'server_packets', 'vlan'));
    assert.deepEqual(await counts({}), [[6, 3, null]]);
    assert.deepEqual(
      await counts({ 'flows.separate_vlans': true, 'capture.deduplicate': true }),
      Array(3).fill([2, 1, null]),
    );
  });
}

test("PPTP's key, which differs from packet to packet, is no segment", async () => {
  const sent = [1, 2].map((key) => overIp(47, be32(0x2001880b), be32(key), [0x21], V4.data.subarray(14)));
  assert.equal((await classify(sent, { 'flows.separate_vlans': true })).length, 1);
});
