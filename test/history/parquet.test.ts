import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { openEngine } from '../../src/account/history/parquet/engine.js';
import { check } from '../../src/account/history/parquet/index.js';
import { TABLE } from '../../src/account/history/parquet/layout.js';
import { writeFile } from '../../src/account/history/parquet/writer.js';
import { ALL_FLOWS } from '../../src/account/history/query/query.js';
import { DamagedBatch } from '../../src/account/history/store.js';
import { parseAddress, parsePrefix } from '../../src/base/net/address.js';
import { campusTraffic, writePcap } from '../../src/generator/index.js';
import { flowsift, jsonLines, scratch } from '../support/cli.js';
import {
  batchOf,
  filesUnder,
  gather,
  NOON,
  newRoot,
  packetsIn,
  row,
  search,
  searcherAt,
  storeAt,
} from './parquet-rows.js';

const HOUR = 3_600_000;

async function historyOf(batches, settings = {}, root = newRoot()) {
  const store = await storeAt(root, settings);
  for (const rows of batches) await store.add(batchOf(rows));
  return { root, store };
}

async function withDuckDb(job) {
  const engine = await openEngine({ memoryBytes: 256e6, threads: 1, spillFolder: undefined });
  return job(engine.connection).finally(engine.close);
}

test('after `read`, the history has the flows and totals of the records, in a file that other tools can read', async () => {
  const [root, capture] = [newRoot(), scratch('campus.pcap')];
  writePcap(capture, campusTraffic({ flows: 1500, seconds: 200, seed: 1, bulk: 0 }));
  const { status, stdout } = flowsift(['read', capture, '--flows', '-', '--set', `history.path=${root}`]);
  assert.equal(status, 0);
  const records = jsonLines(stdout);
  const flows = (await search(root)).map(({ sensor, host, ...record }) => JSON.stringify(record));
  assert.deepEqual(flows.sort(), records.map((record) => JSON.stringify(record)).sort());
  const keys = {
    service: (record) => record.service,
    host: (record) => (record.direction === 'in' ? record.server_ip : record.client_ip),
  };
  for (const [name, keyOf] of Object.entries(keys)) {
    const expected = new Map();
    for (const record of records) {
      const [count, bytes] = expected.get(keyOf(record)) ?? [0, 0];
      expected.set(keyOf(record), [count + 1, bytes + record.client_bytes + record.server_bytes]);
    }
    const totals = await search(root, { by: [name] });
    assert.deepEqual(new Map(totals.map((total) => [total[name], [total.flows, total.bytes]])), expected);
  }
  assert.equal(filesUnder(root).length, 1);
  const plain = `SELECT count(end_reason), typeof(min(time)) FROM read_parquet('${root}/**/*.parquet')`;
  const answer = await withDuckDb((connection) => connection.runAndReadAll(plain));
  assert.deepEqual(answer.getRows(), [[BigInt(records.length), 'TIMESTAMP WITH TIME ZONE']]);
});

test('a batch that comes again after its file was merged, and compressed, is stored once', async () => {
  const { root, store } = await historyOf([[row()]]);
  const batch = batchOf([row(), row(NOON + HOUR)]);
  await store.add(batch);
  fs.writeFileSync(`${batch.path}.gz`, gzipSync(fs.readFileSync(batch.path)));
  fs.rmSync(batch.path);
  await store.close();
  assert.equal(filesUnder(root).length, 2);
  for (const each of [root, newRoot()]) {
    await (await storeAt(each)).add({ ...batch, path: `${batch.path}.gz` });
    assert.equal(await packetsIn(each), each === root ? 3 : 2);
  }
});

test('two writers that store the same batches and merge the same files double nothing', async () => {
  const root = newRoot();
  const stores = [await storeAt(root), await storeAt(root)];
  for (const batch of [batchOf([row()]), batchOf([row()])]) await Promise.all(stores.map((store) => store.add(batch)));
  await Promise.all(stores.map((store) => store.close()));
  assert.deepEqual([await packetsIn(root), filesUnder(root).length], [2, 1]);
});

test('upkeep merges an hour that is being written once it has several files', async () => {
  const { root, store } = await historyOf(Array.from({ length: 8 }, () => [row()]));
  const { bytes } = await store.maintain();
  assert.deepEqual(
    filesUnder(root).map((path) => fs.statSync(path).size),
    [bytes],
  );
  assert.equal(await packetsIn(root), 8);
});

test('rows of any time are kept, in a bounded number of files', async () => {
  const absurd = [row(0), row(Date.parse('9999-12-31T23:00:00Z')), row(NOON, { time: '+586524-01-19T01:49.551615Z' })];
  const { root } = await historyOf([
    [...absurd, ...Array.from({ length: 120 }, (_, i) => row(NOON + i * 1000 * HOUR))],
  ]);
  assert.equal(filesUnder(root).length, 49);
  assert.equal(await packetsIn(root), 123);
  assert.equal(
    await packetsIn(root, { since: 1000 * (NOON + 99_000 * HOUR), until: 1000 * (NOON + 99_001 * HOUR) }),
    1,
  );
});

test('prefixes agree with the arithmetic of addresses', async () => {
  const addresses = `10.0.0.1 10.0.0.129 10.0.1.1 10.10.0.1 100.0.0.1 :: ::1 2001:db8:: 2001:db8::1:0:0:1
    2001:db8:0:f:1:2:3:4 2001:db8:8000::1 fe80::1`.split(/\s+/);
  const { root } = await historyOf([addresses.map((address) => row(NOON, { client_ip: address, server_ip: address }))]);
  const prefixes =
    '10.0.0.1 10.0.0.128/25 10.0.0.0/16 10.0.0.0/7 0.0.0.0/0 ::/0 ::/127 2001:db8::/33 2001:db8::/64 fe80::1';
  for (const address of prefixes.split(' ').map((prefix) => parsePrefix(prefix) ?? assert.fail(prefix))) {
    const isWithin = (text) =>
      (parseAddress(text) ?? -1n) >= address.first && (parseAddress(text) ?? -1n) <= address.last;
    const found = await search(root, { address, by: ['client_ip'] });
    assert.deepEqual(
      found.map((total) => [total.client_ip, total.flows]),
      addresses
        .filter(isWithin)
        .sort()
        .map((text) => [text, 1]),
    );
  }
});

test('odd paths and values stay text', async () => {
  const hostname = `'); drop table flows; -- $1 "\0`;
  const { root, store } = await historyOf(
    [[row(NOON, { hostname })], [row()]],
    {},
    newRoot(`it's "a" [b]*? {c} x=1 \\`),
  );
  await store.close();
  assert.equal(filesUnder(root).length, 1);
  const flows = await search(root, { where: [['hostname', [hostname]]] });
  assert.deepEqual(
    flows.map((flow) => flow.hostname),
    [hostname],
  );
});

test("limits delete the oldest of flowsift's own files, and foreign ones enter no answer", async () => {
  const now = Date.now();
  const { root } = await historyOf([[50, 3, 2, 1].map((hours) => row(now - hours * HOUR))]);
  const [oldest, , , newest] = filesUnder(root);
  const outside = join(newRoot('outside'), basename(oldest));
  const foreign = join(dirname(oldest), 'mine.parquet');
  const link = oldest.replace(/-\w{12}-/, '-000000000000-');
  fs.cpSync(oldest, outside);
  fs.cpSync(oldest, foreign);
  fs.symlinkSync(outside, link);
  fs.symlinkSync(dirname(outside), join(root, '2001-01-01'));
  assert.equal(await packetsIn(root), 4);
  await (await storeAt(root, { max_age: 86_400 })).maintain();
  assert.equal(await packetsIn(root), 3);
  await (await storeAt(root, { max_size: fs.statSync(newest).size })).maintain();
  assert.equal(await packetsIn(root), 1);
  assert.ok([newest, outside, foreign, link].every((path) => fs.existsSync(path)));
});

test('a query skips a damaged file with a warning, and upkeep sets it aside and counts it', async () => {
  const { root, store } = await historyOf([[row(), row(), row(NOON + HOUR)]]);
  fs.truncateSync(filesUnder(root)[0], 1000);
  for (const lost of [2, 0]) {
    const warnings: string[] = [];
    assert.equal(await packetsIn(root, {}, (message) => warnings.push(message)), 1);
    assert.match(warnings.join(), /is damaged, so the answer lacks its 2 rows/);
    assert.equal(await packetsIn(root, { since: 1000 * (NOON + HOUR) }, assert.fail), 1);
    assert.equal((await store.maintain()).lostRows, lost);
  }
  assert.equal(filesUnder(root, '.damaged').length, 1);
});

test('a damaged batch is refused whole', async () => {
  const { root, store } = await historyOf([]);
  const { path, ...batch } = batchOf([row(), row()]);
  const whole = fs.readFileSync(path);
  const contents = {
    cut: whole.subarray(0, -30),
    empty: '',
    zeros: Buffer.alloc(99),
    'cut.gz': gzipSync(whole).subarray(0, 60),
    'plain.gz': whole,
  };
  for (const [name, content] of Object.entries(contents))
    await assert.rejects(store.add({ ...batch, path: scratch(name, content) }), DamagedBatch, name);
  assert.deepEqual(await search(root), []);
});

test('a file that lacks later columns is read and merged', async () => {
  const { root, store } = await historyOf([[row(NOON, { owner: 'Example' })]]);
  const [newer] = filesUnder(root);
  const contents = { first: NOON / 1000, last: NOON / 1000, rows: 1, columns: 20 };
  const older = `SELECT * EXCLUDE (owner) FROM '${newer}'`;
  const { path, stem } = await withDuckDb((connection) => writeFile(connection, older, root, contents));
  fs.renameSync(path, join(dirname(newer), stem + TABLE));
  for (const files of [2, 1]) {
    assert.equal(filesUnder(root).length, files);
    assert.deepEqual(
      (await search(root, { by: ['owner'] })).map(({ owner }) => owner),
      ['Example', null],
    );
    await store.close();
  }
});

test('a missing folder, a file in its place and a newer format are refused', async () => {
  await assert.rejects(searcherAt(newRoot()), /cannot read the history in .*no such file or folder/);
  await assert.rejects(check({ path: scratch('file', '') } as never), /is not a folder/);
  const { root } = await historyOf([]);
  fs.writeFileSync(join(root, 'flowsift-format-2'), '');
  for (const open of [storeAt, searcherAt, (path) => check({ path } as never)])
    await assert.rejects(open(root), /has format 2.*upgrade flowsift/);
});

test('SQL reads `flows`, changes nothing, and is held to the limits', async () => {
  const { root } = await historyOf([[row()]]);
  const sql = async (statement, limits = {}) => gather((await searcherAt(root, limits)).sql(statement));
  const [file] = filesUnder(root);
  assert.deepEqual(await sql('SELECT time, client_bytes AS n FROM flows'), [
    { time: '2026-03-02T12:00:00.000000Z', n: 100 },
  ]);
  for (const statement of [
    `COPY flows TO '${file}'`,
    'DROP VIEW flows',
    'SELECT 1; SELECT 2',
    `FROM read_text('${scratch('other', '')}')`,
    '',
  ])
    await assert.rejects(sql(statement), /one SELECT|Permission|Error/, statement);
  await assert.rejects(sql('SELECT sum(hash(i)) FROM range(1000000000000) t(i)', { seconds: 0.2 }), /more than 0.2 s/);
  await assert.rejects(sql('SELECT list(i) FROM range(100000000) t(i)', { memoryBytes: 2 ** 25 }), /more than 32 MiB/);
  const late = "SELECT CASE WHEN i < 200000 THEN i ELSE error('late') END FROM range(200001) t(i)";
  await assert.rejects(sql(late), /not whole|late/);
  assert.equal((await gather((await searcherAt(root)).search(ALL_FLOWS))).length, 1);
});
