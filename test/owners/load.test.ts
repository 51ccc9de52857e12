import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { UsageError } from '../../src/base/errors.js';
import { addressWords, parseAddress } from '../../src/base/net/address.js';
import { compileOver } from '../../src/names/owners/compile.js';
import { OwnerDraft } from '../../src/names/owners/draft.js';
import { loadOwners } from '../../src/names/owners/load.js';
import { OwnerTable } from '../../src/names/owners/table.js';
import { temporaryFolder } from '../support/temporary.js';
import { mmdb } from './mmdb-writer.js';

const folder = temporaryFolder('owners');
const EMPTY = new OwnerDraft().pack();

function file(content: string | Buffer, name = 'owners.dat') {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Gives "number name" for an address, or null. */
function finder(image: Uint8Array) {
  const table = new OwnerTable(image.buffer);
  return (address: string) => {
    const owner = table.find(addressWords(parseAddress(address) as bigint), 0);
    return owner === 0 ? null : `${table.asnOf(owner) >>> 0} ${table.nameOf(owner)}`;
  };
}

const alone = (content: string | Buffer) => finder(compileOver(EMPTY, [file(content)]));

test('the built-in table knows public addresses, also inside IPv6 ones, and no special ones', async () => {
  const find = finder((await loadOwners([])).image);
  for (const address of [
    '8.8.8.8',
    '2001:4860:4860::8888',
    '2002:808:808::1',
    '64:ff9b::8.8.8.8',
    '2001:0:1:2::f7f7:f7f7',
  ]) {
    assert.match(find(address) ?? '', /^15169 Google/, address);
  }
  const special = '0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 192.0.2.1 192.88.99.1 198.18.0.1 224.0.0.251 255.255.255.255';
  for (const address of `${special} :: ::1 2001:db8::1 2001::1 2002:a00:1::1 fd00::1 fe80::1 ff02::1`.split(' ')) {
    assert.equal(find(address), null, address);
  }
});

test("the user's files win in order, a number has one name, and only a changed file is read again", async () => {
  const paths = [
    file('10.0.0.0/8,,Campus\n8.8.8.0/25,64500,Old\n', 'a.csv'),
    file('10.1.0.0/16,64500,New\n10.2.0.0/16,15169\n', 'b.csv'),
  ];
  const loaded = await loadOwners(paths);
  const find = finder(loaded.image);
  assert.deepEqual(['10.0.0.1', '10.1.0.1', '8.8.8.8'].map(find), ['0 Campus', '64500 New', '64500 New']);
  for (const address of ['8.8.8.128', '10.2.0.1']) assert.match(find(address) ?? '', /^15169 Google/);
  assert.equal(await loadOwners(paths), loaded);
  file('10.1.0.0/16,64500,Newer\n', 'b.csv');
  assert.notEqual((await loadOwners(paths)).fingerprint, loaded.fingerprint);
});

test('each form of table gives the same owners', () => {
  const plain = '192.0.2.0,192.0.2.255,64500,"Café, ""A"" Inc."\n';
  const name = '"Café, ""A"" Inc."';
  const forms = [
    plain,
    gzipSync(plain),
    Buffer.from(`\ufeff${plain.replace('\n', '\r\n')}`, 'utf16le'),
    `3221225984,3221226239,64500,${name}`,
    `"3221225984","3221226239","192.0.2.0/24","64500",${name}`,
    `network,autonomous_system_number,autonomous_system_organization\n192.0.2.0/24,64500,${name}\n`.repeat(2),
    '192.0.1.0\t192.0.1.255\t0\tNone\tNot routed\n192.0.2.0\t192.0.2.255\t64500\tFR\tCafé, "A" Inc.',
    `start_ip,end_ip,country,country_name,asn,as_name,as_domain\n192.0.2.0,192.0.2.255,FR,France,AS64500,${name},a.example`,
    `\ufeffOur partners\n\nName;AS number;Prefix\n# note\n${name}; AS64500 ;192.0.2.0/24\n;;\n`,
    '192.0.2.0/24;64500.0;Café,\x1b\u202e "A"  Inc.',
  ];
  const owner = '64500 Café, "A" Inc.';
  for (const form of forms) {
    assert.deepEqual(
      ['192.0.1.255', '192.0.2.0', '192.0.2.255', '192.0.3.0'].map(alone(form)),
      [null, owner, owner, null],
      String(form),
    );
  }
});

test("a relay's route does not own the hosts behind it", () => {
  const find = alone('2002::/16,64500,Relay\n192.0.2.0/24,64501,Host');
  assert.deepEqual(['2002:c000:201::1', '2002:c000:301::1'].map(find), ['64501 Host', null]);
});

test('a MaxMind database is read without its aliases of IPv4', () => {
  const ipv4 = { '192.0.2.0/25': { autonomous_system_number: 4200000000, autonomous_system_organization: 'Four' } };
  const both = mmdb({ ...ipv4, '2001:db8::/48': { asn: 'AS64501', as_name: 'Six' } });
  const addresses = ['192.0.2.127', '192.0.2.128', '::192.0.2.1', '2001:0:c000:201::', '2001:db8::1', '2001:db8:1::'];
  assert.deepEqual(addresses.map(alone(both)), ['4200000000 Four', null, null, null, '64501 Six', null]);
  assert.deepEqual(addresses.map(alone(gzipSync(mmdb(ipv4, 4)))), ['4200000000 Four', null, null, null, null, null]);
});

test('a wrong file is refused with its place and cause', async () => {
  const good = '192.0.2.0/24,64500,A\n';
  const cases: [string | Buffer, RegExp][] = [
    [`${good}192.0.2.0/33,1,A`, /:2: "192.0.2.0\/33" is not a prefix/],
    [`192.0.2.0/33,1,A\n${good}`, /:1: not a table of networks/],
    [`${good}\n192.0.3.0/24,4294967296,A`, /:3: "4294967296" is not an AS number/],
    [`${good}192.0.3.0/24`, /:2: the row ends before its owner/],
    [`${good}192.0.3.0/24,1,"A\n${good}`, /:2: a quote is not closed/],
    ['192.0.2.9,192.0.2.1,1,A', /:1: .* is not a rising range/],
    ['192.0.2.0,192.0.2.255,FR', /:1: "FR" is not an AS number/],
    ['network,geoname_id\n192.0.2.0/24,5', /:1: the header has no "asn"/],
    ['<html>Forbidden</html>', /:1: not a table of networks/],
    ['', /has no rows/],
    ['network,asn,name\n', /has no rows/],
    ['PK\x03\x04', /an archive/],
    [gzipSync(good).subarray(0, 20), /damaged gzip/],
    [mmdb({ '192.0.2.0/24': { country: { iso_code: 'FR' } } }), /has no AS numbers/],
    [mmdb({ '192.0.2.0/24': { asn: 1 } }).subarray(-90), /cannot read this MaxMind database/],
  ];
  for (const [content, message] of cases) {
    assert.throws(
      () => alone(content),
      (error) => error instanceof UsageError && error.message.includes('owners.dat') && message.test(error.message),
      String(message),
    );
  }
  await assert.rejects(loadOwners([join(folder, 'gone.csv')]), /gone.csv: no such file/);
  await assert.rejects(loadOwners([file(mmdb({}).subarray(0, 500), 'cut.mmdb')]), /cut.mmdb: .* cut short/);
  await assert.rejects(loadOwners([folder]), /not a regular file/);
});
