import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { check, openStore } from '../../src/account/history/clickhouse/index.js';
import { flowsift, jsonLines, RunningDaemon, scratch } from '../support/cli.js';
import { batchOf, Engine, PASSWORD, rowAt, skipEngine } from '../support/clickhouse.js';
import { proxyTo } from '../support/clickhouse-proxy.js';
import { waitFor } from '../support/netns.js';

const server = new Engine({ sensor: { grants: ['GRANT ALL ON *.*'] } });
const NOON = Date.UTC(2026, 8, 21, 12);
const rows = (count: number) => Array.from({ length: count }, (_, i) => rowAt(NOON + i * 1000));
const counts = (database: string) => server.run(`SELECT count(), uniqExact(batch, line) FROM ${database}.flows`);

test('a password in the URL is refused, and never shown', async () => {
  for (const url of [
    'http://me:hunter2@127.0.0.1:1/',
    'http://127.0.0.1:1/?password=hunter2',
    'me:hunter2@127.0.0.1',
  ]) {
    const { status, stderr } = flowsift(['read', scratch('none.pcap', ''), '--set', `history.clickhouse=${url}`]);
    assert.equal(status, 2);
    assert.match(stderr, /history\.clickhouse/);
    assert.doesNotMatch(stderr, /hunter2/);
  }
  const clickhouse = 'http://127.0.0.1:1';
  await assert.rejects(
    check(server.settings('', { clickhouse, credentials_file: scratch('bare', 'hunter2\n') })),
    /bare: history.credentials_file must hold one line; write it as USER:PASSWORD$/,
  );
  await assert.rejects(check(server.settings('', { clickhouse: `${clickhouse}/a'b` })), /only letters/);
});

describe('delivery', { skip: skipEngine }, () => {
  before(() => server.start());
  after(() => server.kill());

  test('a mended password is taken up at the next try', async () => {
    const credentials_file = scratch('login', 'sensor:wrong');
    const store = await openStore(server.settings('login', { credentials_file }));
    const batch = batchOf(rows(3));
    await assert.rejects(store.add(batch), /refused the user or the password/);
    scratch('login', `\ufeffsensor:${PASSWORD}\r\n`);
    await store.add(batch);
    assert.equal(await counts('login'), '3\t3');
  });

  test('an interrupted insert, a lost reply and a half-stored batch double nothing', async (t) => {
    // So many days take two inserts.
    const batch = batchOf(Array.from({ length: 55 }, (_, day) => rowAt(NOON + day * 86_400_000)));
    for (const cut of ['rows', 'answer'] as const) {
      const clickhouse = `${await proxyTo(t, server.url, { cut })}/retry`;
      await assert.rejects(server.store('', batch, { clickhouse }), /cannot reach/);
    }
    assert.ok(['50\t50', '55\t55'].includes(await counts('retry')));
    for (let i = 0; i < 2; i++) await server.store('retry', batch);
    assert.equal(await counts('retry'), '55\t55');
    assert.equal((await server.ask('retry', { by: [] }))[0].packets, 55);
  });

  test('a retry waits for an insert that is still running', async () => {
    await server.store('slow');
    const batch = batchOf(rows(1));
    const { time } = rowAt(NOON);
    const insert = `INSERT INTO slow.flows (time, batch, line)
      SELECT '${time.replace('T', ' ').slice(0, -1)}', '${batch.name}', toUInt32(sleep(1))`;
    const running = fetch(`${server.url}/?query_id=flowsift-${batch.name}`, { method: 'POST', body: insert });
    await waitFor('the insert', async () => {
      const ids = await server.run('SELECT query_id FROM system.processes');
      return ids.includes(batch.name) || (await counts('slow')) === '1\t1';
    });
    const store = await openStore(server.settings('slow'));
    await store.add(batch).catch(() => running.then(() => store.add(batch)));
    assert.ok((await running).ok);
    assert.equal(await counts('slow'), '1\t1');
  });

  test("after it was down under a daemon's traffic, it has every row once", async (t) => {
    const records = scratch('outage.jsonl');
    const settings = [`history.clickhouse=${server.url}/outage`, `history.spool=${scratch('spool')}`];
    const daemon = await RunningDaemon.start([
      ...['--demo', '--workers', '1', '--flows', records],
      ...[...settings, 'flows.close_timeout=1s'].flatMap((setting) => ['--set', setting]),
    ]);
    t.after(() => daemon.stop());
    const metric = (name: string) => daemon.metric(`flowsift_history_${name}`, { store: 'clickhouse' });
    await waitFor('the first rows', () => metric('stored_rows_total'), 60_000);
    await server.kill();
    await waitFor('the outage to show', async () => (await metric('up')) === 0, 60_000);
    const stored = await metric('stored_rows_total');
    assert.match(JSON.stringify(await daemon.event('history_failed')), /cannot reach ClickHouse/);
    await server.start();
    await waitFor('the spooled rows', async () => (await metric('stored_rows_total')) > stored, 60_000);
    assert.equal(await metric('lost_rows_total'), 0);
    assert.equal(await daemon.stop(), 0);

    const flows = jsonLines(readFileSync(records, 'utf8'));
    const bytes = flows.reduce((sum, flow) => sum + flow.client_bytes + flow.server_bytes, 0);
    assert.equal(
      await server.run('SELECT countIf(end_reason IS NOT NULL), sum(client_bytes + server_bytes) FROM outage.flows'),
      `${flows.length}\t${bytes}`,
    );
  });
});
