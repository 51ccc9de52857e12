import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { UsageError } from '../../src/base/errors.js';
import { compileText, loadSignatures } from '../../src/names/signatures/load.js';
import { Probe, TCP } from './probe.js';

const rule = (...lines) => `- protocol: p\n  rules:\n    - transport: tcp\n      ${lines.join('\n      ')}`;
const domain = (text) => `- application: a\n  category: c\n  domains:\n    - ${text}`;

const FAULTS = [
  ['application: a', /:1: a signature file is a list/],
  ['- aplication: a', /:1: .*did you mean "application"/],
  ['- application: a\n  domain: [a.org]', /:2: unknown key "domain"; did you mean "domains"/],
  ['- application: My App', /:1: application: a name is lower-case/],
  ['- application: a\n  addresses: [10.0.0.0/33]', /:2: addresses: expected an address/],
  ['- protocol: p\n  ports: [tcp/70000]', /:2: ports: expected a number from 0 to 65535/],
  [domain('https://a.org/x'), /:4: .*host name alone/],
  [domain('a..org'), /:4: .*not a domain/],
  [domain('a.*.org'), /:4: .*wildcard/],
  [domain('10.0.0.1'), /:4: .*"addresses"/],
  [rule('match:', '- hex: 0012'), /:5: hex: YAML reads this as the number 12; put it in quotes/],
  [rule('match:', '- hex: [aa, 1e3]'), /:5: .*put it in quotes/],
  [rule('match:', '- hex: abc'), /:5: hex: expected pairs/],
  [rule('match:', '- text: ""'), /:5: .*1 to 128 bytes/],
  [rule('match:', '- txet: abc'), /:5: .*did you mean "text"/],
  [rule('match:', '- text: abc', '  ofset: 1'), /:6: .*did you mean "offset"/],
  [rule('match:', '- { text: abc, size: 3 }'), /:5: .*separate checks/],
  [rule('match:', '- { text: abc, depth: 2 }'), /:5: .*depth of 2/],
  [rule('match:', '- { number: u8, in: 256 }'), /:5: in: .*0 to 255/],
  [rule('match:', '- { number: u8, mask: 0xf0, in: 2 }'), /:5: .*not shifted/],
  [rule('match:', '- length: u16'), /:3: this rule would have to be tried on every message/],
  [rule('ports: 7'), /:3: .*needs "match"/],
  [rule('match: { text: abc }', 'same: { size: 2 }'), /:5: .*add repeat or reply/],
];

for (const [yaml, message] of FAULTS) {
  test(`refused with file and line: ${message.source}`, () =>
    assert.rejects(compileText(yaml, 'my.yaml'), (error) => {
      assert.ok(error instanceof UsageError);
      assert.match(error.message, new RegExp(`^my\\.yaml${message.source}`));
      return true;
    }));
}

test('domains are normalised', async () => {
  const probe = await Probe.of('[{ application: a, domains: [" A.org. ", "*.b.org", .c.org, bücher.example] }]');
  for (const host of ['a.org', 'x.b.org', 'c.org', 'xn--bcher-kva.example']) assert.equal(probe.application(host), 'a');
});

test("a user's files win, ids outlive reloads, and a failed load changes nothing", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'signatures-'));
  t.after(() => rmSync(folder, { recursive: true }));
  symlinkSync(folder, join(folder, 'loop'));
  writeFileSync(join(folder, 'notes.txt'), 'not signatures');
  writeFileSync(
    join(folder, 'mine.yaml'),
    `- { application: lectures, category: own-video, domains: [youtube.com] }
- { application: netflix, domains: [films.example] }
- { protocol: bastion, ports: tcp/22, rules: { transport: tcp, priority: 1, match: { text: SSH- } } }`,
  );
  const first = await loadSignatures([]);
  const { names } = first;
  const ssh = new Probe(first).matcher.protocolOfPort(TCP, 22);
  const second = await loadSignatures([folder], names);
  const probe = new Probe(second);
  assert.notEqual(second.fingerprint, first.fingerprint);
  assert.equal(names.protocol(ssh).name, 'ssh');
  assert.equal(probe.application('www.youtube.com'), 'lectures');
  assert.equal(probe.application('films.example'), 'netflix');
  assert.equal(probe.flow({ transport: TCP }).client('SSH-2.0-x'), 'bastion');
  const bastion = probe.matcher.protocolOfPort(TCP, 22);

  const before = names.draft();
  assert.equal(before.applications.find(({ name }) => name === 'netflix').category, 'video');
  writeFileSync(join(folder, 'mine.yaml'), rule('match: { length: u16 }'));
  await assert.rejects(loadSignatures([folder], names), /mine\.yaml:3/);
  await assert.rejects(loadSignatures([join(folder, 'absent')], names), /absent: no such file/);
  assert.deepEqual(names.draft(), before);

  assert.equal((await loadSignatures([], names)).fingerprint, first.fingerprint);
  assert.equal(names.protocol(bastion).name, 'bastion');
});
