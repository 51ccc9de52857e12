import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { concat, hex, prefixed, zeros } from '../../src/generator/bytes.js';
import { googleHello, googleQuicPacket, saltedInitial } from '../../src/generator/protocols/handshakes.js';
import { quicHello, quicInitial, quicShort, quicVarint } from '../../src/generator/protocols/quic.js';
import { clientHelloMessage } from '../../src/generator/protocols/tls.js';
import { Progress } from '../../src/packets/dissect/dissector.js';
import { CLIENT, SERVER, udp } from './flow.js';

const name = 'video.example';
const dcid = 'original';
const hello = clientHelloMessage({ name, alpn: ['h3'], padTo: 1800 });
const piece = (offset, end = hello.length) => ({ offset, data: hello.subarray(offset, end) });
const ACK = hex('02 00 00 01 00 00 00');
const fromServer = (version = 1) =>
  quicInitial({ version, dcid: [], keyDcid: dcid, scid: 'chosen-id', sender: 'server', frames: [ACK] });

test("a hello gives the name, and the server's answer its connection ID", () => {
  for (const version of [1, 2]) {
    for (const detailed of [true, false]) {
      const flow = udp('quic', detailed);
      assert.equal(flow.sendAll(CLIENT, quicHello(name, { version, dcid })), Progress.Next);
      assert.deepEqual([flow.name, flow.clientSide, flow.buffers], [name, CLIENT, []]);
      assert.equal(flow.ja4?.slice(0, 10), detailed ? 'q13d0506h3' : undefined);
      assert.deepEqual([flow.send(SERVER, fromServer(version)), flow.ids], [Progress.Done, ['chosen-id']]);
    }
  }
});

test('overlapping frames add up in any order, over separate or coalesced packets', () => {
  const cuts = fc.uniqueArray(fc.integer({ min: 1, max: hello.length - 1 }), { minLength: 1, maxLength: 11 });
  const shuffled = cuts.chain((points) => {
    const edges = [0, ...points.sort((a, b) => a - b)];
    const frames = edges.map((edge, i) => piece(edge, (edges[i + 1] ?? hello.length) + 9));
    return fc.shuffledSubarray(frames, { minLength: frames.length });
  });
  const property = fc.property(shuffled, fc.boolean(), fc.boolean(), (frames, coalesced, detailed) => {
    const packets = [];
    while (frames.length > 0) {
      const mixed = frames.splice(0, 3).flatMap((frame) => [zeros(21), frame, hex('01')]);
      packets.push(quicInitial({ dcid, packetNumber: packets.length, frames: mixed }));
    }
    const flow = udp('quic', detailed);
    assert.equal(flow.sendAll(CLIENT, coalesced ? [concat(...packets)] : packets), Progress.Next);
    assert.equal(flow.name, name);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test("the first keys outlast a change to the server's connection ID, and other flows in between", () => {
  const flow = udp('quic');
  assert.equal(flow.send(CLIENT, quicInitial({ dcid, frames: [piece(0, 1000)] })), Progress.More);
  assert.equal(flow.send(SERVER, fromServer()), Progress.More);
  udp('quic').sendAll(CLIENT, quicHello('other.example'));
  const second = quicInitial({ dcid: 'chosen-id', keyDcid: dcid, packetNumber: 1, frames: [ACK, piece(1000)] });
  assert.deepEqual([flow.send(CLIENT, second), flow.name], [Progress.Done, name]);
});

test('a Retry changes the keys', () => {
  const flow = udp('quic');
  flow.send(CLIENT, quicInitial({ dcid, frames: [piece(0, 1000)] }));
  flow.send(SERVER, concat(hex('f0 00000001 00'), prefixed(1, 'retry-id'), 'token', zeros(16)));
  const again = [piece(0, 1000), piece(1000)].map((frame, i) =>
    quicInitial({ dcid: 'retry-id', token: 'token', packetNumber: i + 1, frames: [frame] }),
  );
  assert.deepEqual([flow.sendAll(CLIENT, again), flow.name, flow.ids], [Progress.Next, name, []]);
});

test("a server's Initial is not taken for a client's", () => {
  for (let i = 0; i < 200; i++) {
    const flow = udp('quic');
    flow.send(SERVER, quicInitial({ dcid: `client-${i}`, keyDcid: dcid, sender: 'server', frames: [ACK] }));
    assert.equal(flow.clientSide, null);
  }
});

test('a datagram cut at any byte gives the name once the name is in it', () => {
  const [datagram] = quicHello(name);
  const names = Array.from(datagram, (_, length) => {
    const flow = udp('quic');
    flow.send(CLIENT, datagram.subarray(0, length), datagram.length - length);
    return flow.name;
  });
  const first = names.indexOf(name);
  assert.ok(first > 0 && first < 120);
  assert.deepEqual(new Set(names.slice(0, first)), new Set([null]));
  assert.deepEqual(new Set(names.slice(first)), new Set([name]));
});

test('drafts, mvfst and Google QUIC give the name', () => {
  const frame = (type, data) => concat([type, 0], quicVarint(data.length), data);
  for (const datagram of [
    saltedInitial(hex('ff00001d'), hex('afbfec289993d24c9e9786f19c6111e04390a899'), frame(6, hello)),
    saltedInitial(hex('faceb002'), hex('c3eef712c72ebb5a11a7d2432bb46365bef9f502'), frame(6, hello)),
    saltedInitial('T051', hex('7a4edef4e7ccee5fa4506c19124fc8ccda6e033d'), frame(8, hello)),
    saltedInitial('Q050', hex('504574efd066fe2f9d945cfcdbd3a7f0d3b56b45'), frame(8, googleHello(name))),
    googleQuicPacket('Q043', name),
    googleQuicPacket('Q046', name),
  ]) {
    const flow = udp('quic');
    flow.send(CLIENT, datagram);
    assert.deepEqual([flow.name, flow.clientSide], [name, CLIENT]);
  }
});

test('short headers pass, and unknown versions are foreign', () => {
  assert.equal(udp('quic').send(CLIENT, quicShort(dcid, 40)), Progress.Next);
  assert.equal(udp('quic').send(CLIENT, concat(hex('c0 12345678'), zeros(40))), Progress.Foreign);
});
