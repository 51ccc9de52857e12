import assert from 'node:assert/strict';
import {
  clientHello,
  dnsQuery,
  dnsResponse,
  httpRequest,
  merge,
  tcp,
  tlsData,
  udp,
} from '../../src/generator/index.js';
import { address } from '../../src/generator/layers.js';
import { scratch } from '../support/cli.js';

const [LAPTOP, SERVER, TUNNELLED, PHONE] = ['10.77.88.99', '10.66.55.44', '10.171.205.239', '2001:db8:1::beef:cafe'];
export const CAMPUS_SERVER = SERVER;
export const OUTSIDE = '100.64.0.1';

/** Every name has "secret" in it, but for those that spell an address. Each flow is an elephant. */
export function traffic() {
  const tls = (client: string, server: string, name?: string) => {
    const flow = tcp(client, server).handshake().client(clientHello({ name }));
    for (let i = 0; i < 6; i++) flow.server(tlsData(1000));
    return flow.close().frames;
  };
  const lookUp = (port: number, name: string, answers: string[]) =>
    udp(`${LAPTOP}:${port}`, '100.64.0.53:53', { gap: 1 }).client(dnsQuery(name)).server(dnsResponse(name, answers))
      .frames;
  return merge(
    lookUp(40000, 'www.secret-by-dns.example', ['100.64.0.7']),
    lookUp(40001, '44.55.66.10.in-addr.arpa', []),
    tls(`${LAPTOP}:50000`, `${OUTSIDE}:443`, 'secret.youtube.com'),
    tls(`${LAPTOP}:50001`, '100.64.0.2:443', 'www.secret-site.example'),
    tls(`${LAPTOP}:50002`, '100.64.0.3:443', 'ip-10-77-88-99.secret-cloud.example'),
    tls(`${LAPTOP}:50003`, '100.64.0.4:443', 'www.10-66-55-44.example'),
    tls(`${LAPTOP}:50004`, '100.64.0.7:443').map((frame) => ({ ...frame, time: frame.time + 1000 })),
    tls(`${LAPTOP}:50005`, `${SERVER}:443`, 'secret-intranet.example'),
    tls(`[${PHONE}]:50006`, '[2001:db8:2::1]:443', '2001-db8-1--beef-cafe.secret-cloud.example'),
    tls(`[2001:db8:2::5efe:${TUNNELLED}]:50007`, '[2001:db8:2::1]:443', 'www.secret-site.example'),
    tcp('100.64.0.9:50008', `${SERVER}:80`)
      .handshake()
      .client(httpRequest({ host: `secret-${SERVER}` }))
      .close().frames,
  );
}

/** As text with any separator, backwards, in hexadecimal, as a number and as bytes. */
function spellingsOf(text: string): string[] {
  const bytes = Buffer.from(address(text)).subarray(-4);
  const halves = [0, 2].map((at) => bytes.readUInt16BE(at).toString(16));
  const lists = [[...bytes], [...bytes].reverse(), halves].flatMap((list) => [...'.-_:'].map((by) => list.join(by)));
  return [...lists, bytes.toString('hex'), String(bytes.readUInt32BE()), bytes.toString('latin1')];
}

const ADDRESSES = [LAPTOP, SERVER, TUNNELLED, PHONE].flatMap(spellingsOf);
const NAMES = ['secret', '10-66-55-44', 'in-addr', 'youtube.com'];
const owners = scratch(
  'owners.csv',
  '10.0.0.0,10.255.255.255,64500,Dean Office\n100.64.0.0,100.64.0.255,64501,Carrier\n',
);
const COMMON = {
  'networks.campus': ['10.0.0.0/8', '2001:db8:1::/48'],
  'owners.paths': owners,
  'elephants.min_packets': 5,
  'flows.max': 2000,
};

/** Each setting is tried alone, so that the other cannot cover for it. */
export const MODES = [
  {
    name: 'a key',
    settings: { ...COMMON, 'privacy.key_file': scratch('privacy.key', 'a key of some length') },
    hidden: [...ADDRESSES, 'Dean Office'],
  },
  { name: 'drop_hostnames', settings: { ...COMMON, 'privacy.drop_hostnames': true }, hidden: NAMES },
];
export const OPEN = COMMON;

export function flagsOf(settings: object): string[] {
  return Object.entries(settings).flatMap(([key, value]) => [
    '--set',
    `${key}=${Array.isArray(value) ? JSON.stringify(value) : value}`,
  ]);
}

export function foundIn(text: string, secrets: string[]): string[] {
  return secrets.filter((secret) => text.includes(secret) || text.includes(secret.toUpperCase()));
}

/** `shown` proves that the output has the traffic in it. */
export function assertPrivate(what: string, text: string, hidden: string[], shown?: string) {
  assert.deepEqual(foundIn(text, hidden), [], what);
  if (shown !== undefined) assert.ok(text.includes(shown), `${what} lacks ${shown}`);
}
