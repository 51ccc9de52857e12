import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compileLibrary } from '../../src/names/signatures/compiler/compile.js';
import { parseText } from '../../src/names/signatures/language/parse.js';
import { Matcher } from '../../src/names/signatures/matcher/matcher.js';
import { Names } from '../../src/names/signatures/names.js';
import { findShadows } from '../../src/run/authoring/shadows.js';

const libraryOf = (builtIn: string, user = '') => ({
  builtIn: parseText(builtIn, 'built-in.yaml'),
  user: parseText(user, 'user.yaml'),
});

/** Gives a network's application and its fallback. */
function networks(builtIn: string, user = '') {
  const { image, names } = compileLibrary(libraryOf(builtIn, user), new Names());
  const matcher = new Matcher(image.buffer);
  const nameOf = (id: number) => (id === 0 ? null : names.draft().applications[id].name);
  return (asn: number) => [nameOf(matcher.applicationOfNetwork(asn | 0)), nameOf(matcher.fallbackOfNetwork(asn | 0))];
}

test('a network gives an application or a fallback, however its number is written', () => {
  const of = networks(`
- { application: calls, asns: [64500, AS64501, as4200000000, AS1.10], fallback_asns: 64502 }
- { application: vendor, fallback: true, asns: 4294967295 }`);
  for (const asn of [64500, 64501, 4200000000, 65546]) assert.deepEqual(of(asn), ['calls', null]);
  assert.deepEqual(of(64502), [null, 'calls']);
  assert.deepEqual(of(4294967295), [null, 'vendor']);
  for (const asn of [0, 64499, 64503]) assert.deepEqual(of(asn), [null, null]);
});

test("the user's claim to a network wins whatever its kind, and the loser is reported", () => {
  const builtIn = '- { application: calls, asns: 64500, fallback_asns: 64501 }';
  const user = '- { application: mine, fallback_asns: 64500, asns: 64501 }';
  assert.deepEqual([64500, 64501].map(networks(builtIn, user)), [
    [null, 'mine'],
    ['mine', null],
  ]);
  assert.match(findShadows(libraryOf(builtIn, user))[0], /^built-in.yaml:1: AS64500 of calls is shadowed by mine/);
});

test('what is no AS number is refused with its line', () => {
  for (const value of ['0', '-1', '1.5', '4294967296', 'google', '[[1]]', 'AS1.65536']) {
    assert.throws(() => networks(`- application: a\n  asns: ${value}`), /built-in.yaml:2: asns: expected an AS number/);
  }
});
