import assert from 'node:assert/strict';
import { createCipheriv, createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Privacy, refuseUnderPrivacy } from '../../src/account/reports/privacy.js';
import { address } from '../../src/generator/layers.js';
import { Random } from '../../src/generator/random.js';
import { temporaryFolder } from '../support/temporary.js';

const KEY = 'sixteen letters.';
const keyFile = join(temporaryFolder('privacy'), 'key');

function privacyOf(campus: string[], key: string | null = KEY, { named = {}, drop_hostnames = false } = {}) {
  if (key !== null) writeFileSync(keyFile, `${key}\n`);
  return new Privacy({
    privacy: { key_file: key === null ? null : keyFile, drop_hostnames },
    networks: { campus, named },
  });
}

const bytesOf = (text: string) => Buffer.from(address(text.includes(':') ? text : `::ffff:${text}`));

/** The address stands between other words, as it does in a report. */
const AT = 5;
function wordsOf(text: string) {
  const words = new Int32Array(AT + 8).fill(-1);
  for (let i = 0; i < 4; i++) words[AT + i] = bytesOf(text).readInt32BE(4 * i);
  return words;
}

function shown(privacy: Privacy, text: string) {
  const words = wordsOf(text);
  const answer = privacy.address(words, AT, text.includes(':'));
  assert.deepEqual(words, wordsOf(text));
  return answer;
}

function assertShown(privacy: Privacy, text: string, expected: string | Buffer) {
  const wanted = typeof expected === 'string' ? bytesOf(expected) : expected;
  assert.equal(bytesOf(shown(privacy, text)).toString('hex'), wanted.toString('hex'), text);
}

function assertKept(privacy: Privacy, text: string) {
  assertShown(privacy, text, text);
  assert.equal(privacy.hides(wordsOf(text), AT), false, text);
}

/** Crypto-PAn bit by bit, on strings of bits. The key's SHA-256 gives the AES key and the pad. */
function cryptoPan(text: string, hostBits: number) {
  const secret = createHash('sha256').update(KEY).digest();
  const bitsOf = (bytes: Buffer) => [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  const packed = (bits: string) => Buffer.from(bits.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2)));
  const encrypt = (block: Buffer) => bitsOf(createCipheriv('aes-128-ecb', secret.subarray(0, 16), null).update(block));
  const [bits, pad] = [bitsOf(bytesOf(text)), encrypt(secret.subarray(16))];
  const flip = (i: number) => (i < 128 - hostBits ? 0 : Number(encrypt(packed(bits.slice(0, i) + pad.slice(i)))[0]));
  return packed([...bits].map((bit, i) => Number(bit) ^ flip(i)).join(''));
}

test('a pseudonym is Crypto-PAn of the bits that the widest campus prefix leaves', () => {
  const named = { labs: ['10.0.0.0/16', '10.255.0.0/16', '192.0.2.0/25'], all: ['172.16.0.0/12'] };
  const campus = ['172.20.0.0/16', '10.0.0.0/24', '10.0.0.0/8', '2001:db8:1::/48', '198.51.100.6/31', '203.0.113.9/32'];
  const privacy = privacyOf(campus, KEY, { named });
  const hostBits = {
    '10.0.0.0': 24,
    '10.0.7.7': 24,
    '10.255.255.255': 24,
    '172.20.1.1': 20,
    '192.0.2.127': 7,
    '198.51.100.6': 1,
    '203.0.113.9': 0,
    '2001:db8:1::7': 80,
    '2001:db8:1:ffff:8000:1:8000:1': 80,
    '2001:db8:1::5efe:10.1.2.3': 80,
    '::ffff:10.1.2.3': 24,
  };
  for (const [text, bits] of [...Object.entries(hostBits), ...Object.entries(hostBits)]) {
    assertShown(privacy, text, cryptoPan(text, bits));
    assert.ok(privacy.hides(wordsOf(text), AT), text);
  }
  for (const text of ['9.255.255.255', '11.0.0.0', '192.0.2.128', '2001:db8:2::7']) assertKept(privacy, text);
  assertShown(privacyOf(['::/0']), '2001:db8::1', cryptoPan('2001:db8::1', 128));
});

test('without a key nothing is hidden, and a key needs 16 characters', () => {
  const open = privacyOf(['10.0.0.0/8'], null);
  for (const text of ['10.1.2.3', '64:ff9b::10.1.2.3']) {
    assertKept(open, text);
    assert.ok(open.isPersonal(wordsOf(text), AT));
  }
  assert.throws(() => privacyOf([], KEY.slice(1)), /needs 16 characters/);
});

test("a history's mark follows the key and the campus, and stays the same from release to release", () => {
  const { mark, fingerprints } = privacyOf(['10.0.0.0/8']);
  const ofKey = createHash('sha256').update(`flowsift pseudonyms${KEY}`).digest('hex').slice(0, 8);
  assert.match(mark, new RegExp(`^${ofKey}-[0-9a-f]{8}$`));
  assert.equal(privacyOf(['10.1.0.0/16', '10.0.0.0/8', '10.0.0.0/8']).mark, mark);
  assert.notEqual(privacyOf(['10.0.0.0/9']).mark, mark);
  assert.notEqual(privacyOf(['10.0.0.0/8'], `${KEY}!`).mark, mark);
  const open = privacyOf(['10.0.0.0/8'], null);
  assert.deepEqual([open.mark, open.fingerprints], ['none', { key: null, campus: fingerprints.campus }]);
});

const hex = (...bytes: number[]) => Buffer.from(bytes).toString('hex');
const pair = ([a, b, c, d]: number[]) => `${hex(a, b)}:${hex(c, d)}`;
/** Each form, and what it makes of 192.0.2.33. The NAT64 ones are RFC 6052's, section 2.4, under RFC 8215's prefix. */
const FORMS: [string, (ipv4: number[]) => string][] = [
  ['64:ff9b::192.0.2.33', (ipv4) => `64:ff9b::${pair(ipv4)}`],
  ['64:ff9b:1:c000:2:2100::', ([a, b, c, d]) => `64:ff9b:1:${hex(a, b)}:${hex(c)}:${hex(d, 0)}::`],
  ['64:ff9b:1:3c0:0:221::', ([a, b, c, d]) => `64:ff9b:1:${hex(3, a)}:${hex(b)}:${hex(c, d)}::`],
  ['64:ff9b:1:344:c0:2:2100:0', ([a, b, c, d]) => `64:ff9b:1:344:${hex(a)}:${hex(b, c)}:${hex(d, 0)}:0`],
  ['64:ff9b:1:344::192.0.2.33', (ipv4) => `64:ff9b:1:344::${pair(ipv4)}`],
  ['2002:c000:221::1', (ipv4) => `2002:${pair(ipv4)}::1`],
  ['2002:c000:221::c000:221', (ipv4) => `2002:${pair(ipv4)}::${pair(ipv4)}`],
  ['2002:c000:221:1:2:3:a01:203', (ipv4) => `2002:${pair(ipv4)}:1:2:3:a01:203`],
  ['2002:6440:1:1:0:5efe:192.0.2.33', (ipv4) => `2002:6440:1:1:0:5efe:${pair(ipv4)}`],
  ['2001:0:6440:1:8000:63bf:3fff:fdde', (ipv4) => `2001:0:6440:1:8000:63bf:${pair(ipv4.map((byte) => 255 - byte))}`],
  ['2001:0:c000:221:8000:63bf:9bbf:fffe', (ipv4) => `2001:0:${pair(ipv4)}:8000:63bf:9bbf:fffe`],
  ['fe80::5efe:192.0.2.33', (ipv4) => `fe80::5efe:${pair(ipv4)}`],
  ['2001:db8:2:1:200:5efe:192.0.2.33', (ipv4) => `2001:db8:2:1:200:5efe:${pair(ipv4)}`],
  ['fe80::300:5efe:192.0.2.33', (ipv4) => `fe80::300:5efe:${pair(ipv4)}`],
  ['::192.0.2.33', (ipv4) => `::${pair(ipv4)}`],
];

for (const [example, form] of FORMS) {
  test(`in the form of ${example}, a campus address gets its own pseudonym and an outside one stays`, () => {
    assert.deepEqual(bytesOf(form([192, 0, 2, 33])), bytesOf(example));
    const privacy = privacyOf(['192.0.2.0/24', '10.0.0.0/8']);
    const random = new Random(1);
    // Bytes that are often 10 make an address look like a campus one when it is read in the wrong place.
    const byte = () => (random.next() < 0.4 ? 10 : 1 + Math.floor(255 * random.next()));
    const drawn = Array.from({ length: 40 }, (_, i) => [i % 2 ? 10 : 100, byte(), byte(), byte()]);
    for (const ipv4 of [[192, 0, 2, 33], ...drawn]) {
      if (ipv4[0] === 100) assertKept(privacy, form(ipv4));
      else {
        assertShown(privacy, form(ipv4), form([...cryptoPan(ipv4.join('.'), ipv4[0] === 10 ? 24 : 8).subarray(12)]));
        assert.ok(privacy.hides(wordsOf(form(ipv4)), AT));
      }
    }
  });
}

test('a campus address that ends in zeros is found after a NAT64 prefix that does too', () => {
  const privacy = privacyOf(['10.0.0.0/8']);
  const pseudonym = (text: string) => cryptoPan(text, 24).subarray(12);
  const [a, b, c, d] = pseudonym('10.1.2.0');
  assertShown(privacy, '64:ff9b:1:a01:2::', `64:ff9b:1:${hex(a, b)}:${hex(c)}:${hex(d, 0)}::`);
  assertShown(privacy, '64:ff9b:1:a:1:200::', `64:ff9b:1:${hex(a)}:${hex(b)}:${hex(c, d)}::`);
  assertShown(privacy, '64:ff9b:1:0:a:102::', `64:ff9b:1:0:${hex(a)}:${hex(b, c)}:${hex(d, 0)}:0`);
  assertShown(privacy, '64:ff9b:1::10.0.0.0', `64:ff9b:1::${pseudonym('10.0.0.0').join('.')}`);
});

test('an address that only resembles these forms stays as it is', () => {
  const privacy = privacyOf(['0.0.0.0/0']);
  const prefixes = [
    '2001:db8::',
    '2001:1::',
    '2003:a01:203::',
    '64:ff9c::',
    '64:ff9b:2::',
    '64:ff9b::1:',
    '0:1::',
    '::1:',
  ];
  for (const prefix of [...prefixes, 'fe80::5eff:', 'fe80::400:5efe:']) assertKept(privacy, `${prefix}a01:203`);
  for (const text of ['::', '::1']) assertKept(privacy, text);
});

test('with a key a name that spells an address is dropped, and with drop_hostnames every name is', () => {
  const [open, keyed] = [privacyOf([], null), privacyOf([])];
  const dropping = privacyOf([], null, { drop_hostnames: true });
  const ipv4 = ['10.1.2.3', '10.1.2.3:8080', 'ip-10-1-2-3.example', 'pc010.001.002.003.example', '10_1_2_3.example'];
  const ipv6 = ['[2001:db8:1::7]', '2001-db8-1--7.example', 'ip-2001-db8-1-0-0-0-0-7.example', 'fd00--7.example'];
  const spelt = [...ipv4, ...ipv6, '2.1.10.in-addr.arpa', 'a.b.d.f.ip6.arpa'];
  const plain = [
    'a.example:8080',
    'v1.2.3.example',
    'r3---sn-4g5e.example',
    'xn--caf-dma.example',
    '2026-12-21.example',
  ];
  for (const name of [...spelt, ...plain]) {
    const answers = [open, keyed, dropping].map((privacy) => privacy.hostname(name));
    assert.deepEqual(answers, [name, plain.includes(name) ? name : null, null]);
  }
  assert.equal(open.hostname(''), null);
});

test('either setting alone forbids the tools that show payload', () => {
  const under = (key_file, drop_hostnames) => () => refuseUnderPrivacy({ privacy: { key_file, drop_hostnames } }, 'x');
  assert.doesNotThrow(under(null, false));
  for (const refused of [under(keyFile, false), under(null, true)]) assert.throws(refused, /privacy settings forbid/);
});
