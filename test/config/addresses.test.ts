import assert from 'node:assert/strict';
import { isIP } from 'node:net';
import { test } from 'node:test';
import fc from 'fast-check';
import { addressWords, formatAddress, parseAddress, parsePrefix } from '../../src/base/net/address.js';
import { buildRangeMap, lookUpRange } from '../../src/base/net/range-map.js';

const canonical = (text) => formatAddress(addressWords(parseAddress(text)), 0, text.includes(':'));
const sparseIpv6 = fc
  .array(fc.constantFrom('0', '0', '0', '1', '8000', 'ffff'), { minLength: 8, maxLength: 8 })
  .map((groups) => groups.join(':'));

test('an IPv4 address is printed as it was read', () => {
  fc.assert(
    fc.property(fc.ipV4(), (text) => canonical(text) === text),
    { seed: 5 },
  );
});

test('an IPv6 address is printed as the URL parser prints it', () => {
  const property = fc.property(fc.oneof(fc.ipV6(), sparseIpv6), (text) => {
    assert.equal(`[${canonical(text)}]`, new URL(`http://[${text}]`).hostname);
  });
  fc.assert(property, { seed: 6, numRuns: 1000 });
});

test('text is an address exactly when Node says so', () => {
  const piece = fc.constantFrom('', '', '0', '1', 'aB', 'ffff', '00001', 'g', '1.2.3.4', '1.2.3', '01.2.3.4', ' 1');
  const damaged = fc
    .tuple(fc.ipV6(), fc.nat(8), fc.nat(2), fc.array(piece, { maxLength: 2 }))
    .map(([text, at, count, pieces]) =>
      text
        .split(':')
        .toSpliced(at, count, ...pieces)
        .join(':'),
    );
  const property = fc.property(damaged, (text) => {
    assert.equal(parseAddress(text) !== undefined, isIP(text) !== 0, text);
  });
  fc.assert(property, { seed: 8, numRuns: 5000 });
});

test('a prefix covers its range, whatever its host bits', () => {
  const range = (first, last) => ({ first: parseAddress(first), last: parseAddress(last) });
  assert.deepEqual(parsePrefix('10.1.2.3/8'), range('10.0.0.0', '10.255.255.255'));
  assert.deepEqual(parsePrefix('0.0.0.0/0'), range('0.0.0.0', '255.255.255.255'));
  assert.deepEqual(parsePrefix(' 192.0.2.1 '), range('192.0.2.1', '::ffff:192.0.2.1'));
  assert.deepEqual(parsePrefix('2001:db8::5/112'), range('2001:db8::', '2001:db8::ffff'));
});

test('malformed prefixes are refused', () => {
  const texts = ['', '/8', '10.0.0/8', '10.0.0.0/', '10.0.0.0/33', '10.0.0.0/-1', '::/129', '1::2::3', 'fe80::1%eth0'];
  for (const text of texts) assert.equal(parsePrefix(text), undefined, text);
});

test('a range map answers the narrowest prefix, and of equal ones the last', () => {
  const prefix = fc.oneof(
    fc.tuple(sparseIpv6, fc.constantFrom(0, 1, 16, 32, 33, 64, 96, 127, 128)),
    fc.tuple(fc.constantFrom('0.0.0.0', '10.0.0.1', '10.128.0.0', '255.255.255.255'), fc.nat(32)),
  );
  const property = fc.property(fc.array(prefix, { maxLength: 20 }), (prefixes) => {
    const ranges = prefixes.map((parts, i) => ({ ...parsePrefix(parts.join('/')), value: i + 1 }));
    const map = buildRangeMap(ranges);
    const narrowestFirst = ranges.toReversed().sort((a, b) => Number(a.last - a.first - (b.last - b.first)));
    for (const edge of [0n, ...ranges.flatMap(({ first, last }) => [first - 1n, first, last, last + 1n])]) {
      const address = BigInt.asUintN(128, edge);
      const expected = narrowestFirst.find(({ first, last }) => first <= address && address <= last)?.value ?? 0;
      assert.equal(lookUpRange(map, Int32Array.of(7, ...addressWords(address)), 1), expected);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
