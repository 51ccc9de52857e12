import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { transportName, transportNumber } from '../../src/base/net/transports.js';
import {
  fragmented,
  inTunnel,
  LINK_KINDS,
  linkTypeOf,
  onLink,
  snapped,
  TUNNEL_KINDS,
  tagged,
} from '../../src/generator/encapsulate.js';
import { concat, ethernet, ipv4, ipv6, portless, tcp, udp, udpDatagram, zeros } from '../../src/generator/index.js';
import { Decoded, Decoder } from '../../src/packets/decode/decoder.js';
import { HEAD_BYTES } from '../support/head-first.js';
import { decode, flowOf, load, payloadOf } from './frames.js';

const V4 = tcp('10.0.0.1:50000', '10.0.0.2:80').client('hello').frames[0];
const V6 = udp('[2001:db8::1]:50000', '[2001:db8::2]:53').client('hello').frames[0];
const V4_FLOW = 'tcp 10.0.0.1 50000 10.0.0.2 80';
const V6_FLOW = 'udp 2001:db8::1 50000 2001:db8::2 53';
const frameOf = (packet) => ({ time: 0, data: ethernet(packet) });
const HELLO = udpDatagram('[2001:db8::1]:50000', '[2001:db8::2]:53', 'hello');
const extended = (first, ...headers) => frameOf(ipv6('2001:db8::1', '2001:db8::2', first, concat(...headers, HELLO)));

const CASES = [
  ...[
    { frame: V4, flow: V4_FLOW },
    { frame: V6, flow: V6_FLOW },
  ].flatMap(({ frame, flow }) =>
    [
      { name: 'ethernet', frame, linkType: 1 },
      { name: 'padding', frame: { ...frame, data: concat(frame.data, zeros(9)) }, linkType: 1 },
      { name: 'stacked tags', frame: tagged(tagged(tagged(frame, 7), 8, 0x88a8), 9, 0x9100), linkType: 1 },
      { name: 'atomic fragment', frame: fragmented(frame, 800)[0], linkType: 1 },
      ...LINK_KINDS.map((name) => ({ name, frame: onLink(frame, name), linkType: linkTypeOf(name) })),
      ...TUNNEL_KINDS.map((name) => ({ name, frame: inTunnel(frame, name), linkType: 1 })),
    ].map((each) => ({ ...each, flow })),
  ),
  {
    name: 'extension headers',
    frame: extended(0, [43, 0], zeros(6), [60, 1], zeros(14), [17, 0], zeros(6)),
    linkType: 1,
    flow: V6_FLOW,
  },
  {
    name: 'options',
    frame: frameOf(ipv4('10.0.0.1', '10.0.0.2', 17, HELLO, { options: zeros(12) })),
    linkType: 1,
    flow: 'udp 10.0.0.1 50000 10.0.0.2 53',
  },
];

/** Decodes through a proxy that fails on any read outside the frame, as a DataView does by itself. */
function decodeGuarded(frame, linkType) {
  const packet = load(frame, linkType);
  packet.data = new Proxy(frame.data, {
    get: (data, at) => data[at] ?? assert.fail(`read ${String(at)} of ${data.length}`),
  });
  const result = new Decoder({ tunnelDepth: 4 }).decode(packet);
  if (result === Decoded.Ok || result === Decoded.Fragment) {
    assert.ok(packet.payloadStart <= packet.payloadEnd && packet.payloadEnd <= packet.frameEnd);
    assert.ok(packet.payloadLength >= packet.payloadEnd - packet.payloadStart);
  }
  return { result, packet };
}

for (const { name, frame, linkType, flow } of CASES) {
  test(`${name}: ${flow}, whole and cut at every byte`, () => {
    const whole = decode(frame, linkType);
    assert.deepEqual([whole.result, whole.flow, whole.payload], [Decoded.Ok, flow, 'hello']);
    for (let length = 0; length < frame.data.length; length++) {
      const { result, packet } = decodeGuarded(snapped(frame, length), linkType);
      if (length >= whole.packet.transportStart + 4)
        assert.deepEqual([result, flowOf(packet), packet.payloadLength], [Decoded.Ok, flow, 5]);
    }
  });
}

test('a frame of any kind that arrives head first decodes as it does whole', () => {
  const long = [tcp('10.0.0.1:50000', '10.0.0.2:80'), udp('[2001:db8::1]:50000', '[2001:db8::2]:53')].map(
    (talk) => talk.client('0123456789'.repeat(40)).frames[0],
  );
  const kinds = long.flatMap((frame) => [
    frame,
    tagged(frame, 7),
    tagged(tagged(frame, 7), 8),
    ...fragmented(frame, 200),
    ...LINK_KINDS.filter((name) => linkTypeOf(name) === 1).map((name) => onLink(frame, name)),
    ...TUNNEL_KINDS.map((name) => inTunnel(frame, name)),
  ]);
  for (const frame of kinds) {
    const packet = load({ ...frame, data: concat(frame.data.subarray(0, HEAD_BYTES), zeros(500), frame.data) });
    const rest = { frameEnd: HEAD_BYTES, withheld: frame.data.length - HEAD_BYTES, fetch: () => HEAD_BYTES + 500 };
    if (rest.withheld <= 0) continue;
    const result = new Decoder({ tunnelDepth: 4 }).decode(
      Object.assign(packet, rest, { wireBytes: frame.data.length }),
    );
    const whole = decode(frame);
    assert.deepEqual([result, flowOf(packet), payloadOf(packet.whole())], [whole.result, whole.flow, whole.payload]);
  }
});

test('damaged frames are read within their bounds', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
  const property = fc.property(
    fc.constantFrom(...CASES),
    edits,
    fc.nat(200),
    ({ frame, linkType }, changes, length) => {
      const data = frame.data.slice();
      for (const [at, value] of changes) data[at % data.length] = value;
      decodeGuarded(snapped({ time: 0, data }, length), linkType);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 10000 });
});

test('the short cut for plain frames agrees with the layers', () => {
  const plain = fc.constantFrom(
    V4,
    V6,
    tcp('[2001:db8::1]:1', '[2001:db8::2]:2').client('hello').frames[0],
    udp('10.0.0.1:1', '10.0.0.2:2').client('hello').frames[0],
  );
  const edits = fc.array(fc.tuple(fc.integer({ min: 12, max: 80 }), fc.nat(255)), { maxLength: 3 });
  const property = fc.property(plain, edits, fc.nat(120), (frame, changes, length) => {
    const damaged = { time: 0, data: frame.data.slice() };
    for (const [at, value] of changes) damaged.data[at] = value;
    // A service tag has the same layout as a customer's, and is never plain.
    const [fast, slow] = [0x8100, 0x88a8].map((type) => decode(snapped(tagged(damaged, 7, type), length)));
    assert.equal(fast.result, slow.result);
    if (slow.result === Decoded.Ok) assert.deepEqual({ ...fast.packet, data: null }, { ...slow.packet, data: null });
  });
  fc.assert(property, { seed: 2, numRuns: 5000 });
});

test('the innermost VLAN is kept', () => {
  assert.equal(decode(tagged(tagged(V4, 7), 8)).packet.vlan, 7);
  assert.equal(decode(tagged(inTunnel(V4, 'vxlan'), 8)).packet.vlan, 8);
});

test('tunnels open to the set depth', () => {
  const frame = inTunnel(inTunnel(V4, 'gre', { from: '2001:db8::a', to: '2001:db8::b' }), 'vxlan');
  assert.deepEqual(
    [0, 1, 2].map((depth) => decode(frame, 1, depth).flow),
    ['udp 10.255.0.1 49152 10.255.0.2 4789', 'gre 2001:db8::a 0 2001:db8::b 0', V4_FLOW],
  );
});

test('a tunnel with a broken inside is the flow, with its own fields', () => {
  const broken = tagged(frameOf(ipv6('2001:db8::1', '2001:db8::2', 6, zeros(20))), 5);
  const frame = inTunnel(inTunnel(broken, 'vxlan'), 'gre');
  assert.equal(decode(frame).result, Decoded.Ok);
  assert.deepEqual(decode(frame), decode(frame, 1, 1));
});

test('a length of 0 means the rest of the frame on the wire', () => {
  for (const [client, server] of [
    ['10.0.0.1:1', '10.0.0.2:2'],
    ['[2001:db8::1]:1', '[2001:db8::2]:2'],
  ]) {
    const [frame] = tcp(client, server, { mss: 80000 }).client(zeros(80000)).frames;
    assert.equal(decode(frame).payload.length, 80000);
    assert.equal(decode(snapped(frame, 100)).packet.payloadLength, 80000);
  }
});

test('only TCP and UDP have ports', () => {
  const { flow, payload } = decode(portless(51, '2001:db8::1', '2001:db8::2').client('all of it').frames[0]);
  assert.deepEqual([flow, payload], ['ah 2001:db8::1 0 2001:db8::2 0', 'all of it']);
});

test('each failure has its name', () => {
  assert.equal(decode({ time: 0, data: ethernet(zeros(28), { type: 0x0806 }) }).result, Decoded.NotIp);
  assert.equal(decode(snapped(V4, 30)).result, Decoded.Truncated);
  assert.equal(decode(V4, 147).result, Decoded.UnknownLink);
  assert.equal(decode(extended(0, zeros(80))).result, Decoded.Malformed);
  assert.equal(decode(Array.from({ length: 30 }).reduce((frame) => tagged(frame, 1), V4)).result, Decoded.Malformed);
});

test('transport names and numbers are inverses', () => {
  for (let protocol = 0; protocol < 256; protocol++) assert.equal(transportNumber(transportName(protocol)), protocol);
  assert.deepEqual(
    [transportName(253), transportNumber('ip-256'), transportNumber('tpc')],
    ['ip-253', undefined, undefined],
  );
});
