import assert from 'node:assert/strict';
import { readFileSync, truncateSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { inspect } from 'node:util';
import { PROJECTIONS } from '../../src/account/history/clickhouse/projections.js';
import * as parquet from '../../src/account/history/parquet/index.js';
import type { Query } from '../../src/account/history/query/query.js';
import { DamagedBatch } from '../../src/account/history/store.js';
import { parsePrefix } from '../../src/base/net/address.js';
import { packagePath } from '../../src/base/paths.js';
import { campusTraffic, writePcap } from '../../src/generator/index.js';
import { CAPTURE } from '../records/capture.js';
import { flowsift, jsonLines, scratch } from '../support/cli.js';
import { answerOf, as, batchOf, Engine, LIMITS, rowAt, skipEngine } from '../support/clickhouse.js';

const engine = new Engine({ writer: { grants: ['GRANT SELECT, INSERT ON shared.flows'] } });
const HOUR = 3_600_000;
const NOON = Date.UTC(2026, 8, 21, 12);

const store = engine.store.bind(engine);
const ask = (database: string, question: Partial<Query> | string, limits = {}) =>
  engine.ask(database, question, { limits });
const definition = (database: string) => engine.run(`SHOW CREATE TABLE ${database}.flows FORMAT Raw`);
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

describe('the current engine', { skip: skipEngine }, () => {
  before(() => engine.start());
  after(() => engine.kill());

  test('after read, it has the flows and the totals of the records', async () => {
    const path = scratch('records.jsonl');
    const read = flowsift(['read', CAPTURE, '--flows', path, '--set', `history.clickhouse=${engine.url}`]);
    assert.equal(read.status, 0, read.stderr);
    const records = jsonLines(readFileSync(path, 'utf8'));
    const flows = await ask('flowsift', {});
    assert.deepEqual(sorted(flows.map(({ sensor, host, ...record }) => record)), sorted(records));

    for (const by of ['service', 'host'] as const) {
      const totals = new Map();
      for (const record of records) {
        const key = by === 'host' ? record[record.direction === 'in' ? 'server_ip' : 'client_ip'] : record.service;
        const { flows = 0, packets = 0, bytes = 0 } = totals.get(key) ?? {};
        totals.set(key, {
          [by]: key,
          flows: flows + 1,
          packets: packets + record.client_packets + record.server_packets,
          bytes: bytes + record.client_bytes + record.server_bytes,
        });
      }
      assert.deepEqual(sorted(await ask('flowsift', { by: [by] })), sorted([...totals.values()]));
    }

    const wanted = records.find((record) => record.transport === 'tcp' && !record.client_ip.includes(':'));
    const filters = ['--at', wanted.start, '--host', `${wanted.client_ip}:${wanted.client_port}`];
    const found = flowsift(['query', '--history', engine.url, '--json', ...filters]);
    assert.deepEqual(
      jsonLines(found.stdout).map(({ sensor, host, ...record }) => record),
      [wanted],
      found.stderr,
    );
  });

  test('it answers as the Parquet store does', async (t) => {
    const [capture, path] = [scratch('hours.pcap'), scratch('parquet')];
    writePcap(capture, campusTraffic({ seed: 2, flows: 300, seconds: 9000, bulk: 0.02 }));
    const stores = ['--set', `history.clickhouse=${engine.url}/both`, '--set', `history.path=${path}`];
    assert.equal(flowsift(['read', capture, ...stores]).status, 0);
    const files = await parquet.openSearcher(engine.settings('both', { path }), LIMITS, assert.fail);
    t.after(() => files.close());
    const flows = await answerOf(files, {});
    const [since, until] = [flows[9], flows.at(-9)].map(({ start }) => Date.parse(start) * 1000);
    const { server_rtt_ms } = flows.find((flow) => flow.server_rtt_ms !== null);
    for (const question of [
      {},
      { since, until, order: 'bytes', limit: 40 },
      { address: parsePrefix('10.0.0.0/9'), port: 443 },
      { address: parsePrefix('2001:db8::/32'), where: [['elephant', [false]]] },
      { where: [['server_rtt_ms', [server_rtt_ms]]] },
      { by: ['host'], since, until, hasDirections: true },
      { by: ['application', 'network'], step: 3600, since },
      { by: ['ech', 'server_port', 'hostname'], step: 420, until },
      { by: ['start'], limit: 5 },
    ] as Partial<Query>[]) {
      const expected = await answerOf(files, question);
      assert.ok(expected.length > 0, inspect(question));
      assert.deepEqual(await ask('both', question), expected);
    }
    assert.deepEqual(await ask('both', { by: [], until: 0 }), await answerOf(files, { by: [], until: 0 }));
  });

  test('prefixes and text match exactly, and text stays text', async () => {
    const hostname = `a'b\\' or 1 --\t{p0:string}\n"é`;
    const clients = ['10.0.0.255', '10.0.1.0', '2001:db8::1', '2001:db9::'];
    const rows = clients.map((client_ip, i) => rowAt(NOON + i, { client_ip, hostname: i ? null : hostname }));
    await store('filters', batchOf(rows));
    const found = async (query) => (await ask('filters', query)).map((flow) => clients.indexOf(flow.client_ip));
    const prefixes = { '10.0.0.0/24': [0], '10.0.1.0': [1], '2001:db8::/32': [2], '2001:DB9:0::': [3] };
    for (const [prefix, expected] of Object.entries(prefixes))
      assert.deepEqual(await found({ address: parsePrefix(prefix) }), expected, prefix);
    assert.deepEqual(await found({ where: [['hostname', [hostname]]] }), [0]);
    assert.deepEqual(await found({ where: [['hostname', [null]]], since: -1e15, until: 9e15, limit: 2 }), [1, 2]);
  });

  test('a batch may be gzip, span many days and hold absurd times', async () => {
    const days = Array.from({ length: 103 }, (_, day) => rowAt(NOON - day * 24 * HOUR));
    const absurd = [-1e14, -5, 0, 1e13, 8e15].map((ms) => rowAt(ms, { hostname: '\ud800' }));
    await store('wide', batchOf([...days, ...absurd], true));
    assert.deepEqual(await ask('wide', 'SELECT count() AS n, min(time) AS first, max(time) AS last FROM flows'), [
      { n: 108, first: '1970-01-01T00:00:00.000000Z', last: '2096-01-01T00:00:00.000000Z' },
    ]);
  });

  test('damage costs only the rows that it touches', async () => {
    const mixed = batchOf([rowAt(NOON), '{"sen', rowAt(NOON, { client_bytes: -1 }), 'null', rowAt(NOON + 1)]);
    const { lostRows, problems } = await store('damaged', mixed);
    assert.equal(lostRows, 3);
    assert.match(problems.join(), /2 of its 5 rows were stored/);
    const cut = batchOf([rowAt(NOON)], true);
    truncateSync(cut.path, 20);
    await assert.rejects(store('damaged', cut), DamagedBatch);
    await assert.rejects(store('damaged', { ...cut, path: scratch('gone.gz') }), /cannot read .*gone.gz/);
  });

  test('sensors that start together make one table, and bring an old one up to date', async () => {
    await Promise.all([1, 2, 3].map((i) => store('shared', batchOf([rowAt(NOON + i)]))));
    const alter = (change: string) => engine.run(`ALTER TABLE shared.flows ${change}`);
    await engine.settle();
    for (const { name } of PROJECTIONS.filter(({ select }) => select.includes('owner')))
      await alter(`DROP PROJECTION ${name}`);
    await alter('DROP COLUMN owner');
    await alter("MODIFY COMMENT 'flowsift format 1, step 1'");
    assert.equal((await ask('shared', {}))[0].owner, null);
    assert.equal((await ask('shared', { by: ['host'] }))[0].flows, 3);

    const writer = as('writer');
    const { problems } = await store('shared', batchOf([rowAt(NOON, { owner: 'lost' })]), writer);
    assert.match(problems.join(), /denied access.*lacks columns.*"owner"/);
    await store('shared', batchOf([rowAt(NOON + 4, { owner: 'kept' })]));
    assert.match(await definition('shared'), /PROJECTION services_.*step 3/s);
    assert.deepEqual((await store('shared', batchOf([rowAt(NOON + 5)]), writer)).problems, []);
    assert.deepEqual(await ask('shared', 'SELECT count() AS n, max(owner) AS owner FROM flows'), [
      { n: 6, owner: 'kept' },
    ]);

    await alter("MODIFY COMMENT 'flowsift format 2, step 9'");
    await assert.rejects(store('shared', batchOf([rowAt(NOON)])), /format 2.*upgrade flowsift/);
    await assert.rejects(ask('shared', {}), /format 2.*upgrade flowsift/);
  });

  test('expiry follows history.max_age', async () => {
    const ages = [0, 3, 10].map((days) => rowAt(Date.now() - days * 24 * HOUR));
    const left = async () => {
      await engine.settle();
      await engine.run('OPTIMIZE TABLE aging.flows FINAL');
      return (await ask('aging', { by: [] }))[0].flows;
    };
    await store('aging', batchOf(ages), { max_age: 7 * 86_400 });
    assert.equal(await left(), 2);
    await store('aging', batchOf([ages[0]]), { max_age: 86_400 });
    assert.equal(await left(), 2);
    await store('aging', batchOf([ages[0]]));
    assert.match(await definition('aging'), /toIntervalSecond\(86400\)/);
  });

  test("the cluster's table has the same columns and roll-ups, and is left alone", async () => {
    const [, local] = readFileSync(packagePath('config/clickhouse/cluster.sql'), 'utf8').split(';');
    await engine.run('CREATE DATABASE made');
    // The engine has no Keeper, so another kind of table stands in.
    await engine.run(
      local
        .replace(/flowsift\.flows_local ON CLUSTER \S+/, 'made.flows')
        .replace(/ReplicatedMergeTree\(.*\)/, 'MergeTree'),
    );
    const made = await definition('made');
    assert.deepEqual((await store('made', batchOf([rowAt(Date.now())]), { max_age: 3600 })).problems, []);
    assert.equal(await definition('made'), made);
    await store('own', batchOf([rowAt(NOON)]));
    const parts = (text: string) => text.slice(text.indexOf('('), text.search(/\n(TTL|SETTINGS)/));
    assert.equal(parts(made), parts(await definition('own')));

    await engine.run('CREATE TABLE default.flows (bytes UInt64) ENGINE = MergeTree ORDER BY bytes');
    await assert.rejects(store('default', batchOf([rowAt(NOON)])), /not flowsift's.*name another database/);
  });

  test('a statement only reads, and within its limits', async () => {
    await store('limits', batchOf([rowAt(NOON)]));
    for (const statement of ['DROP TABLE flows', 'INSERT INTO flows SELECT * FROM flows'])
      await assert.rejects(ask('limits', statement), /can only read/);
    await assert.rejects(ask('limits', 'SELECT 1 SETTINGS max_threads = 9'), /can only read/);
    await assert.rejects(ask('limits', 'SELECT sum(number) FROM system.numbers', { seconds: 0.2 }), /took longer/);
    const large = 'SELECT length(groupArray(number)) FROM numbers(30000000)';
    await assert.rejects(ask('limits', large, { memoryBytes: 2 ** 24 }), /more memory/);
    await assert.rejects(ask('limits', 'SELECT nothing FROM flows'), /answered: .*nothing/);
    assert.deepEqual(await ask('limits', 'SELECT groupArray(server_port) AS ports FROM flows;'), [{ ports: '[53]' }]);
    await assert.rejects(ask('empty', {}), /no history in the database empty yet/);
  });
});
