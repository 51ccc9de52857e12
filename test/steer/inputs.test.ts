import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { type TestContext, test } from 'node:test';
import { type DemandOptions, readDemand } from '../../src/steer/inputs/demand.js';
import { buildTopology } from '../../src/steer/inputs/topology-file.js';
import { predictedWeights, train } from '../../src/steer/markov.js';
import { scratch } from '../support/cli.js';

const topology = buildTopology([{ name: 'G' }, { name: 'LibAP1', parent: 'G' }, { name: 'GymAP1', parent: 'G' }]);

async function read(options: DemandOptions) {
  const demands = await readDemand(options, topology);
  return Object.fromEntries(
    demands.map(({ user, addresses, requests }) => [
      user,
      { addresses, ...Object.fromEntries([...requests].map(([ap, weight]) => [ap.name, Number(weight.toFixed(6))])) },
    ]),
  );
}

const requests = (content: string | Uint8Array) => read({ requests: scratch('r.csv', content) });

const PLAIN = 'user,ap,requests\nana,LibAP1,10\nana,GymAP1,4\n';
for (const [form, content] of Object.entries({
  plain: PLAIN,
  'a BOM and CRLF': `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`,
  'UTF-16 and tabs': Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le'),
  'sep= and no header': 'sep=;\nana;LibAP1;10\nana;GymAP1;4,0',
  'a title, and columns in another order':
    'Week 3\n\nRequests;Note; AP ;USER\n10;"a;\nb";LibAP1;ana\n;;;\n4;; "GymAP1" ;ana',
  'a row of units': PLAIN.replace('\n', '\n,,(per day)\n'),
  'repeated rows': 'ana,LibAP1,7\nana,GymAP1,4\n\nana,LibAP1,3\n',
})) {
  test(`demand reads with ${form}`, async () => {
    assert.deepEqual(await requests(content), { ana: { addresses: [], LibAP1: 10, GymAP1: 4 } });
  });
}

test('a bad row is named by its line', async () => {
  for (const [row, message] of [
    ['bo,LibAP1,"1,234"', /r\.csv:4: "1,234" is ambiguous/],
    ['bo,LibAP1,1,234', /:4: more cells/],
    ['bo,LibAP1,-2', /:4: .* negative/],
    ['bo,LibAP1,0x10', /:4: .* not a number/],
    ['bo,LibAP1', /:4: no value for "requests"/],
    ['bo,LibAP2,1', /:4: unknown AP "LibAP2"; did you mean "LibAP1"/],
    ['"bo,LibAP1,1\nx,y,z', /:4: a quote/],
  ] as const)
    await assert.rejects(requests(PLAIN + row), message);
  await assert.rejects(requests('user,ap\nana,LibAP1'), /:1: no "requests" column/);
  await assert.rejects(requests(''), /no requests/);
});

test('addresses come from a column or the name, and have one owner', async () => {
  const rows = 'user,ap,requests,address\nana,LibAP1,1,2001:DB8:0::1 10.0.0.1\nAA-BB-CC-00-11-22,LibAP1,1,\n';
  assert.deepEqual(await requests(rows), {
    ana: { addresses: ['2001:db8::1', '10.0.0.1'], LibAP1: 1 },
    'AA-BB-CC-00-11-22': { addresses: ['aa:bb:cc:00:11:22'], LibAP1: 1 },
  });
  await assert.rejects(requests(`${rows}bo,LibAP1,1,10.0.0.1`), /:4: 10.0.0.1 already belongs to "ana"/);
});

test('users who differ only in case get a warning', async (t) => {
  const stderr = t.mock.method(process.stderr, 'write', () => true);
  assert.deepEqual(Object.keys(await requests(`${PLAIN}ANA,LibAP1,1\n#7,LibAP1,1`)), ['ana', 'ANA', '#7']);
  assert.match(String(stderr.mock.calls[0].arguments[0]), /"ana" and "ANA" count as two users/);
});

function warnings(t: TestContext) {
  const stderr = t.mock.method(process.stderr, 'write', () => true);
  return () => stderr.mock.calls.map((call) => String(call.arguments[0]));
}

test('a code page is read, with a warning, unless the text is not Western', async (t) => {
  const told = warnings(t);
  const mixed = Buffer.concat([
    Buffer.from('zoë,LibAP1,1\n'),
    Buffer.from('zo\xeb,LibAP1,2\n\x8aime,GymAP1,1', 'latin1'),
  ]);
  assert.deepEqual(await requests(mixed), { zoë: { addresses: [], LibAP1: 3 }, Šime: { addresses: [], GymAP1: 1 } });
  assert.match(told()[0], /r\.csv:2: not UTF-8, so read as Windows-1252/);
  const cyrillic = scratch('r.csv', Buffer.from('\xc8\xe2\xe0\xed,LibAP1,1', 'latin1'));
  await assert.rejects(read({ requests: cyrillic }), /:1: neither UTF-8 nor .*--encoding/);
  assert.deepEqual(Object.keys(await read({ requests: cyrillic, encoding: 'windows-1251' })), ['Иван']);
  await assert.rejects(requests('PK\x03\x04'), /a workbook/);
});

test("1,234 is read as the file's other numbers are written", async () => {
  for (const [other, count] of [
    ['7.5', 1234],
    ['1,000,000', 1234],
    ['7,5', 1.234],
    ['2.000,5', 1.234],
  ] as const)
    assert.equal((await requests(`ana;LibAP1;1,234\nbo;LibAP1;${other}`)).ana.LibAP1, count);
  assert.equal((await read({ requests: scratch('r.csv', 'ana;LibAP1;1.234'), decimalMark: 'comma' })).ana.LibAP1, 1234);
});

test('an AP in another case is the same AP, and the warnings fold into one', async (t) => {
  const told = warnings(t);
  const rows = 'ana,LIBAP1,1\nana,LIBAP1,1\nana, libap1 ,1\nana,gymap1,1';
  assert.deepEqual(await requests(rows), { ana: { addresses: [], LibAP1: 3, GymAP1: 1 } });
  assert.equal(told().length, 1);
  assert.match(told()[0], /:1: "LIBAP1" is taken to be the AP "LibAP1" \(and 2 more like it\)/);
});

test('bad rows are skipped and counted on request, and a retired AP still ends the stay before', async (t) => {
  const told = warnings(t);
  const rows = 'time,user,ap\n0,ana,LibAP1\n60,ana,Old\n70,bo,Old\n600,ana,GymAP1\n720,ana,OFF\nTotal,5,\n';
  const associations = [scratch('a.csv', rows)];
  await assert.rejects(read({ associations }), /:3: unknown AP "Old".*--skip-bad-rows/);
  assert.deepEqual(await read({ associations, skipBadRows: true }), { ana: { addresses: [], LibAP1: 1, GymAP1: 2 } });
  assert.match(told().join(''), /skipped 2 rows with an unknown AP: .*a\.csv:3.*\n.*skipped 1 row of totals: .*:7/);
});

test('a log may have date and time apart and its header twice, and another file may settle its order', async (t) => {
  const told = warnings(t);
  const header = 'Date,Time,User,AP\n';
  const first = scratch('a.csv', `${header}03/12/2026,11:00 PM,ana,LibAP1\n${header}03/12/2026,11:30 PM,ana,GymAP1\n`);
  const second = scratch('b.csv', `2026 associations\n${header}03/13/2026,12:10 AM,ana,OFF\n`);
  await assert.rejects(read({ associations: [first] }), /a\.csv:2: .*--date-order/);
  assert.deepEqual(await read({ associations: [first, second] }), { ana: { addresses: [], LibAP1: 30, GymAP1: 40 } });
  assert.match(told()[0], /is read month first, as in the other files/);
});

test("a folder of Dartmouth's logs weighs by minutes, and a stay by 12 hours at most", async () => {
  mkdirSync(scratch('logs'));
  scratch('logs/one.mv', '1000\tLibAP1\n1600\tGymAP1\n1720\tOFF\n900000\tOFF\n');
  scratch('logs/two.mv', '1000 GymAP1\n');
  assert.deepEqual(await read({ associations: [scratch('logs')] }), {
    one: { addresses: [], LibAP1: 10, GymAP1: 2 },
    two: { addresses: [], GymAP1: 720 },
  });
});

test('flows join whoever held the address at the time', async (t) => {
  const log = 'time,user,ap,address\n100,ana,LibAP1,10.0.0.1\n200,ana,GymAP1,\n300,bo,LibAP1,10.0.0.1\n400,bo,OFF,\n';
  const flow = (time: number, changes = {}) => ({
    start: new Date(time * 1000).toISOString(),
    client_ip: '10.0.0.1',
    server_port: 80,
    protocol: 'http',
    method: 'signature',
    end_reason: 'closed',
    ...changes,
  });
  const ignored = [{ method: 'port' }, { server_port: 8080 }, { protocol: 'tls' }, { end_reason: 'active' }];
  const flows = [
    ...[50, 100, 200, 250, 300, 400].map((time) => flow(time)),
    ...ignored.map((other) => flow(150, other)),
  ];
  const json = flows.map((record) => JSON.stringify(record)).join('\n');
  const csv = [Object.keys(flows[0]), ...flows.map(Object.values)].join('\r\n');
  const associations = [scratch('a.csv', log)];
  const stderr = t.mock.method(process.stderr, 'write', () => true);
  for (const content of [json, csv, Buffer.from(`\ufeffFlows\r\n${csv.replaceAll(',', '\t')}`, 'utf16le')]) {
    assert.deepEqual(await read({ associations, flows: [scratch('flows', content)] }), {
      ana: { addresses: [], LibAP1: 1, GymAP1: 2 },
      bo: { addresses: ['10.0.0.1'], LibAP1: 1 },
    });
    assert.match(String(stderr.mock.calls.at(-1)?.arguments[0]), /^2 of 6 cacheable flows did not join/);
  }
  await assert.rejects(read({ associations, flows: [scratch('flows', `${json}\n{"sta`)] }), /flows:11: not a whole/);
});

test('prediction follows the chain, and forgets a place that was left for good', async () => {
  const shares = predictedWeights(train([...'xabacaba']));
  assert.deepEqual(
    [...shares].map(([place, share]) => `${place} ${share.toFixed(3)}`),
    ['a 0.500', 'b 0.333', 'c 0.167'],
  );
  assert.equal(predictedWeights(train([])).size, 0);
  const log = scratch('ana.mv', '0 LibAP1\n60 GymAP1\n540 LibAP1\n600 OFF\n');
  assert.deepEqual(await read({ associations: [log], predict: true }), {
    ana: { addresses: [], LibAP1: 5, GymAP1: 5 },
  });
});
