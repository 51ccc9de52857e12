import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { addressWords, parseAddress } from '../../src/base/net/address.js';
import { Role } from '../../src/base/net/message.js';
import { compileLibrary } from '../../src/names/signatures/compiler/compile.js';
import { parseText } from '../../src/names/signatures/language/parse.js';
import { Names } from '../../src/names/signatures/names.js';
import { Probe, seededRandom, TCP, UDP } from './probe.js';

const withRules = (...rules) =>
  Probe.of(`[{ protocol: p, rules: [${rules.map((keys) => `{ transport: udp, ${keys} }`)}] }]`);

test('side and ports are tried both ways until roles are known', async () => {
  const probe = await withRules('side: server, match: { text: one }', 'ports: 7, match: { text: two }');
  const { matcher } = probe;
  assert.equal(probe.flow().client('one'), 'p/1');
  assert.deepEqual([matcher.senderRole, matcher.roleProved], [Role.Server, true]);
  assert.equal(probe.flow({ rolesKnown: true }).client('one'), null);
  assert.equal(probe.flow({ clientPort: 7 }).server('two'), 'p/2');
  assert.deepEqual([matcher.senderRole, matcher.roleProved], [Role.Client, false]);
  assert.equal(probe.flow({ clientPort: 7, rolesKnown: true }).server('two'), null);
  assert.equal(probe.flow({ clientPort: 7, port: 7 }).client('two'), 'p/2');
  assert.equal(matcher.senderRole, Role.Unknown);
  assert.equal(probe.flow({ transport: TCP }).client('one'), null);
});

test('priority wins, then ports, then more fixed bytes, then the first', async () => {
  const probe = await withRules(
    'name: first, match: { text: abc }',
    'name: second, match: { text: abc }',
    'name: longer, match: { text: abcd }',
    'name: ported, ports: 7, match: { text: a }',
    'name: high, priority: 60, first: true, match: { size: 9 }',
  );
  assert.equal(probe.flow().client('abc'), 'p/first');
  assert.equal(probe.flow().client('abcd'), 'p/longer');
  assert.equal(probe.flow({ port: 7 }).client('abcd'), 'p/ported');
  assert.equal(probe.flow({ port: 7 }).client('abcdefghi'), 'p/high');
  assert.equal(probe.flow().client('abcdefghi', { ordinal: 1 }), 'p/longer');
  assert.equal(probe.flow({ floor: 150 }).client('abcd'), null);
});

test('repeat counts distinct messages with the same and changing bytes', async () => {
  const probe = await withRules(
    'repeat: 3, same: { offset: 1, size: 1 }, changes: { offset: 2, size: 1 }, match: { text: r }',
  );
  const { client, server } = probe.flow();
  const early = [
    client('rA1'),
    client('rA2', { ordinal: 0 }),
    server('rB1'),
    client('rA1'),
    client('rA2'),
    client('r'),
  ];
  assert.deepEqual(early, new Array(6).fill(null));
  assert.equal(client('rA3'), 'p');
});

test('a reply comes from the other side, before or after', async () => {
  const probe = await withRules(
    'side: client, same: { offset: 3, size: 1 }, match: { text: ask }, reply: { text: ans }',
  );
  const { client, server } = probe.flow();
  assert.deepEqual([client('ask1'), client('ans1'), server('ans2'), server('ans1')], [null, null, null, 'p']);
  assert.equal(probe.matcher.senderRole, Role.Server);
  assert.equal(client('ask2'), 'p');
});

test('a trigger that is repeated verifies its rule once', async () => {
  const probe = await withRules('match: [{ text: [abc, bca], depth: 2048 }, { text: z, offset: -1 }]');
  assert.equal(probe.flow().client('abc'.repeat(1000)), null);
  assert.equal(probe.matcher.verified, 1);
});

test('the rules verified in a scan do not grow from 100 to 10,000 signatures', () => {
  const random = seededRandom(3);
  const word = () => Array.from({ length: 10 }, () => String.fromCharCode(97 + random(26))).join('');
  const words = Array.from({ length: 10_000 }, word);
  const [template] = parseText('[{ protocol: p, rules: { transport: udp, match: { text: x } } }]', 'a').protocols;
  const [rule] = template.rules;
  const verifiedWith = (count) => {
    const protocols = words.slice(0, count).map((name) => {
      const values = [...Buffer.from(`GET /api/${name}`)];
      const match = [{ ...rule.match[0], patterns: [{ values, masks: values.map(() => 0xff) }] }];
      return { ...template, name, rules: [{ ...rule, match }] };
    });
    const library = { builtIn: { protocols: [], applications: [] }, user: { protocols, applications: [] } };
    const probe = new Probe(compileLibrary(library, new Names()));
    assert.equal(probe.flow().client(`GET /api/${words[count - 1]}`), words[count - 1]);
    let verified = 0;
    for (let i = 0; i < 200; i++) {
      probe.flow().client(`GET /api/${word()}`);
      verified += probe.matcher.verified;
    }
    return verified;
  };
  assert.ok(verifiedWith(10_000) <= verifiedWith(100) + 100);
});

test('domains agree with a naive longest suffix of whole labels', async () => {
  const domain = fc.array(fc.constantFrom('t', 'tt', 'me'), { minLength: 1, maxLength: 4 }).map((all) => all.join('.'));
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(domain), fc.array(domain), async (domains, hosts) => {
      const probe = await Probe.of(JSON.stringify(domains.map((name) => ({ application: name, domains: [name] }))));
      for (const host of hosts) {
        const [longest = ''] = domains
          .filter((name) => `.${host}`.endsWith(`.${name}`))
          .sort((a, b) => b.length - a.length);
        assert.equal(probe.application(host), longest);
        assert.equal(probe.application(`${host.toUpperCase()}.`), longest);
      }
    }),
    { seed: 4, numRuns: 50 },
  );
});

test('servers are named by the narrowest prefix whose ports fit, then by port alone', async () => {
  const { matcher, names } = await Probe.of(`
- { application: campus, addresses: [10.0.0.0/8, "2001:db8::/32"] }
- { application: lab, addresses: 10.1.0.0/16, ports: [tcp/8000-8010] }
- { application: backup, ports: [udp/9000] }`);
  const named = (address, transport, port) =>
    names.application(
      matcher.applicationOfServer(addressWords(parseAddress(address)), 0, transport, port) ||
        matcher.applicationOfPort(transport, port),
    ).name;
  assert.equal(named('10.1.2.3', TCP, 8010), 'lab');
  assert.equal(named('10.1.2.3', UDP, 8010), 'campus');
  assert.equal(named('2001:db8::1', UDP, 9000), 'campus');
  assert.equal(named('192.0.2.1', UDP, 9000), 'backup');
  assert.equal(named('192.0.2.1', TCP, 9000), '');
});
