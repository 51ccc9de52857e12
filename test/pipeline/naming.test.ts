import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  clientHello,
  concat,
  dnsHttpsResponse,
  dnsQuery,
  dnsResponse,
  hex,
  merge,
  quicHello,
  quicInitial,
  quicShort,
  Random,
  serverHello,
  serverHelloMessage,
  tcp,
  tlsData,
  toPcap,
  udp,
} from '../../src/generator/index.js';
import { loadSignatures } from '../../src/names/signatures/load.js';
import { applicationIn, Word } from '../../src/packets/flow/layout.js';
import { Note } from '../../src/packets/flow/notes.js';
import { LocalRun } from '../../src/run/files/local-run.js';
import { flowsift, jsonLines, scratch } from '../support/cli.js';
import { atSecond, pick, settingsWith, signatures, start, visit } from '../support/pipeline.js';

/** The last flow from this port is the one to be named. */
const PORT = 40404;
const YOUTUBE = 'www.youtube.com';
const COVER = 'cloudflare-ech.com';
const EDGE = 'e1.a.akamaiedge.net';
const SITE = 'www.quiet-college.example';
const noise = (length) => new Random(9).bytes(length);

/** The things that one client does with one server. Every time is in seconds. */
function actions(n, isIpv6 = false) {
  const host = (net, last) =>
    isIpv6 ? `2001:db8:${net}:${n}::${last}` : `${net === 1 ? '10.0' : '100.64'}.${n}.${last}`;
  const end = (address, port) => (isIpv6 ? `[${address}]:${port}` : `${address}:${port}`);
  const [client, server] = [host(1, 1), host(2, 1)];
  const from = (port = PORT, last = 1) => end(host(1, last), port);
  const to = (port = 443) => end(server, port);
  let ports = 50000;
  const reply = (second, name, message) =>
    udp(end(client, ports++), end(host(2, 53), 53), atSecond(second))
      .client(dnsQuery(name))
      .server(message).frames;
  const quic = (second, name, id, { at = from(ports++), scid = '', ech = false } = {}) => {
    const frames = [{ offset: 0, data: serverHelloMessage() }];
    return udp(at, to(), atSecond(second))
      .client(quicHello(name, { dcid: 'first-id', scid, ech })[0])
      .server(quicInitial({ sender: 'server', dcid: scid, scid: id, keyDcid: 'first-id', frames }))
      .client(quicShort(id, 40)).frames;
  };
  const open = (second, port = 443) => tcp(from(), to(port), atSecond(second));
  return {
    from,
    to,
    open,
    quic,
    answer: (second, name, aliases = []) => reply(second, name, dnsResponse(name, [server], { aliases })),
    alias: (second, name, target) => reply(second, name, dnsResponse(name, [], { aliases: [target] })),
    service: (second, name) => reply(second, name, dnsHttpsResponse(name, [host(2, 7), server])),
    nameless: (second) => visit(from(), to(), undefined, second),
    hello: (second, name, ech = false) =>
      open(second).handshake().client(clientHello({ name, ech })).server(serverHello()).frames,
    /** Other clients teach the cache. */
    crowd: (name) => [2, 3, 4, 5, 6, 7].flatMap((last) => visit(from(50000, last), to(), name, last / 100)),
    quicCrowd: (name) => [2, 3, 4, 5].flatMap((last) => quic(last / 20, name, `id-${last}`, { at: from(50000, last) })),
    move(second, id, { at = from(), count = 1, mask = 0xff } = {}) {
      const [flow, random] = [udp(at, to(), atSecond(second)), new Random(5)];
      for (let i = 0; i < count; i++) {
        const packet = quicShort(id, 60, random);
        flow.client(packet.with(0, packet[0] & mask));
      }
      return flow.frames;
    },
  };
}

const byDns = (application, name) => ['tls', application, 'dns', name];
const moved = ['quic', 'youtube', 'related', YOUTUBE];
const resumed = ['tls', 'youtube', 'related', YOUTUBE];
const unnamed = ['tls', null, 'signature', ''];
const wireguard = (type, length) => concat([type, 0, 0, 0], noise(length - 20), new Uint8Array(16));

/** Protocol, application, method and the name from other flows; and then the traffic. */
const CASES = {
  'a name of no application is kept': [['tls', null, 'signature', SITE], (a) => [a.answer(0, SITE), a.nameless(1)]],
  'a very long name keeps its last labels': [
    byDns('youtube', `${'b'.repeat(60)}.${YOUTUBE}`),
    (a) => [a.answer(0, `${'a'.repeat(60)}.${'b'.repeat(60)}.${YOUTUBE}`), a.nameless(1)],
  ],
  'a cache hit of no application gets its name': [
    ['tls', null, 'cache', SITE],
    (a) => [a.crowd(SITE), a.answer(1, SITE), a.open(2).client(tlsData(99)).frames],
  ],
  "asking for a CNAME's target hides nothing": [
    byDns('youtube', YOUTUBE),
    (a) => [a.answer(0, YOUTUBE, [EDGE]), a.answer(0.1, EDGE), a.nameless(1)],
  ],
  'nor does asking for a middle link of no application': [
    byDns('youtube', YOUTUBE),
    (a) => [a.answer(0, YOUTUBE, ['a.lb.example', EDGE]), a.answer(0.1, 'a.lb.example', [EDGE]), a.nameless(1)],
  ],
  'a chain is followed link by link': [
    ['tls', null, 'signature', SITE],
    (a) => [a.alias(0, SITE, 'a.lb.example'), a.alias(0.1, 'a.lb.example', EDGE), a.answer(0.2, EDGE), a.nameless(1)],
  ],
  'two names for one target leave the CDN': [
    byDns('akamai', EDGE),
    (a) => [a.alias(0, YOUTUBE, EDGE), a.alias(0.1, 'netflix.com', EDGE), a.answer(0.2, EDGE), a.nameless(1)],
  ],
  'an HTTPS record gives the address': [byDns('youtube', YOUTUBE), (a) => [a.service(0, YOUTUBE), a.nameless(1)]],
  'a late answer counts': [byDns('youtube', YOUTUBE), (a) => [a.nameless(0.1), a.answer(0.8, YOUTUBE)]],
  'an earlier answer beats a late one': [
    byDns('youtube', YOUTUBE),
    (a) => [a.answer(0, YOUTUBE), a.nameless(1), a.answer(1.2, 'netflix.com')],
  ],
  'answers that disagree name nothing': [unnamed, (a) => [a.answer(0, YOUTUBE), a.answer(2, SITE), a.nameless(3)]],
  'answers of one site agree': [
    ['tls', null, 'signature', SITE],
    (a) => [a.answer(0, 'cdn.quiet-college.example'), a.answer(2, SITE), a.nameless(3)],
  ],
  'a fresh answer beats an old one': [
    byDns('youtube', YOUTUBE),
    (a) => [a.answer(0, SITE), a.answer(200, YOUTUBE), a.nameless(201)],
  ],
  'a cover name yields to DNS': [byDns('youtube', YOUTUBE), (a) => [a.answer(0, YOUTUBE), a.hello(1, COVER, true)]],
  'a cover name yields to a site': [byDns(null, SITE), (a) => [a.answer(0, SITE), a.hello(1, COVER, true)]],
  'a cover name yields on a cache hit': [
    byDns('youtube', YOUTUBE),
    (a) => [a.crowd(COVER), a.answer(1, YOUTUBE), a.hello(2, COVER, true)],
  ],
  'a cover name yields in QUIC, on a cache hit': [
    ['quic', 'youtube', 'dns', YOUTUBE],
    (a) => [a.quicCrowd(COVER), a.answer(1, YOUTUBE), a.quic(2, COVER, 'the-id', { at: a.from(), ech: true })],
  ],
  'a cover name stays when answers disagree': [
    ['tls', 'cloudflare', 'signature', ''],
    (a) => [a.answer(0, YOUTUBE), a.answer(0.5, 'netflix.com'), a.hello(1, COVER, true)],
  ],
  'a decoy leaves a true name alone': [
    ['tls', 'cloudflare', 'signature', ''],
    (a) => [a.answer(0, YOUTUBE), a.hello(1, 'www.cloudflare.com', true)],
  ],
  'QUIC moves, with many packets': [moved, (a) => [a.quic(0, YOUTUBE, 'the-id'), a.move(9, 'the-id', { count: 40 })]],
  'QUIC moves to a new address, with a greased bit': [
    moved,
    (a) => [a.quic(0, YOUTUBE, 'abcd'), a.move(1, 'abcd', { at: a.from(PORT, 9), mask: 0x3f, count: 3 })],
  ],
  'QUIC moves by the whole of its ID': [
    moved,
    (a) => [
      a.quic(0, YOUTUBE, 'nineteen-bytes-sameA'),
      a.quic(0.2, 'netflix.com', 'nineteen-bytes-sameB', { at: a.from(50000, 2) }),
      a.quic(0.4, 'netflix.com', 'nine', { at: a.from(50000, 3) }),
      a.move(1, 'nineteen-bytes-sameA'),
    ],
  ],
  "an ID that only begins like another's takes nothing": [
    ['quic', null, 'port', ''],
    (a) => [a.quic(0, YOUTUBE, 'same-one'), a.quic(0.2, SITE, 'same-two'), a.move(1, 'same-six', { mask: 0x3f })],
  ],
  'QUIC moves, and the server speaks first': [
    moved,
    (a) => [
      a.quic(0, YOUTUBE, 'the-id', { scid: 'client-id' }),
      a.quic(0.2, SITE, 'other-id', { scid: 'client-id', at: a.from(50000, 2) }),
      udp(a.from(), a.to(), atSecond(1)).server(quicShort('client-id', 60)).frames,
    ],
  ],
  'QUIC moves with the name that DNS gave it': [
    moved,
    (a) => [a.answer(0, YOUTUBE), a.quic(1, COVER, 'the-id', { ech: true }), a.move(900, 'the-id')],
  ],
  'TLS resumes after hours': [resumed, (a) => [a.hello(0, YOUTUBE), a.open(9000).server(tlsData(99)).frames]],
  'TLS resumes twice': [
    resumed,
    (a) => [a.hello(0, YOUTUBE), a.open(300).client([0]).frames, a.open(600).client(tlsData(99)).frames],
  ],
  'SSH on a high port resumes with its roles': [
    ['ssh', null, 'related', ''],
    (a) => [
      a.open(0, 60022).handshake().client('SSH-2.0-a\r\n').server('SSH-2.0-b\r\n').frames,
      a.open(900, 60022).server(noise(80)).frames,
    ],
  ],
  'QUIC resumes': [moved, (a) => [a.quic(0, YOUTUBE, '', { at: a.from() }), a.move(900, 'unseen-id')]],
  'WireGuard resumes when the server shakes hands': [
    ['wireguard', null, 'related', ''],
    (a) => [
      udp(a.from(), a.to(51820), atSecond(0))
        .client(wireguard(1, 148))
        .server(wireguard(2, 92))
        .client(concat(hex('04000000'), noise(60))).frames,
      udp(a.from(), a.to(51820), atSecond(900)).server(wireguard(1, 148)).client(wireguard(2, 92)).frames,
    ],
  ],
  'a new SYN inherits nothing': [unnamed, (a) => [a.hello(0, YOUTUBE), a.nameless(300)]],
  'a new hello inherits nothing': [unnamed, (a) => [a.hello(0, YOUTUBE), a.open(300).client(clientHello()).frames]],
  'a new QUIC hello inherits nothing': [
    ['quic', null, 'signature', ''],
    (a) => [a.quic(0, YOUTUBE, 'one-id', { at: a.from() }), a.quic(300, SITE, 'two-id', { at: a.from() })],
  ],
};

const isMarked = (record) => record.client_port === PORT;
const labelOf = (record) => pick(record, 'protocol', 'application', 'method');

/** The last marked record's label, and the name that its flow was lent. */
function outcome(run, frames) {
  const { notes, table } = run.pipeline.context;
  const [clear, text] = [notes.clear, Buffer.alloc(256)];
  let name = null;
  notes.clear = (flow) => {
    const isIt = table.port(flow, table.clientSide(flow)) === PORT;
    if (isIt) name = text.toString('latin1', 0, notes.read(flow, Note.DnsName, text));
    clear.call(notes, flow);
  };
  return [...labelOf(run.feed(frames).finish().findLast(isMarked)), name];
}

for (const [what, [expected, play]] of Object.entries(CASES)) {
  test(what, async () => {
    assert.deepEqual(outcome(await start(), merge(...play(actions(1)))), expected, 'IPv4, from a file');
    assert.deepEqual(outcome(await start({}, true), merge(...play(actions(1, true)))), expected, 'IPv6, live');
  });
}

test('names cross workers', () => {
  const cases = Object.entries(CASES).flatMap((entry) => [entry, entry, entry]);
  const path = scratch('naming.pcap', toPcap(merge(...cases.flatMap(([, [, play]], n) => play(actions(n))))));
  const records = jsonLines(flowsift(['read', path, '--workers', '3', '--flows', '-']).stdout).filter(isMarked);
  records.sort((a, b) => a.start.localeCompare(b.start));
  for (const [n, [what, [expected]]] of cases.entries()) {
    const record = records.findLast(({ server_ip }) => server_ip === `100.64.${n}.1`);
    // Which flows find a server in the cache depends on which worker is ahead.
    const fields = expected[2] === 'cache' ? 2 : 3;
    assert.deepEqual(labelOf(record).slice(0, fields), expected.slice(0, fields), what);
  }
});

test('a flow waits seconds for its answer', async () => {
  const a = actions(1);
  const frames = merge(a.nameless(0.9), a.answer(3.4, YOUTUBE));
  assert.deepEqual(outcome(await start({}, true), frames), byDns('youtube', YOUTUBE));
});

test('the cache does not learn what DNS gave a cover name', async () => {
  const a = actions(1);
  const visits = [1, 2, 3, 4, 5, 6].map((n) => a.quic(n * 10, COVER, `id-${n}`, { ech: true }));
  const frames = merge(a.answer(0, YOUTUBE), ...visits, a.move(70, 'unseen-id', { at: a.from(PORT, 2) }));
  assert.deepEqual(outcome(await start(), frames), ['quic', 'cloudflare', 'cache', '']);
});

test('QUIC moves from a cache hit whose name was not read', async () => {
  const a = actions(1);
  const frames = merge(a.quicCrowd(YOUTUBE), a.quic(1, YOUTUBE, 'the-id'), a.move(2, 'the-id'));
  assert.deepEqual(outcome(await start({ 'cache.policy': 'trusting' }), frames), ['quic', 'youtube', 'related', '']);
});

test('without records, a QUIC hit still shows its site, and its cover name still yields', async () => {
  for (const [name, application] of [
    [SITE, ''],
    [COVER, 'youtube'],
  ]) {
    const settings = await settingsWith();
    const run = new LocalRun(settings, signatures, { isLive: true, wantsRecords: false });
    const a = actions(1);
    const hit = a.quic(2, name, 'the-id', { at: a.from(), ech: true });
    run.feed(merge(a.quicCrowd(name), a.answer(1, YOUTUBE), hit, a.answer(9, SITE)));
    const { table, notes } = run.pipeline.context;
    const flow = [...Array(table.highWater).keys()].find((flow) => table.port(flow, 0) === PORT);
    assert.equal(notes.read(flow, Note.Hostname, new Uint8Array(256)), name.length);
    assert.equal(signatures.names.application(applicationIn(table.get(flow, Word.Label))).name, application);
  }
});

test('a flood of DNS flows displaces no silent connection', async () => {
  const a = actions(1);
  const flood = Array.from({ length: 6000 }, (_, n) => a.answer(200 + n / 100, `host-${n}.example`));
  const frames = merge(a.quic(0, YOUTUBE, '', { at: a.from() }), flood.flat(), a.move(900, 'unseen-id'));
  assert.deepEqual(outcome(await start(), frames), moved);
});

test('after a reload, a name that was kept has its new application', async () => {
  const yaml = '- application: netflix\n  category: video\n  domains: [quiet-college.example]\n';
  const reloaded = await loadSignatures([scratch('college.yaml', yaml)], signatures.names);
  const a = actions(1);
  for (const [before, after] of [
    [a.answer(0, SITE), a.nameless(9)],
    [a.quic(0, SITE, 'the-id'), a.move(9, 'the-id')],
    [a.hello(0, SITE), a.open(900).client(tlsData(99)).frames],
  ]) {
    const run = (await start()).feed(before);
    run.use({ ...signatures, ...reloaded });
    assert.equal(outcome(run, after)[1], 'netflix');
  }
});
