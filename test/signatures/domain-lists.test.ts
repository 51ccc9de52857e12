import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { LIMITS } from '../../src/names/signatures/limits.js';
import { loadDefinitions, loadSignatures } from '../../src/names/signatures/load.js';
import { Matcher } from '../../src/names/signatures/matcher/matcher.js';
import { findShadows } from '../../src/run/authoring/shadows.js';
import { temporaryFolder } from '../support/temporary.js';

function folderWith(list: string | Buffer, name = 'ads.txt') {
  const folder = temporaryFolder('lists');
  writeFileSync(join(folder, 'own.yaml'), `- application: listed\n  domains: own.example\n  domain_files: [${name}]\n`);
  writeFileSync(join(folder, name), list);
  return folder;
}

async function read(list: string | Buffer, name?: string) {
  const { user } = await loadDefinitions([folderWith(list, name)]);
  return { domains: user.applications[0].domains.slice(1), warnings: user.skipped ?? [] };
}

const MIXED = `[Adblock Plus 2.0]
! Title: café
# hosts
127.0.0.1 localhost localhost.localdomain
255.255.255.255\tbroadcasthost
fe80::1%lo0 localhost
::1 ip6-localhost ip6-loopback
0.0.0.0 0.0.0.0
0.0.0.0 a.example\tB.Example # two
c.example.  # one
*.d.example
.e.example
||f.example^
||g.example^$important
address=/h.example/i.example/0.0.0.0
server=/j.example/
a.example
`;
const NAMES = [...'abcdefghij'].map((letter) => `${letter}.example`);

test('every form of list is read, however it was saved', async () => {
  const windows = `\ufeff${MIXED.replaceAll('\n', '\r\n')}`;
  for (const list of [MIXED, windows, Buffer.from(windows, 'utf16le'), Buffer.from(MIXED, 'latin1')]) {
    assert.deepEqual(await read(list), { domains: NAMES, warnings: [] });
  }
});

test('lines that name no whole domain are skipped, with one warning', async () => {
  const odd = [
    'com',
    'news.example##.banner',
    '@@||good.example^',
    '||cdn.example/ads',
    '||x.example^$script',
    '192.0.2.1',
  ];
  const { domains, warnings } = await read([...NAMES, ...odd, 'bücher.example'].join('\n'));
  assert.deepEqual(domains, [...NAMES, 'xn--bcher-kva.example']);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /ads.txt:11: this line and 5 more are skipped/);
  assert.match((await read('# nothing yet\n')).warnings[0], /has no domains/);
});

test('what is no list is refused', async () => {
  for (const text of ['<html>\n<h1>404</h1>\nexample.com\n</html>', '192.0.2.1\n192.0.2.2', 'host:"a.example"@A']) {
    await assert.rejects(read(text), /ads.txt:1: not a list of domains, though .*own.yaml:3 names it/);
  }
  const folder = folderWith('');
  writeFileSync(join(folder, 'own.yaml'), '- { application: a, domain_files: gone.txt }');
  await assert.rejects(loadDefinitions([folder]), /own.yaml:1: cannot read domains from .*gone.txt: no such file/);
});

test('a list is not taken for a signature file, whatever its name', async () => {
  for (const name of ['ads-protos.txt', 'ads.yaml']) assert.deepEqual((await read(MIXED, name)).domains, NAMES);
});

test("a list's domains count in the fingerprint, and its place and comments do not", async () => {
  const folder = folderWith('a.example');
  const { fingerprint } = await loadSignatures([folder]);
  assert.equal((await loadSignatures([folderWith('# note\na.example', 'hosts')])).fingerprint, fingerprint);
  writeFileSync(join(folder, 'ads.txt'), 'b.example');
  assert.notEqual((await loadSignatures([folder])).fingerprint, fingerprint);
});

test('overlaps with a list are reported in one line', async () => {
  const shadows = findShadows(await loadDefinitions([folderWith('youtube.com\nnetflix.com\nzoom.us')]));
  const own = shadows.filter((line) => line.includes('shadowed by listed'));
  assert.equal(own.length, 1);
  assert.match(own[0], /listed overlaps others in \d+ more/);
});

test('a list may fill the limit of domains', async () => {
  const lines = Array.from({ length: LIMITS.domains - 1 }, (_, i) => `0.0.0.0 host-${i}.example`);
  const { image, names } = await loadSignatures([folderWith(lines.join('\n'))]);
  const name = Buffer.from(`www.host-${lines.length - 1}.example`);
  const application = new Matcher(image.buffer).applicationOfName(name, 0, name.length);
  assert.equal(names.draft().applications[application].name, 'listed');
});
