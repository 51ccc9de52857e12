import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { type TestContext, test } from 'node:test';
import { ALL_FLOWS } from '../../src/account/history/query/query.js';
import type { Question } from '../../src/account/history/query/query-process.js';
import { QueryRunner } from '../../src/account/history/query/runner.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { batchOf, newRoot, row, storeAt } from './parquet-rows.js';

const skip = process.platform !== 'linux' && 'it finds processes in /proc';
const { history, networks: campus } = await loadSettings();
const path = newRoot();
await (await storeAt(path)).add(batchOf([row()]));
const QUESTION: Question = {
  query: { ...ALL_FLOWS, limit: 1 },
  format: 'json',
  warnings: [],
  campus,
  isPseudonym: false,
};

function start(t: TestContext, slowSeconds: number) {
  const children = () => readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').match(/\d+/g) ?? [];
  const before: string[] = children();
  const processes = () =>
    children()
      .filter((pid) => !before.includes(pid))
      .map(Number);
  t.after(() => processes().map((pid) => process.kill(pid, 'SIGKILL')));
  const limits = {
    seconds: 120,
    memoryBytes: 512e6,
    threads: 1,
    processes: 2,
    slowSeconds,
    waiting: 9,
    warmSeconds: 120,
  };
  const runner = new QueryRunner({ ...history, path }, limits);
  const ask = async (signal = new AbortController().signal) => (await runner.ask(QUESTION, signal)).kind;
  return { ask, processes };
}

test('quick questions share one process, which outlives a client that leaves', { skip }, async (t) => {
  const { ask, processes } = start(t, 100);
  const leaving = new AbortController();
  const outcomes = Promise.all([ask(leaving.signal), ask(), ask()]);
  const [first] = processes();
  leaving.abort();
  assert.deepEqual(await outcomes, ['cancelled', 'answered', 'answered']);
  assert.deepEqual(processes(), [first]);
});

test('others are answered beside a slow question, in one more process', { skip }, async (t) => {
  const { ask, processes } = start(t, 0.01);
  const slow = ask();
  const [first] = processes();
  process.kill(first, 'SIGSTOP');
  assert.deepEqual(await Promise.all([ask(), ask(), ask()]), ['answered', 'answered', 'answered']);
  assert.equal(processes().length, 2);
  process.kill(first, 'SIGCONT');
  assert.equal(await slow, 'answered');
});
