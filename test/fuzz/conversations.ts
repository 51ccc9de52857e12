import { Transport } from '../../src/base/net/transports.js';
import * as traffic from '../../src/generator/index.js';
import { type Bytes, concat, type Random } from '../../src/generator/index.js';
import {
  certificateMessage,
  dtlsHelloMessage,
  dtlsRecords,
  googleHello,
  googleQuicPacket,
} from '../../src/generator/protocols/handshakes.js';
import * as preambles from '../../src/generator/protocols/preambles.js';
import { loadDefinitions } from '../../src/names/signatures/load.js';
import { mutate } from './mutate.js';

// Messages are damaged before they are wrapped in records or encrypted, so that the damage gets past the outer checks.

type Turn = [side: 'client' | 'server', payload: Bytes];
type Damage = (message: Bytes) => Uint8Array;
interface Script {
  transport: number;
  port: number;
  turns: Turn[];
}

const NAME = 'www.youtube.com';
const HANDSHAKE_RECORD = 22;
const SDP = 'v=0\r\nc=IN IP4 10.0.0.1\r\nm=audio 50000 RTP/AVP 0\r\nc=IN IP6 2001:db8::1\r\n';
const INVITE = `INVITE sip:a@b SIP/2.0\r\nContent-Length: ${SDP.length}\r\n\r\n${SDP}`;
const FLIGHT = [traffic.serverHelloMessage({ alpn: 'h2' }), certificateMessage('example.com', [NAME, '*.example.com'])];
const ANSWER = traffic.dnsResponse(NAME, ['100.64.0.1', '2001:db8:1::1']);

const client = (payload: Bytes): Turn => ['client', payload];
const server = (payload: Bytes): Turn => ['server', payload];
const tcp = (port: number, ...turns: Turn[]): Script => ({ transport: Transport.Tcp, port, turns });
const udp = (port: number, ...turns: Turn[]): Script => ({ transport: Transport.Udp, port, turns });

function helloOptions(random: Random) {
  const name = random.chance(0.8) ? NAME : undefined;
  return { name, alpn: ['h2'], ech: random.chance(0.3), padTo: random.pick([0, 0, 0, 1800, 5000]), random };
}

function tlsTurns(random: Random, damage: Damage) {
  const records = (message: Bytes) => traffic.tlsRecords(HANDSHAKE_RECORD, message, random.pick([30, 200, 16384]));
  const hello = damage(traffic.clientHelloMessage(helloOptions(random)));
  return [client(records(hello)), server(records(concat(...FLIGHT.map(damage)))), server(traffic.tlsData(200))];
}

function quicTurns(random: Random, damage: Damage) {
  const hello = damage(random.chance(0.9) ? traffic.clientHelloMessage(helloOptions(random)) : googleHello(NAME));
  const ids = { version: random.pick([1, 2] as const), dcid: random.bytes(8), scid: random.bytes(8) };
  const step = random.pick([150, 1100, 6000]);
  const turns: Turn[] = [];
  for (let offset = 0; offset < hello.length; offset += step) {
    const piece = hello.subarray(offset, offset + step);
    const crypto = concat([6], traffic.quicVarint(offset), traffic.quicVarint(piece.length), piece);
    const pingAndAck = [1, 2, 5, 0, 1, 0, 1, 1];
    const frames = [damage(concat(pingAndAck, crypto))];
    turns.push(client(traffic.quicInitial({ ...ids, packetNumber: turns.length, frames })));
  }
  const reply = traffic.quicInitial({ ...ids, sender: 'server', frames: [{ offset: 0, data: damage(FLIGHT[0]) }] });
  return [...turns, server(reply), client(traffic.quicShort(ids.scid, 40))];
}

function dtlsTurns(random: Random, damage: Damage) {
  const records = (message: Bytes, sequence: number) =>
    dtlsRecords(concat(damage(message), [0, 0, 0, 0]), sequence, random.pick([100, 1200]));
  return [...records(dtlsHelloMessage(helloOptions(random)), 0).map(client), ...FLIGHT.flatMap(records).map(server)];
}

const PREAMBLES: Turn[][] = [
  [client(preambles.socks4Request(NAME, 'ada')), server([0, 0x5a, 0, 0, 0, 0, 0, 0])],
  [preambles.socks5Greeting(0, 2), preambles.socks5Password('ada', 'x'), preambles.socks5Request(NAME)].map(client),
  [client('CONNECT 192.0.2.1:443 HTTP/1.1\r\n\r\n'), server('HTTP/1.1 200 OK\r\n\r\n')],
  [client('PROXY TCP4 192.0.2.1 192.0.2.2 40000 443\r\n')],
  [client(preambles.proxyHeader([1, 'h2'], [2, NAME]))],
  [client(preambles.postgresRequest('gss')), server('N'), client(preambles.postgresRequest('ssl')), server('S')],
  [client(preambles.mysqlSslRequest())],
];

function http2Turns(damage: Damage) {
  const block = damage(traffic.hex('8286 00 0161 0162 41 8c f1e3c2e5f23a6ba0ab90f4ff'));
  const headers = traffic.http2Frame(1, 0x08, 1, [1], block.subarray(0, 12), [0]);
  return [traffic.HTTP2_PREFACE, concat(headers, traffic.http2Frame(9, 4, 1, block.subarray(12)))].map(client);
}

const DISSECTED: ((random: Random, damage: Damage) => Script)[] = [
  (random, damage) => tcp(443, ...tlsTurns(random, damage)),
  (random, damage) => udp(443, ...quicTurns(random, damage)),
  (random, damage) => udp(4433, ...dtlsTurns(random, damage)),
  (random, damage) => {
    const greeting = [server('220 mail ESMTP\r\n'), client('EHLO a\r\n'), server('250 STARTTLS\r\n')];
    return tcp(25, ...greeting, client('STARTTLS\r\n'), server('220 go\r\n'), ...tlsTurns(random, damage));
  },
  (random) => udp(443, client(googleQuicPacket(random.pick(['Q043', 'Q046'] as const), NAME))),
  () => tcp(80, client(traffic.httpRequest({ host: NAME })), server(traffic.httpResponse({ body: 'hello' }))),
  () => tcp(3128, client('CONNECT [2001:db8::1]:443 HTTP/1.1\r\n\r\n'), client(traffic.clientHello({ name: NAME }))),
  (random, damage) => tcp(1080, ...random.pick(PREAMBLES), ...tlsTurns(random, damage)),
  (random, damage) => tcp(8080, ...random.pick([[], ...PREAMBLES]), ...http2Turns(damage)),
  (random, damage) => tcp(1433, client(preambles.tdsPrelogin(damage(traffic.clientHello(helloOptions(random))), 100))),
  () => udp(53, client(traffic.dnsQuery(NAME)), server(ANSWER)),
  () => tcp(53, client(traffic.prefixed(2, traffic.dnsQuery(NAME))), server(traffic.prefixed(2, ANSWER))),
  () => {
    const login = [server('220 FTP ready\r\n'), client('USER a\r\n'), server('331 ok\r\n')];
    const active = client('PORT 10,0,0,1,195,80\r\nEPRT |2|2001:db8::1|50000|\r\n');
    return tcp(21, ...login, active, server('227 (100,64,0,1,1,187)\r\n229 (|||443|)\r\n'));
  },
  (random) => random.pick([tcp, udp])(5060, client(INVITE), server(INVITE.replace(/.*/, 'SIP/2.0 200 OK'))),
  () => udp(69, client('\0\x01file\0octet\0')),
];

/** Every built-in protocol brings its own examples, so a new signature is fuzzed without a change here. */
const EXAMPLES: Script[] = (await loadDefinitions([])).builtIn.protocols
  .flatMap(({ examples }) => examples)
  .map(({ transport, port = 40000, messages }) => ({
    transport,
    port,
    turns: messages.map(({ side, hex }): Turn => [side, traffic.hex(hex)]),
  }));

/** Few addresses and ports, so that conversations meet in the flow table, the cache and the hints. */
function open({ transport, port }: Script, random: Random, start: number) {
  const [from, to] = random.chance(0.7) ? ['10.0.0.1', '100.64.0.1'] : ['2001:db8::1', '2001:db8:1::1'];
  const ends = [
    { address: traffic.address(from), port: random.between(50000, 50040) },
    { address: traffic.address(to), port },
  ] as const;
  if (transport === Transport.Udp) return traffic.udp(...ends, { start });
  if (transport !== Transport.Tcp) return traffic.portless(transport, from, to, { start });
  const isn = random.pick([1000, 2 ** 31 - 50, 2 ** 32 - 50]);
  const talk = traffic.tcp(...ends, { start, isn, mss: random.pick([100, 1460, 1460]) });
  return random.chance(0.8) ? talk.handshake() : talk;
}

/** Sound Ethernet frames around payloads that may be damaged. */
export function conversation(random: Random, start = traffic.DEFAULT_START) {
  const rate = random.pick([0, 0.2, 0.5]);
  const damage: Damage = (message) => (random.chance(rate) ? mutate(message, random) : concat(message));
  const script = random.chance(0.65) ? random.pick(DISSECTED)(random, damage) : random.pick(EXAMPLES);
  const talk = open(script, random, start);
  for (const [side, payload] of script.turns) talk[side](damage(payload), { cuts: [random.between(0, 200)] });
  if (talk instanceof traffic.TcpConversation && random.chance(0.6)) talk[random.pick(['close', 'reset'] as const)]();
  return talk.frames;
}
