import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Privacy } from '../../src/account/reports/privacy.js';
import { addressWords, parseAddress } from '../../src/base/net/address.js';
import { dnsQuery, httpRequest, merge, tcp, toPcap, udp } from '../../src/generator/index.js';
import { flowsift, RunningDaemon, scratch } from '../support/cli.js';
import { atSecond, bytesIn, classify, pick, settingsWith, start, visit } from '../support/pipeline.js';

const key = scratch('key', 'a secret of some length\n');
const CAMPUS = { 'networks.campus': ['10.0.0.0/8', '2001:db8:1::/48'], 'networks.named': { labs: '10.1.0.0/16' } };

test('named networks label records and counters, by the campus end', async () => {
  const run = await start(
    { 'networks.campus': '10.0.0.0/8', 'networks.named': { dorms: ['10.8.0.0/14'], labs: '192.0.2.0/24' } },
    true,
  );
  const flows = [
    ['10.9.0.1', '100.64.0.1'],
    ['100.64.0.2', '192.0.2.1'],
    ['10.1.0.1', '100.64.0.1'],
    ['100.64.0.2', '100.64.0.1'],
  ].map(([client, server], n) => visit(`${client}:50000`, `${server}:443`, 'youtube.com', n));
  const records = run.feed(merge(...flows)).finish();
  assert.deepEqual(
    records.map((record) => pick(record, 'network', 'direction')),
    [
      ['dorms', 'out'],
      ['labs', 'in'],
      ['campus', 'out'],
      [null, 'transit'],
    ],
  );
  const counted = run.shared.traffic.rows().map(({ network, bytes }) => [network, bytes.reduce((a, b) => a + b)]);
  assert.deepEqual(
    counted.sort(),
    ['dorms', 'labs', 'campus', 'none'].map((network, n) => [network, bytesIn(flows[n])]).sort(),
  );
});

test('a bad network name is refused', async () => {
  await assert.rejects(settingsWith({ 'networks.named': { 'Wi Fi"': '10.0.0.0/8' } }), /lower-case letters/);
  await assert.rejects(settingsWith({ 'networks.named': { none: '10.0.0.0/8' } }), /meaning of its own/);
});

test('pseudonyms stay on campus and keep exactly the prefix that two addresses share', async () => {
  const privacy = new Privacy(await settingsWith({ ...CAMPUS, 'privacy.key_file': key }));
  const sharedBits = (a, b) => 128 - (a ^ b).toString(2).replace(/^0$/, '').length;
  for (const [base, hostBits, isIpv6] of [
    ['10.0.0.0', 24, false],
    ['2001:db8:1::', 80, true],
  ] as const) {
    const first = parseAddress(base);
    const host = fc.bigInt(0n, (1n << BigInt(hostBits)) - 1n);
    const hide = (address) => parseAddress(privacy.address(addressWords(address), 0, isIpv6));
    const property = fc.property(host, host, fc.nat(hostBits), (one, flips, shift) => {
      const [a, b] = [first | one, first | (one ^ (flips >> BigInt(shift)))];
      assert.equal(sharedBits(hide(a), hide(b)), sharedBits(a, b));
      assert.ok(sharedBits(hide(a), first) >= 128 - hostBits);
      assert.notEqual(hide(a), a);
    });
    fc.assert(property, { seed: 1 });
  }
});

test('pseudonyms follow the key, and leave outside addresses alone', async () => {
  const frames = visit('10.1.2.3:50000', '100.64.0.1:443', 'youtube.com');
  const under = async (path) => (await classify(frames, { ...CAMPUS, 'privacy.key_file': path }))[0];
  const record = await under(key);
  assert.deepEqual(pick(record, 'server_ip', 'network', 'hostname'), ['100.64.0.1', 'labs', 'youtube.com']);
  assert.notEqual(record.client_ip, '10.1.2.3');
  assert.equal((await under(key)).client_ip, record.client_ip);
  assert.notEqual((await under(scratch('other', 'another secret altogether'))).client_ip, record.client_ip);
  await assert.rejects(under(scratch('short', 'abc')), /needs 16 characters/);
});

test('a host name cannot give a campus address away', async () => {
  const records = await classify(
    [
      ...tcp('100.64.0.1:50000', '10.1.2.3:80')
        .handshake()
        .client(httpRequest({ host: '10.1.2.3' })).frames,
      ...udp('10.0.0.1:50000', '100.64.0.53:53', atSecond(1)).client(dnsQuery('3.2.1.10.in-addr.arpa')).frames,
    ],
    { 'privacy.key_file': key },
  );
  assert.deepEqual(
    records.map((record) => record.hostname),
    [null, null],
  );
});

const PRIVATE = ['--set', `privacy.key_file=${key}`, '--set', 'privacy.drop_hostnames=true'];

test('no output of read has a campus address or a host name', () => {
  const capture = scratch('one.pcap', toPcap(visit('10.1.2.3:50000', '100.64.0.1:443', 'private.youtube.com')));
  for (const output of [[], ['--json'], ['--flows', '-']]) {
    const { stdout } = flowsift(['read', capture, '--set', 'elephants.min_packets=5', ...PRIVATE, ...output]);
    assert.match(stdout, /youtube/);
    assert.match(stdout, /100\.64\.0\.1/);
    assert.doesNotMatch(stdout, /10\.1\.2\.3|private\./);
  }
  for (const command of [
    ['explain', capture],
    ['read', capture, '--unknown'],
  ]) {
    assert.match(flowsift([...command, ...PRIVATE]).stderr, /privacy settings forbid/);
  }
});

test("the daemon's log keeps the same rules", async (t) => {
  const daemons = await Promise.all(
    [[], PRIVATE].map((settings) => RunningDaemon.start(['--demo', '--workers', '1', ...settings])),
  );
  t.after(() => Promise.all(daemons.map((daemon) => daemon.stop())));
  const [open, hidden] = await Promise.all(daemons.map((daemon) => daemon.event('elephant')));
  assert.deepEqual(pick(hidden, 'server_ip', 'client_port', 'hostname'), [open.server_ip, open.client_port, null]);
  assert.notEqual(hidden.client_ip, open.client_ip);
});
