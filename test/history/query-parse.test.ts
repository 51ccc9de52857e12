import assert from 'node:assert/strict';
import { test } from 'node:test';
import { type Parameters, parseQuery } from '../../src/account/history/query/parse.js';
import { withPseudonyms } from '../../src/account/history/query/pseudonyms.js';
import { ALL_FLOWS } from '../../src/account/history/query/query.js';
import { Privacy } from '../../src/account/reports/privacy.js';
import { UsageError } from '../../src/base/errors.js';
import { addressWords, parseAddress, parsePrefix } from '../../src/base/net/address.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { scratch } from '../support/cli.js';

process.env.TZ = 'Europe/Berlin';

const micros = (iso: string) => Date.parse(iso) * 1000;
const NOW = micros('2026-10-26T10:00:00Z');

function parse(given: Record<string, string | string[]>) {
  const lists = Object.entries(given).map(([name, value]) => [name, [value].flat()]);
  return parseQuery(Object.fromEntries(lists) as Parameters, '--', NOW);
}

test('no parameter asks for all flows', () => assert.deepEqual(parse({}), ALL_FLOWS));

test('a time is ISO 8601, local unless it has a zone, or an age', () => {
  const cases = {
    '2026-09-21T14:13:20Z': '2026-09-21T14:13:20Z',
    '2026-09-21 14:13:20,25 UTC': '2026-09-21T14:13:20.250Z',
    '20260921T141320Z': '2026-09-21T14:13:20Z',
    '2026-09-21T14:13-05:30': '2026-09-21T19:43:00Z',
    '2026-09-21 14:13:20 +0300': '2026-09-21T11:13:20Z',
    '2026-09-21T14:13:20 03:00': '2026-09-21T11:13:20Z',
    '2026-09-21 00:00-05:00': '2026-09-21T05:00:00Z',
    '2026-09-21 14:13': '2026-09-21T12:13:00Z',
    '2026-01-21 9:05': '2026-01-21T08:05:00Z',
    '2026-09-21': '2026-09-20T22:00:00Z',
    'yesterday 14:00': '2026-10-25T13:00:00Z',
    now: '2026-10-26T10:00:00Z',
    '1.5h': '2026-10-26T08:30:00Z',
    '7d': '2026-10-19T10:00:00Z',
    '9999w': '1970-01-01T00:00:00Z',
  };
  for (const [since, iso] of Object.entries(cases)) assert.equal(parse({ since }).since, micros(iso), since);
  assert.equal(parse({ until: '2026-09-21T14:13:20.114210789Z' }).until, micros('2026-09-21T14:13:20Z') + 114210);
});

test('--at is as wide as the time is inexact', () => {
  const cases = [
    ['2026-09-21T14:13Z', '2026-09-21T14:13:00Z', '2026-09-21T14:14:00Z'],
    ['2026-09-21T14:13:20Z', '2026-09-21T14:13:19Z', '2026-09-21T14:13:22Z'],
    ['2026-09-21T14:13:20.5Z', '2026-09-21T14:13:19.500Z', '2026-09-21T14:13:21.500Z'],
    // The clocks go back on this day, which has 25 hours.
    ['2026-10-25', '2026-10-24T22:00:00Z', '2026-10-25T23:00:00Z'],
  ];
  for (const [at, from, to] of cases) {
    const { since, until } = parse({ at });
    assert.deepEqual([since, until], [micros(from), micros(to)], at);
  }
});

test('a host is an address, a prefix or one end', () => {
  const cases = [
    ['10.1.0.0/16', '10.1.0.0/16', null],
    ['2001:db8::7:443', '2001:db8::7:443', null],
    ['[2001:db8::7]', '2001:db8::7', null],
    ['[2001:db8::7]:443', '2001:db8::7', 443],
    ['10.1.0.77:0', '10.1.0.77', 0],
  ] as const;
  for (const [host, prefix, port] of cases)
    assert.deepEqual(parse({ host }), { ...ALL_FLOWS, address: parsePrefix(prefix), port, isOneEnd: port !== null });
});

test('values are typed, and those of one field are alternatives', () => {
  const where = ['service=a=b', 'asn=64500', 'ech=true', 'site=null', 'host=2001:DB8:0::1', 'owner=007'];
  assert.deepEqual(parse({ service: 'zoom', where }).where, [
    ['service', ['zoom', 'a=b']],
    ['asn', [64500]],
    ['ech', [true]],
    ['site', [null]],
    ['host', ['2001:db8::1']],
    ['owner', ['007']],
  ]);
});

test('commas make a list, except within a name', () => {
  const where = ['server_port=80, 443', 'transport=TCP,ip-17', 'owner=Example, Inc.', 'site=null,example.org'];
  assert.deepEqual(parse({ service: 'a,b', where }).where, [
    ['service', ['a,b', 'a', 'b']],
    ['server_port', [80, 443]],
    ['transport', ['tcp', 'udp']],
    ['owner', ['Example, Inc.']],
    ['site', [null, 'example.org']],
  ]);
});

test('a repeated time is both moments for --at, and the wider reading for each end of a range', () => {
  const at = (clock: string) => micros(`2026-10-25T${clock}Z`);
  const range = (given) => (({ since, until, gap }) => [since, until, gap])(parse(given));
  assert.deepEqual(range({ at: '2026-10-25 02:30' }), [
    at('00:30'),
    at('01:31'),
    { from: at('00:31'), to: at('01:30') },
  ]);
  assert.deepEqual(range({ since: '2026-10-25 02:10', until: '2026-10-25 02:20' }), [at('00:10'), at('01:20'), null]);
  assert.deepEqual(range({ since: '2026-10-25 13:00', until: '14:00', zone: ' 02:00' }), [
    at('11:00'),
    at('12:00'),
    null,
  ]);
});

test('groups, a step or directions ask for totals', () => {
  assert.deepEqual(parse({ by: ['host, service', 'host'] }).by, ['host', 'service']);
  assert.deepEqual(parse({ by: '' }).by, []);
  assert.deepEqual(parse({ directions: '' }), { ...ALL_FLOWS, by: [], hasDirections: true });
  assert.deepEqual(parse({ since: '7d', step: '1m' }), { ...ALL_FLOWS, since: NOW - 7 * 86400e6, by: [], step: 60 });
});

test('a wrong value names its flag and says what to do', () => {
  const cases: [Record<string, string | string[]>, RegExp][] = [
    [{ since: '2026-02-30' }, /^--since: there is no such time/],
    [{ since: '2026-13-01' }, /^--since: there is no such time/],
    [{ until: '2026-09-21T25:00' }, /^--until: there is no such time/],
    [{ at: '15' }, /^--at: expected a time/],
    [{ at: '1h', until: 'now' }, /leave out --since and --until/],
    [{ since: '1h', until: '2h' }, /earlier than --until/],
    [{ host: 'example.com' }, /^--host: expected an address/],
    [{ host: '10.0.0.1:65536' }, /^--host: expected/],
    [{ host: ['10.0.0.1', '10.0.0.2'] }, /more than once/],
    [{ host: '10.0.0.1:80', port: '80' }, /has a port already/],
    [{ port: '1e3' }, /^--port: expected a port/],
    [{ where: 'video' }, /FIELD=VALUE/],
    [{ where: 'catgory=video' }, /did you mean "category"/],
    [{ where: 'asn=AS1' }, /^--where asn: expected a whole number/],
    [{ where: 'host=10.0.0.0/8' }, /a prefix goes in --host/],
    [{ by: 'constructor' }, /^--by: there is no field/],
    [{ by: 'host', order: 'start' }, /^--order/],
    [{ since: '1h', step: '90s' }, /whole minutes/],
    [{ step: '5m' }, /add --since/],
    [{ since: '30d', step: '1m' }, /43,200 points/],
    [{ since: '13:00-14:00' }, /^--since: .* is a range; give it to --at/],
    [{ until: 'last 6h' }, /is a range/],
    [{ zone: 'IST' }, /^--zone: expected a zone/],
    [{ port: '80,443' }, /--where server_port=80,443/],
    [{ host: '10.0.0.1,10.0.0.2' }, /^--host: it takes one value/],
    [{ where: 'transport=tpc' }, /expected a transport/],
    [{ where: 'direction=in,inbound' }, /one of transit, out, in, internal, but got "inbound"/],
    [{ where: 'method=sni' }, /one of none/],
    [{ where: 'end_reason=fin' }, /one of idle/],
    [{ where: 'pseudonyms=none' }, /there is no field/],
    [{ limit: '0' }, /^--limit/],
  ];
  for (const [given, message] of cases)
    assert.throws(
      () => parse(given),
      (error) => error instanceof UsageError && message.test(error.message),
      JSON.stringify(given),
    );
});

test("a prefix's pseudonym holds the pseudonyms of its addresses, and outside addresses stay", async () => {
  const overrides = [
    { key: 'privacy.key_file', value: scratch('key', 'sixteen characters or more'), origin: '' },
    { key: 'networks.campus', value: ['10.0.0.0/8', '2001:db8::/32'], origin: '' },
  ];
  const privacy = new Privacy(await loadSettings(undefined, overrides));
  for (const [real, prefix] of [
    ['10.1.2.3', '10.1.2.0/23'],
    ['2001:db8:1::7', '2001:db8:1::/64'],
  ]) {
    const stored = privacy.address(addressWords(parseAddress(real) as bigint), 0, real.includes(':'));
    const length = prefix.split('/')[1];
    const { query, replaced } = withPseudonyms(parse({ host: prefix, where: `client_ip=${real}` }), privacy);
    assert.deepEqual(query.address, parsePrefix(`${stored}/${length}`));
    assert.deepEqual(query.where, [['client_ip', [stored]]]);
    assert.deepEqual([replaced[0][0], replaced[1]], [prefix, [real, stored]]);
  }
  for (const host of ['192.0.2.1', '10.0.0.0/8', '0.0.0.0/0', '::/0'])
    assert.deepEqual(withPseudonyms(parse({ host }), privacy), { query: parse({ host }), replaced: [] });
});
