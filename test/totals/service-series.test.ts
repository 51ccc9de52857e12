import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { ServiceSeries } from '../../src/account/totals/service-series.js';
import { siteOf } from '../../src/names/site.js';

function count(table, name, bytes) {
  table.tallyFor(name, bytes).bytes[0] += bytes;
}

const bytesIn = (table) => Object.fromEntries(table.rows().map(([name, { bytes }]) => [name, bytes[0]]));

test('a heavy newcomer displaces a dead series, whose bytes stay in the sum', () => {
  const table = new ServiceSeries(2);
  count(table, 'dead', 9e6);
  count(table, 'busy', 5e6);
  count(table, 'new', 1e6);
  assert.deepEqual(bytesIn(table), { dead: 9e6, busy: 5e6, other: 1e6, displaced: 0 });
  table.age(900);
  count(table, 'busy', 5e6);
  count(table, 'new', 1e6);
  assert.deepEqual(bytesIn(table), { busy: 1e7, new: 1e6, other: 1e6, displaced: 9e6 });
});

test('a flood of names displaces nothing, and hides no slow heavy one', () => {
  const table = new ServiceSeries(2);
  count(table, 'first', 900);
  count(table, 'second', 800);
  table.age(3600);
  for (let n = 0; n < 50_000; n++) count(table, `flood-${n}`, 1000 + (n % 5000));
  assert.deepEqual(Object.keys(bytesIn(table)), ['first', 'second', 'other', 'displaced']);
  for (let n = 0; n < 200_000; n++) count(table, n % 200 === 0 ? 'slow' : `more-${n}`, n % 200 === 0 ? 40_000 : 2000);
  assert.deepEqual(Object.keys(bytesIn(table)), ['first', 'slow', 'other', 'displaced']);
});

test('whatever the names, the series are bounded and hold every byte', () => {
  const step = fc.tuple(fc.constantFrom(...'abcdefgh', 'other', 'displaced'), fc.nat(1e6), fc.nat(200));
  fc.assert(
    fc.property(fc.nat(4), fc.array(step, { maxLength: 80 }), (capacity, steps) => {
      const table = new ServiceSeries(capacity);
      for (const [name, bytes, seconds] of steps) {
        count(table, name, bytes);
        table.age(seconds);
      }
      const sum = (values) => values.reduce((a, b) => a + b, 0);
      assert.ok(table.size <= capacity);
      assert.equal(sum(Object.values(bytesIn(table))), sum(steps.map(([, bytes]) => bytes)));
    }),
    { seed: 1 },
  );
});

test('a site is a registrable domain, and never an address', () => {
  const cases = {
    'www.library.quiet-college.ac.uk': 'quiet-college.ac.uk',
    '*.cdn.example.com': 'example.com',
    'blog.alice.github.io': 'alice.github.io',
    'github.io': 'github.io',
    'printer.lab.example': 'lab.example',
    'www.xn--bcher-kva.xn--p1ai': 'xn--bcher-kva.xn--p1ai',
    'ac.uk': null,
    localhost: null,
    '192.0.2.7': null,
    '2001:db8::7': null,
    '0x7f.1': null,
    'a"b.example.com': null,
    'a..com': null,
  };
  for (const [name, site] of Object.entries(cases)) assert.equal(siteOf(name), site, name);
});

test('a site is the same when asked again, and after more names than are remembered', () => {
  for (let n = 0; n < 20_000; n++) {
    assert.equal(siteOf(`www.site${n}.org`), `site${n}.org`);
    assert.deepEqual([siteOf('www.site0.org'), siteOf('ac.uk')], ['site0.org', null]);
  }
});
