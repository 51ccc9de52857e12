import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { merge, Random, tcp, toPcap, udp } from '../../src/generator/index.js';
import { flowsift, jsonLines, scratch } from '../support/cli.js';
import { atSecond, pick, visit } from '../support/pipeline.js';

const random = new Random(1);
const probe = (n, port) =>
  udp(`10.0.0.1:${50000 + n}`, `100.64.0.9:${port}`, atSecond(n)).client([
    0xc7,
    0x5e,
    n,
    0x99,
    0x42,
    ...random.bytes(200),
  ]).frames;
const capture = scratch(
  'mixed.pcap',
  toPcap(
    merge(
      visit('10.0.0.1:40000', '100.64.0.1:443', 'www.youtube.com'),
      visit('10.0.0.1:40001', '100.64.0.2:443', 'lms.campus-example.ac.uk', 1),
      tcp('[2001:db8:1::7]:40002', '[2001:db8:2::1]:2222', atSecond(2)).handshake().client('SSH-3.x\r\n').frames,
      ...[3, 4, 5].map((n) => probe(n, 47123)),
    ),
  ),
);
const recordsWith = (path) =>
  jsonLines(flowsift(['read', capture, '--flows', '-', '--set', `signatures.paths=${path}`]).stdout).sort(
    (a, b) => a.client_port - b.client_port,
  );

test('explain shows the signature, bytes and domain that decided', () => {
  const { stdout } = flowsift(['explain', capture, '--flow', '10.0.0.1:40000']);
  assert.match(stdout, /Signature tls\/client-hello decided \(.*\.yaml:\d+\)/);
  assert.match(stdout, /ok +bytes 0-6 are 16 03 01/);
  assert.match(stdout, /It lies under youtube\.com/);
  assert.doesNotMatch(stdout, /40001/);
});

test('explain shows how far the nearest rule got', () => {
  for (const term of ['2222', '2001:db8:1::7', '[2001:DB8:1:0::7]:40002']) {
    const { stdout } = flowsift(['explain', capture, '--flow', term]);
    assert.match(stdout, /^tcp .*\n.*\n {2}No signature matched/);
    assert.match(stdout, /Near: ssh.*\n +FAIL +at byte 0: wants "SSH-.* but has "SSH-3\.x/);
  }
});

test('explain names a bad choice', () => {
  assert.deepEqual(
    [flowsift(['explain', capture, '--flow', 'nonsense']).status, flowsift(['explain', capture, '--flow', '9']).status],
    [2, 1],
  );
  assert.match(flowsift(['explain', capture, '--limit', '1']).stdout, /the first 1 of 6 flows/);
});

test('--unknown ranks by bytes, and its drafts load and name the traffic', () => {
  const { stdout } = flowsift(['read', capture, '--unknown']);
  assert.match(stdout, /# campus-example\.ac\.uk +1 .*\n# udp\/47123 +3 .* c7 5e \?\? 99 42\n/);
  assert.doesNotMatch(stdout, /youtube/);
  const path = scratch('drafts.yaml', stdout);
  assert.equal(flowsift(['check', path]).status, 0);
  const records = recordsWith(path);
  assert.equal(records[1].application, 'campus-example-ac-uk');
  assert.deepEqual(pick(records[3], 'protocol', 'method'), ['udp-47123', 'signature']);
});

const opened = (port, messages) =>
  messages.map(
    (message, n) =>
      tcp(`10.0.0.1:${51000 + n}`, `100.64.0.9:${port}`, atSecond(n))
        .handshake()
        .client(message).frames,
  );
const zeros = (count) => new Array(count).fill(0);
const handshake = [...zeros(15), 5, 0, 0, 0x09, 0xd1];
const padded = scratch(
  'padded.pcap',
  toPcap(
    merge(
      ...opened(47001, [handshake]),
      ...opened(47002, [handshake, handshake, handshake]),
      ...opened(
        47003,
        [1, 2, 3].map((n) => [...zeros(8), ...random.bytes(20 + n)]),
      ),
    ),
  ),
);

test('a draft takes the whole of a fixed handshake and its size, and never zeros alone', () => {
  const { stdout } = flowsift(['read', padded, '--unknown']);
  for (const port of [47001, 47002])
    assert.match(stdout, new RegExp(`ports: ${port}\\n.*\\n +- hex: "(00 ){15}05 00 00 09 d1".*\\n +- size: 20\\n`));
  assert.match(stdout, /# tcp\/47003: .*\n# Its flows have too little in common/);
  assert.equal(flowsift(['check', scratch('padded.yaml', stdout)]).status, 0);
});

test('explain calls no rule near for sharing zeros', () => {
  const { stdout } = flowsift(['explain', padded]);
  assert.match(stdout, /No rule came near/);
  assert.doesNotMatch(stdout, /Near:/);
});

const protocol = (name, pattern, more = '') =>
  `- protocol: ${name}\n  rules:\n    - transport: udp\n      match: [{ text: ${pattern} }]\n${more}`;
const example = (text, nearMiss = false) =>
  `  examples:\n    - { transport: udp, near_miss: ${nearMiss}, messages: [{ client: ${text} }] }\n`;

test("check runs a user's examples", () => {
  assert.equal(flowsift(['check', scratch('a.yaml', protocol('lab', 'LABX1', example('LABX1 go')))]).status, 0);
  const missed = flowsift(['check', scratch('b.yaml', protocol('lab', 'LABX1', example('LABX2 go')))]);
  assert.match(missed.stderr, /b\.yaml:6: an example of lab matches no rule/);
  assert.equal(missed.status, 2);
  assert.match(
    flowsift(['check', scratch('c.yaml', protocol('lab', 'LABX1', example('LABX1', true)))]).stderr,
    /a near miss of lab matches lab/,
  );
});

test('check reports rules and domains that shadow each other', () => {
  const rules = `${protocol('wide', 'LABX', '      priority: 60\n')}${protocol('narrow', 'LABX1')}${protocol('apart', 'LABY1')}`;
  const domains = ['one', 'two']
    .map((name) => `- { application: ${name}, category: web, domains: [lab.example] }\n`)
    .join('');
  const { status, stderr } = flowsift(['check', scratch('d.yaml', rules + domains)]);
  assert.match(stderr, /d\.yaml:8: narrow is shadowed by wide \(.*d\.yaml:3\)/);
  assert.match(stderr, /lab\.example of two is shadowed by one/);
  assert.deepEqual([status, stderr.split('\n').length], [0, 3]);
});

test("nDPI's rule files load as signatures", () => {
  const lines = [
    '# mine',
    'host:"campus-example.ac.uk",host:"other.example"@Campus_LMS=1024',
    'ipv6:[2001:db8:2::]/48:2222@Lab',
    'udp:47120-47129,tcp:47123@Sensors',
    'ip:100.64.0.1/32:80@Elsewhere',
    'tcp:81@HTTP',
    'nbpf:"port 1"@Filtered',
  ];
  const path = scratch('protos.txt', lines.join('\r\n'));
  assert.deepEqual(
    recordsWith(path)
      .slice(0, 4)
      .map((record) => pick(record, 'protocol', 'application', 'method')),
    [
      ['tls', 'youtube', 'signature'],
      ['tls', 'campus-lms', 'signature'],
      ['unknown', 'lab', 'signature'],
      ['sensors', 'sensors', 'port'],
    ],
  );
  assert.match(flowsift(['check', path]).stderr, /protos\.txt:7: nbpf rules .* skipped/);
  assert.match(
    flowsift(['check', scratch('bad.txt', '\nip:10.0.0.300@Lab\n')]).stderr,
    /bad\.txt:2: .*expected an address/,
  );
});

test("the tutorial's signatures pass their own examples", () => {
  const page = readFileSync(packagePath('docs/how-to/write-signatures.md'), 'utf8');
  const yaml = [...page.matchAll(/```yaml\n(.*?)```/gs)].map((match) => match[1]).join('\n');
  assert.match(yaml, /examples:/);
  assert.deepEqual(pick(flowsift(['check', scratch('tutorial.yaml', yaml)]), 'status', 'stderr'), [0, '']);
});
