import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../src/generator/index.js';
import { RunningDaemon } from '../support/cli.js';
import { waitFor } from '../support/netns.js';
import { batchOf, filesUnder, gather, NOON, newRoot, packetsIn, row, searcherAt, storeAt } from './parquet-rows.js';

/** The store's process yields to all others on a busy machine. */
const PATIENCE_MS = 120_000;

/** Copies the history before each rename and removal of `job`: these are all the states that a crash can leave. */
async function statesDuring(t, root, job) {
  const states: string[] = [];
  for (const name of ['renameSync', 'rmSync'] as const) {
    const original = fs[name] as (...args) => void;
    t.mock.method(fs, name, (...args) => {
      states.push(newRoot('state'));
      fs.cpSync(root, states[states.length - 1], { recursive: true });
      original(...args);
    });
  }
  syncBuiltinESMExports();
  await job();
  t.mock.restoreAll();
  syncBuiltinESMExports();
  assert.ok(states.length > 4);
  return states;
}

test('a batch that is broken off at any step is stored once when it comes again', async (t) => {
  const root = newRoot();
  const store = await storeAt(root);
  const batch = batchOf([row(), row(NOON + 86_400_000)]);
  for (const state of await statesDuring(t, root, () => store.add(batch))) {
    const next = await storeAt(state);
    await next.maintain();
    await next.add(batch);
    assert.equal(await packetsIn(state), 2);
  }
});

test('a merge that is broken off at any step neither loses nor doubles a row', async (t) => {
  const root = newRoot();
  const store = await storeAt(root);
  for (const rows of [[row()], [row(), row()]]) await store.add(batchOf(rows));
  const visibleRows = (state) =>
    filesUnder(state).reduce((sum, path) => sum + Number(/-(\d+)x\d+-/.exec(path)?.[1]), 0);
  for (const state of await statesDuring(t, root, () => store.close())) {
    assert.equal(await packetsIn(state), 3);
    assert.ok(visibleRows(state) <= 3);
    await (await storeAt(state)).maintain();
    assert.equal(visibleRows(state), 3);
  }
});

test('a query keeps its files when they are deleted under it', async () => {
  const root = newRoot();
  const store = await storeAt(root);
  for (const rows of [[row()], [row()]]) await store.add(batchOf(rows));
  const answer = gather((await searcherAt(root)).sql('SELECT count(*) AS n FROM flows'));
  for (const path of filesUnder(root)) fs.rmSync(path);
  assert.deepEqual(await answer, [{ n: 2 }]);
});

test('a full disk is reported, keeps what was stored, and heals', async (t) => {
  const root = newRoot();
  fs.mkdirSync(root);
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=256k', 'tmpfs', root]).status !== 0) return t.skip('cannot mount');
  t.after(() => spawnSync('umount', ['--lazy', root]));
  const store = await storeAt(root);
  for (const rows of [[row()], [row()]]) await store.add(batchOf(rows));
  assert.throws(() => fs.writeFileSync(join(root, 'filler'), Buffer.alloc(2 ** 20)), /ENOSPC/);
  const batch = batchOf([row()]);
  await assert.rejects(store.add(batch), /the disk is full/);
  await store.close();
  assert.match((await store.maintain()).problems.join(), /not merged.*the disk is full/);
  assert.equal(await packetsIn(root), 2);
  fs.rmSync(join(root, 'filler'));
  await store.add(batch);
  assert.equal(await packetsIn(root), 3);
});

test('a daemon and its store that are killed need no repair, and double nothing', async (t) => {
  const root = newRoot();
  const random = new Random(1);
  const start = async () => {
    const settings = [`history.path=${root}`, 'flows.idle_timeout=1s'].flatMap((setting) => ['--set', setting]);
    const daemon = await RunningDaemon.start(['--demo', '--workers', '1', ...settings]);
    t.after(() => daemon.child.kill('SIGKILL'));
    return daemon;
  };
  const first = await start();
  const { pid } = first.child;
  const store = await waitFor('the store', () =>
    Number.parseInt(fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'), 10),
  );
  process.kill(store, 'SIGKILL');
  const stored = await waitFor('a batch', () => first.metric('flowsift_history_stored_rows_total'), PATIENCE_MS);
  await sleep(random.between(0, 1000));
  first.child.kill('SIGKILL');
  await once(first.child, 'exit');
  for (const path of [...filesUnder(root, '.open'), ...filesUnder(root, '.alive')]) fs.utimesSync(path, 0, 0);
  const spool = join(root, '.spool');
  const spooled = () => filesUnder(spool, '').flatMap((path) => /\d{13}-\w{16}/.exec(path) ?? []);
  const left = spooled();
  const second = await start();
  await waitFor('what was left to be stored', () => !spooled().some((name) => left.includes(name)), PATIENCE_MS);
  assert.equal(await second.stop(), 0);

  const statement = 'SELECT count(*) AS rows, (SELECT count(*) FROM (SELECT DISTINCT * FROM flows)) AS once FROM flows';
  const [{ rows, once: distinct }] = await gather((await searcherAt(root, {}, assert.fail)).sql(statement));
  assert.ok(Number(rows) >= stored);
  assert.equal(rows, distinct);
});
