import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fragmented, inTunnel, snapped, tagged } from '../../src/generator/encapsulate.js';
import {
  clientHello,
  concat,
  dnsQuery,
  dnsResponse,
  httpRequest,
  httpResponse,
  quicHello,
  quicInitial,
  quicShort,
  serverHello,
  tcp,
  tlsData,
  udp,
  zeros,
} from '../../src/generator/index.js';
import { serverHelloMessage } from '../../src/generator/protocols/tls.js';
import { PacketClock } from '../../src/packets/flow/clock.js';
import { atSecond, bytesIn, classify, pick, visit } from '../support/pipeline.js';

const CLIENT = '10.0.0.1:50000';
const SERVER = '100.64.0.1:443';
const NAME = 'www.youtube.com';
const SOURCE_AT = 26;
const isClients = (frame) => frame.data[SOURCE_AT] === 10;
const labelOf = (record) => pick(record, 'protocol', 'application', 'hostname', 'server_port');
const packetsOf = (record) => record.client_packets + record.server_packets;
const bytesOf = (record) => record.client_bytes + record.server_bytes;
const later = (frame, micros) => ({ ...frame, time: frame.time + micros });
const delayed = (frames, isLate) =>
  [...frames].sort((a, b) => a.time + 20_000 * isLate(a) - b.time - 20_000 * isLate(b));

const [initial, secondInitial] = quicHello(NAME, { padTo: 1900, dcid: 'first-id' });
const reply = quicInitial({
  sender: 'server',
  dcid: [],
  scid: 'serverid',
  keyDcid: 'first-id',
  frames: [{ offset: 0, data: serverHelloMessage() }],
});
const quic = udp(CLIENT, SERVER, { gap: 100 }).client(initial).client(secondInitial).server(reply);
for (let n = 0; n < 30; n++) quic.server(quicShort([], 900 + n)).client(quicShort('serverid', 30 + n));
const tls = tcp(CLIENT, SERVER, { gap: 100 })
  .handshake()
  .client(clientHello({ name: NAME, padTo: 1900 }))
  .server(serverHello());
for (let n = 0; n < 30; n++) tls.client(tlsData(60)).server(tlsData(2000));

const FLOWS = {
  tls: [tls.close().frames, 'youtube', 443],
  quic: [quic.frames, 'youtube', 443],
  http: [
    tcp(CLIENT, SERVER)
      .handshake()
      .client(httpRequest({ host: NAME }))
      .server(httpResponse({ body: zeros(50_000) }))
      .close().frames,
    'youtube',
    443,
  ],
  dns: [
    udp(CLIENT, '100.64.0.1:53')
      .client(dnsQuery(NAME))
      .server(dnsResponse(NAME, ['100.64.0.9'])).frames,
    null,
    53,
  ],
};

const FAULTS = {
  'with one stamp far ahead': (frames) => frames.map((frame, i) => (i === 4 ? later(frame, 1e14) : frame)),
  'tagged one way': (frames) => frames.map((frame) => (isClients(frame) ? tagged(frame, 7) : frame)),
  doubled: (frames) => frames.flatMap((frame) => [frame, tagged(later(frame, 5), 7)]),
  "cut to the client's side": (frames) => frames.filter(isClients),
  'followed by an FCS': (frames) => frames.map((frame) => ({ ...frame, data: concat(frame.data, 'tail..') })),
  fragmented: (frames) => frames.flatMap((frame) => fragmented(frame, 64)),
  'fragmented backwards': (frames) => frames.flatMap((frame) => fragmented(frame, 8).reverse()),
  'in ERSPAN': (frames) =>
    frames.map((frame, i) => inTunnel(frame, (['erspan1', 'erspan2', 'erspan3'] as const)[i % 3])),
  "on a tap that delays the client's side": (frames) => delayed(frames, isClients),
  "on a tap that delays the server's side": (frames) => delayed(frames, (frame) => !isClients(frame)),
  'stamped backwards in time': (frames) => frames.map((frame, i) => later(frame, -i * 1e6)),
  'with one stamp from long ago': (frames) => frames.map((frame, i) => (i === 4 ? { ...frame, time: 0 } : frame)),
};

for (const [fault, apply] of Object.entries(FAULTS)) {
  for (const [protocol, [clean, application, port]] of Object.entries(FLOWS)) {
    test(`${protocol} ${fault} is one flow, named and fully counted`, async () => {
      const frames = apply(clean);
      const records = await classify(frames);
      assert.deepEqual(records.map(labelOf), [[protocol, application, NAME, port]]);
      assert.deepEqual([packetsOf(records[0]), bytesOf(records[0])], [frames.length, bytesIn(frames)]);
      assert.ok(records[0].start <= records[0].end);
    });
  }
}

test('a VLAN joins the key on request', async () => {
  const records = await classify(FAULTS['tagged one way'](tls.frames), { 'flows.separate_vlans': true });
  assert.deepEqual(new Set(records.map((record) => record.vlan)), new Set([7, null]));
});

test('capture.deduplicate counts a copy once, and keeps a retransmission', async () => {
  const frames = visit(CLIENT, SERVER, NAME);
  frames.splice(4, 0, later(frames[3], 200_000));
  const [record] = await classify(FAULTS.doubled(frames), { 'capture.deduplicate': true });
  assert.deepEqual([record.hostname, packetsOf(record), bytesOf(record)], [NAME, frames.length, bytesIn(frames)]);
});

test("roles and protocol hold from a SYN-ACK on, from the server's side alone, and mid-stream", async () => {
  const frames = visit('10.0.0.1:443', '100.64.0.1:50000', NAME);
  assert.deepEqual((await classify(frames.slice(1))).map(labelOf), [['tls', 'youtube', NAME, 50000]]);
  assert.deepEqual((await classify(frames.filter((frame) => !isClients(frame)))).map(labelOf), [
    ['tls', null, null, 50000],
  ]);
  assert.deepEqual((await classify(tls.frames.slice(8))).map(labelOf), [['tls', null, null, 443]]);
});

test('a frame above 64 KiB with an IP length of 0 is read and counted', async () => {
  const request = httpRequest({ host: NAME, method: 'POST', body: zeros(100_000) });
  const { frames } = tcp(CLIENT, SERVER, { mss: 200_000 }).handshake().client(request);
  const [record] = await classify(frames);
  assert.deepEqual([record.hostname, bytesOf(record)], [NAME, bytesIn(frames)]);
});

test('any snap length counts the bytes on the wire, and never gives part of a name', async () => {
  const frames = visit(CLIENT, SERVER, NAME);
  for (let length = 66; length < frames[3].data.length + 3; length += 3) {
    const [record] = await classify(frames.map((frame) => snapped(frame, length)));
    assert.deepEqual([record.protocol, bytesOf(record)], ['tls', bytesIn(frames)]);
    assert.ok(record.hostname === NAME || (record.hostname === null && length < frames[3].data.length));
  }
});

test('Ethernet padding is no part of a split opening', async () => {
  const { frames } = tcp(CLIENT, SERVER)
    .handshake()
    .client(clientHello({ name: NAME }), { cuts: [1, 3] });
  const padded = frames.map((frame) => ({
    ...frame,
    data: concat(frame.data, zeros(Math.max(0, 60 - frame.data.length))),
  }));
  assert.equal((await classify(padded))[0].hostname, NAME);
});

test('a 5-tuple used again is a new flow, after a close, a reset or neither', async () => {
  for (const end of [(flow) => flow.close(), (flow) => flow.reset(), (flow) => flow]) {
    const first = end(
      tcp(CLIENT, SERVER)
        .handshake()
        .client(clientHello({ name: 'netflix.com' })),
    );
    const second = tcp(CLIENT, SERVER, { ...atSecond(0.5), isn: 9_000_000 })
      .handshake()
      .client(clientHello({ name: NAME }))
      .server(serverHello());
    for (const frames of [second.frames, delayed(second.frames, isClients)]) {
      const records = await classify([...first.frames, ...frames]);
      assert.deepEqual(
        records.map((record) => [record.hostname, packetsOf(record)]),
        [
          ['netflix.com', first.frames.length],
          [NAME, frames.length],
        ],
      );
    }
  }
});

test('the clock ignores a leap that the next frame takes back, and follows one that it confirms', () => {
  const clock = new PacketClock(60);
  clock.observe(1000);
  assert.deepEqual([clock.observe(9_000_000, 1000), clock.tick], [false, 0]);
  assert.deepEqual([clock.observe(9_000_000, 9_000_000), clock.tick], [true, 60]);
});
