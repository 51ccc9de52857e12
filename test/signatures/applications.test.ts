import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { test } from 'node:test';
import { PLACE } from '../../src/names/signatures/language/third-party-web.js';
import { loadDefinitions } from '../../src/names/signatures/load.js';

const CATEGORIES =
  `advertising ai cdn cloud-storage connectivity developer-tools encrypted-dns games iot learning mail meetings messaging
  music news productivity remote-access security shopping social software-updates telemetry video vpn web`.split(/\s+/);

/** A top-level domain, or the kind of second level that registries sell names under, such as co.uk. */
const PUBLIC_SUFFIX = /^([^.]+|(ac|co|com|edu|go|gov|ne|net|or|org)\.[a-z]{2})$/;

const { applications, protocols } = (await loadDefinitions([])).builtIn;
const names = applications.map(({ name }) => name);
const domains = applications.flatMap((application) => application.domains);

function repeated(items) {
  return items.toSorted().filter((item, i, sorted) => item === sorted[i - 1]);
}

test('at least 2,000 applications are known by domain', () => {
  assert.ok(applications.filter((application) => application.domains.length > 0).length >= 2000);
});

test('the categories are the fixed set, each in its own file', () => {
  assert.deepEqual([...new Set(applications.map(({ category }) => category))].sort(), CATEGORIES);
  for (const { place, category } of applications)
    assert.ok(place === PLACE || basename(place).startsWith(`${category}.yaml`), place);
});

test('CDNs, and only they, are fallbacks', () => {
  for (const { name, category, fallback } of applications) assert.equal(fallback === true, category === 'cdn', name);
});

test('no application or domain is listed twice', () => {
  assert.deepEqual(repeated(names), []);
  assert.deepEqual(repeated(domains), []);
});

test('every name is in lower case, with hyphens', () => {
  for (const name of names) assert.match(name, /^[a-z0-9]+(-[a-z0-9]+)*$/);
});

test('no domain is a bare public suffix', () => {
  for (const domain of domains) assert.doesNotMatch(domain, PUBLIC_SUFFIX);
});

test('each application that a protocol names is listed', () => {
  for (const { application, place } of protocols.flatMap(({ rules }) => rules)) {
    if (application !== undefined) assert.ok(names.includes(application), `${place}: ${application} is not listed`);
  }
});
