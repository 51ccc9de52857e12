import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { type TestContext, test } from 'node:test';
import { BatchLedger } from '../../src/account/history/spool/ledger.js';
import { RunningDaemon } from '../support/cli.js';
import { waitFor } from '../support/netns.js';
import { filesUnder, gather, newRoot, searcherAt } from './parquet-rows.js';

/** The store's process yields to all others on a busy machine. */
const PATIENCE_MS = 120_000;

async function start(t: TestContext, root: string) {
  const settings = [`--set=history.path=${root}`, '--set=flows.idle_timeout=1s'];
  const daemon = await RunningDaemon.start(['--demo', '--workers=1', ...settings]);
  t.after(() => daemon.child.kill('SIGKILL'));
  return daemon;
}

const healthOf = async (daemon: RunningDaemon) => JSON.parse((await daemon.get('/api/status')).body).history[0];

function until(daemon: RunningDaemon, what: string, holds: (health) => unknown) {
  return waitFor(what, () => healthOf(daemon).then((health) => holds(health) && health), PATIENCE_MS);
}

/** Answers the ID of the store's process. */
function freezeStore(t: TestContext, { child: { pid } }: RunningDaemon) {
  const store = Number.parseInt(fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'), 10);
  process.kill(store, 'SIGSTOP');
  t.after(() => spawnSync('kill', ['-CONT', String(store)]));
  return store;
}

async function rowsIn(root: string) {
  return Number((await gather((await searcherAt(root)).sql('SELECT count(*) AS n FROM flows')))[0].n);
}

test('a disk too full for the spool shows as a failing history, until there is room', async (t) => {
  const root = newRoot();
  fs.mkdirSync(root);
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=16m', 'tmpfs', root]).status !== 0) return t.skip('cannot mount');
  t.after(() => spawnSync('umount', ['--lazy', root]));
  assert.throws(() => fs.writeFileSync(join(root, 'filler'), Buffer.alloc(2 ** 25)), /ENOSPC/);
  const daemon = await start(t, root);
  const { problem } = await until(daemon, 'a loss', ({ lost }) => lost > 0);
  assert.match(String(problem), /the disk is full/);
  assert.equal(await daemon.metric('flowsift_history_up'), 0);
  fs.rmSync(join(root, 'filler'));
  await until(daemon, 'rows to be stored', ({ stored, problem }) => stored > 0 && problem === null);
  assert.equal(await daemon.metric('flowsift_history_up'), 1);
});

test("a deleted folder's rows count as lost, whether they were stored, waiting or being written", async (t) => {
  const root = newRoot();
  const daemon = await start(t, root);
  const pid = Number(daemon.child.pid);
  const spooled = (suffix: string) => filesUnder(join(root, '.spool'), suffix);
  await until(daemon, 'a batch', ({ stored }) => stored > 0);
  await waitFor('the store to rest', () => spooled('.jsonl').length === 0, PATIENCE_MS);
  const store = freezeStore(t, daemon);
  await waitFor('rows to wait', () => spooled('.jsonl').length > 0 && spooled('.open').length > 0, PATIENCE_MS);
  process.kill(pid, 'SIGSTOP');
  const lines = [...spooled('.jsonl'), ...spooled('.open')].map((path) => fs.readFileSync(path, 'utf8')).join('');
  const deleted = (await rowsIn(root)) + lines.split('\n').length - 1;
  fs.rmSync(root, { recursive: true });
  for (const each of [pid, store]) process.kill(each, 'SIGCONT');
  const { stored } = await until(daemon, `${deleted} rows to count as lost`, ({ lost }) => lost >= deleted);
  await until(daemon, 'storing to resume', (health) => health.stored > stored && health.problem === null);
});

test('two daemons on one folder each store and count their own rows', async (t) => {
  const root = newRoot();
  const daemons = await Promise.all([start(t, root), start(t, root)]);
  const nextBatch = async (daemon: RunningDaemon) => {
    const before = await healthOf(daemon);
    await until(daemon, 'a batch', ({ stored }) => stored > before.stored);
  };
  await Promise.all(daemons.map(nextBatch));
  // The first one's batches now lie in the spool for the second to see.
  const frozen = freezeStore(t, daemons[0]);
  for (let batches = 0; batches < 3; batches++) await nextBatch(daemons[1]);
  process.kill(frozen, 'SIGCONT');
  await nextBatch(daemons[0]);
  const [first, second] = await Promise.all(daemons.map(healthOf));
  const rows = await rowsIn(root);
  assert.ok(first.stored + second.stored <= rows, `${first.stored} and ${second.stored} of ${rows}`);
  assert.deepEqual(await Promise.all(daemons.map((daemon) => daemon.stop())), [0, 0]);
  assert.deepEqual(
    daemons.flatMap(({ logs }) => logs.filter(({ event }) => event === 'history_failed')),
    [],
  );
  assert.deepEqual(
    filesUnder(join(root, '.spool'), '').filter((path) => fs.statSync(path).isFile()),
    [],
  );
});

test('a store that takes nothing for five minutes is a problem, and an idle one is not', (t) => {
  let minutes = 0;
  t.mock.method(performance, 'now', () => 60_000 * minutes);
  const ledger = new BatchLedger();
  const problemAt = (time: number) => {
    minutes = time;
    return ledger.problem;
  };
  assert.equal(problemAt(60), undefined);
  for (const name of ['first', 'second']) ledger.enter(name, 1);
  assert.equal(problemAt(64), undefined);
  assert.match(String(problemAt(66)), /no rows for 5 minutes/);
  ledger.settle('first');
  assert.equal(problemAt(67), undefined);
});
