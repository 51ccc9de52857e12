import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UsageError } from '../../src/base/errors.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { MAX_TEXT_BYTES } from '../../src/base/settings/text-file.js';
import { MAX_VALUES } from '../../src/base/settings/yaml-syntax.js';
import { parseFiles } from '../../src/names/signatures/language/parse.js';
import { compileText } from '../../src/names/signatures/load.js';
import { scratch } from '../support/cli.js';

const SETTINGS = '# Réglages\ncache:\n  policy: trusting\nnetworks:\n  campus:\n    - 192.0.2.0/24\n';
const SIGNATURES = '- application: books\n  domains:\n    - bücher.example\n    - example.com\n';

const applicationsIn = (content) => parseFiles([scratch('signatures.yaml', content)]).applications;

const SAVED_AS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'trailing spaces': (text) => text.replaceAll('\n', ' \t\n'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'decomposed accents': (text) => text.normalize('NFD'),
};

for (const [form, save] of Object.entries(SAVED_AS)) {
  test(`files with ${form} read as clean ones do`, async () => {
    const settings = await loadSettings(scratch('settings.yaml', save(SETTINGS)));
    assert.equal(settings.cache.policy, 'trusting');
    assert.deepEqual(settings, await loadSettings(scratch('settings.yaml', SETTINGS)));
    assert.deepEqual(applicationsIn(save(SIGNATURES))[0].domains, ['xn--bcher-kva.example', 'example.com']);
  });
}

test('a domain is the same however it is typed', () => {
  const spellings = ['Example.COM', '" example.com "', 'example.com\u00a0', '*.example.com', '"*.example.com"'];
  for (const typed of [...spellings, '.example.com.', 'ｅｘａｍｐｌｅ。com']) {
    for (const list of [` ${typed}`, ` [${typed}, ${typed}]`, `\n    - ${typed} # ours`]) {
      const [{ domains }] = applicationsIn(`- application: a\n  domains:${list}\n`);
      assert.deepEqual([...new Set(domains)], ['example.com'], list);
    }
  }
});

const doubling = Array.from({ length: 40 }, (_, i) => `- &a${i + 1} [*a${i}, *a${i}]\n`).join('');
const manyPatterns = Array.from({ length: 300 }, (_, i) => `word${i}`);

const REFUSED: [string | Uint8Array, RegExp][] = [
  [Buffer.from(SIGNATURES, 'latin1'), /:3: not valid UTF-8/],
  ['- application: a\n\tdomains: a.example\n', /:2: .*indented with a tab/],
  [`\`\`\`yaml\n${SIGNATURES}\`\`\`\n`, /:1: .*Markdown fence/],
  ['- &a [*a]\n', /:1: the alias \*a is inside itself/],
  [`- &a0 x\n${doubling}`, /too many aliases/],
  ['['.repeat(1e6), /:1: nested more than 64 levels/],
  ['- '.repeat(1e6), /:1: nested more than 64 levels/],
  [`[${'a,'.repeat(2 * MAX_VALUES)}]`, /:1: too long.*split it/],
  ['#'.repeat(MAX_TEXT_BYTES + 1), /larger than 4 MiB/],
  [`- { protocol: a, source: b, rules: { transport: tcp, match: { text: [${manyPatterns}] } } }`, /more than 256/],
];

for (const [index, [content, message]] of REFUSED.entries()) {
  test(`file ${index} is refused with ${message.source}`, () => {
    assert.throws(() => applicationsIn(content), { constructor: UsageError, message });
  });
}

test('a huge set of patterns is refused', async () => {
  const rule = `  - { transport: tcp, match: { text: [${manyPatterns.slice(0, 256)}] } }\n`;
  const text = `- protocol: a\n  source: b\n  rules:\n${rule.repeat(200)}`;
  await assert.rejects(compileText(text), /signatures.yaml:\d+: the rules hold more than 50000 patterns/);
});
