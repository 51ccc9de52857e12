import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import {
  closeAbandoned,
  compressBatch,
  listBatches,
  newBatchName,
  newWriter,
  removeBatch,
} from '../../src/account/history/spool/batches.js';
import { BatchLedger } from '../../src/account/history/spool/ledger.js';
import { SpoolWriter } from '../../src/account/history/spool/writer.js';
import { newRoot } from './parquet-rows.js';

test('a full spool drops and counts rows, and keeps those before them', async () => {
  const [folder, problems] = [newRoot('spool'), [] as string[]];
  const writer = new SpoolWriter({
    folder,
    maxBytes: 10,
    ledger: new BatchLedger(),
    onBatch: () => {},
    onError: (text) => problems.push(text),
  });
  for (const lines of ['{}\n{}\n', '{}\n{}\n']) {
    writer.write([Buffer.from(lines)], 2);
    await writer.flush();
  }
  await writer.drain();
  assert.equal(writer.dropped, 2);
  assert.match(problems.join(), /the spool is full/);
  assert.match(String(writer.problem), /the spool is full/);
  assert.deepEqual(
    (await listBatches(folder)).map(({ rows }) => rows),
    [2],
  );
});

test('the whole lines of an abandoned file become a batch, which keeps its name when compressed', async () => {
  const folder = newRoot('spool');
  mkdirSync(folder);
  const path = join(folder, `${newBatchName(newWriter())}.open`);
  writeFileSync(path, '{}\n{}\n{"cut');
  await closeAbandoned(folder);
  assert.deepEqual(await listBatches(folder), []);
  utimesSync(path, 0, 0);
  await closeAbandoned(folder);
  const [batch] = await listBatches(folder);
  await compressBatch(batch);
  assert.deepEqual(await listBatches(folder), [{ name: batch.name, path: `${batch.path}.gz`, rows: 2 }]);
  assert.equal(gunzipSync(readFileSync(`${batch.path}.gz`)).toString(), '{}\n{}\n');
  await removeBatch(batch);
  assert.deepEqual(await listBatches(folder), []);
});
