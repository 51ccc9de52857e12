import assert from 'node:assert/strict';
import { test } from 'node:test';
import { addBeneath, applicationsOf } from '../../src/names/signatures/language/third-party-web.js';

const entity = (name, domains, category = 'ad') => ({ name, category, domains, totalOccurrences: 1 });
const ours = (name, domains, fallback = false) => ({
  place: 'ours',
  name,
  fallback,
  domains,
  addresses: [],
  ports: [],
});
const OWN = [ours('shop', ['shop.com']), ours('edge', ['edge.net'], true), ours('magnite', ['magnite.com'])];

function domainsWith(...entities) {
  return Object.fromEntries(addBeneath(OWN, applicationsOf(entities)).map(({ name, domains }) => [name, domains]));
}

test('names lose their asides and company endings', () => {
  const entities = ['Big Ads (Parent)', 'Feeds.com', 'Chat S.p.A', "Ann's Tags"].map((name) => entity(name, ['a.com']));
  assert.deepEqual(
    applicationsOf(entities).map(({ name }) => name),
    ['big-ads', 'feeds', 'chat', 'anns-tags'],
  );
});

test('hosts are fallbacks, and an unknown category is web', () => {
  const found = applicationsOf([entity('A', ['a.com'], 'hosting'), entity('B', ['b.com'], 'new')]);
  assert.deepEqual(
    found.map(({ category, fallback }) => [category, fallback]),
    [
      ['cdn', true],
      ['web', false],
    ],
  );
});

test('addresses, public suffixes, inner wildcards and whole vendors are left out', () => {
  const domains = ['192.0.2.1', '*.net.pl', '*.github.io', 'a.*.b.com', '*.hp.com', '*.Kept.com'];
  assert.deepEqual(domainsWith(entity('A', domains)).a, ['kept.com']);
});

test('an entity that the crawl no longer meets is left out', () => {
  assert.deepEqual(applicationsOf([{ name: 'Gone', category: 'ad', domains: ['gone.com'] }]), []);
});

test('a longer suffix is taken beneath a fallback of ours, and beneath nothing else', () => {
  assert.deepEqual(domainsWith(entity('A', ['ads.shop.com', 'a.edge.net'])).a, ['a.edge.net']);
});

test('an entity that is one of ours joins it', () => {
  const found = domainsWith(entity('Shop', ['*.shop.com', 'shop.net']), entity('Rubicon Project', ['old.com']));
  assert.deepEqual(found, { shop: ['shop.com', 'shop.net'], edge: ['edge.net'], magnite: ['magnite.com', 'old.com'] });
});

test('a namesake, and a double under another name, add nothing', () => {
  assert.deepEqual(domainsWith(entity('Shop', ['other.com']), entity('Store', ['shop.com', 'b.com'])), domainsWith());
});
