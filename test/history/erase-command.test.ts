import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { CLI, flowsift, jsonLines, scratch } from '../support/cli.js';
import { Engine, skipEngine } from '../support/clickhouse.js';
import { CAMPUS, storeHistory } from '../support/stored-history.js';
import { batchOf, linesOf, NOON, newRoot, row, search, storeAt } from './parquet-rows.js';

const skip = process.platform !== 'linux' || spawnSync('script', ['-V']).error ? "needs util-linux's script" : false;
const KEYED = [...CAMPUS, '--set', `privacy.key_file=${scratch('key', 'sixteen characters or more')}`];
const { folder, records } = storeHistory('plain');
const ALL = records.length;

function copyOf(history: string) {
  const copy = newRoot();
  cpSync(history, copy, { recursive: true });
  return copy;
}

const erase = (history: string, ...args: string[]) => flowsift(['erase', '--history', history, ...args]);

/** Runs flowsift in a terminal, and types `answer` when it asks. */
async function inTerminal(args: string[], answer = '') {
  const command = [process.execPath, CLI, ...args].map((word) => `'${word}'`).join(' ');
  const child = spawn('script', ['-qec', `exec ${command}`, '/dev/null']);
  let screen = '';
  child.stdout.on('data', (text) => {
    screen += text;
    if (String(text).includes('[y/N]')) child.stdin.write(answer);
  });
  const [status] = await once(child, 'close');
  return { status, screen };
}

test('without a terminal, erase counts and refuses, and with --yes it deletes that host alone', async () => {
  const history = copyOf(folder);
  const refused = erase(history, '--host', '10.1.0.77');
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /holds 2 flows of 10\.1\.0\.77\.\n.*add --yes/);
  assert.equal(erase(history, '--host', '10.1.0.77:80', '--yes').status, 2);
  assert.equal((await search(history)).length, ALL);
  assert.equal(erase(history, '--host', '10.1.0.77', '--yes').status, 0);
  const left = await search(history);
  assert.equal(left.length, ALL - 2);
  assert.doesNotMatch(JSON.stringify(left), /10\.1\.0\.77/);
});

test('where a folder and a server are both set, both are erased', { skip: skipEngine }, async (t) => {
  const engine = new Engine();
  t.after(() => engine.kill());
  await engine.start();
  const server = ['--set', `history.clickhouse=${engine.url}/both`];
  const both = storeHistory('both', server).folder;
  const { status, stderr } = flowsift([
    'erase',
    '--host',
    '10.1.0.77',
    '--yes',
    '--set',
    `history.path=${both}`,
    ...server,
  ]);
  assert.equal(status, 0, stderr);
  assert.equal(stderr.match(/holds 2 flows/g)?.length, 2, stderr);
  assert.deepEqual([(await search(both)).length, (await engine.ask('both', {})).length], [ALL - 2, ALL - 2]);
});

test('in a terminal, only a yes deletes', { skip }, async () => {
  const history = copyOf(folder);
  const args = ['erase', '--history', history, '--host', '10.2.0.0/16'];
  for (const answer of ['\n', '\x04']) assert.equal((await inTerminal(args, answer)).status, 1);
  assert.equal((await search(history)).length, ALL);
  const { status, screen } = await inTerminal(args, 'y\n');
  assert.equal(status, 0);
  assert.match(screen, /holds 1,200 flows.*Deleted/s);
  assert.equal((await search(history)).length, ALL - 1200);
});

test('a flow counts although its first rows have expired', async () => {
  const history = newRoot();
  const earlier = new Date(NOON - 60_000).toISOString();
  await (await storeAt(history)).add(batchOf([row(), row(NOON, { start: earlier, previous_end: earlier })]));
  assert.match(erase(history, '--host', '10.0.0.1').stderr, /holds 2 flows/);
});

test('a real address needs the key, and never takes with it the host whose address is its pseudonym', async () => {
  const keyed = storeHistory('keyed', KEYED);
  const { client_ip: pseudonym } = keyed.records.find((record) => record.client_port === 50000);
  assert.equal(erase(keyed.folder, '--host', '10.1.0.77', '--yes', ...CAMPUS).status, 2);

  const mixed = copyOf(keyed.folder);
  await (await storeAt(mixed)).add(batchOf([row(NOON, { client_ip: pseudonym, pseudonyms: 'none' })]));
  assert.match(erase(mixed, '--host', '10.1.0.77', '--yes', ...KEYED).stderr, /1 flow of other privacy settings/);
  assert.equal((await search(mixed)).length, ALL + 1);

  assert.equal(erase(keyed.folder, '--host', '10.1.0.77', '--yes', ...KEYED).status, 0);
  const left = jsonLines(flowsift(['query', '--history', keyed.folder, '--json']).stdout);
  assert.deepEqual([left.length, left.filter(({ host }) => host === pseudonym)], [ALL - 2, []]);
});

test("a running daemon's spool is waited for, and rows that nobody will store are reported", async () => {
  const history = copyOf(folder);
  const spool = join(history, '.spool', 'parquet-north');
  const [batch, alive] = [join(spool, '1790000000000-aaaaaaaa00000000.1.jsonl.gz'), join(spool, 'aaaaaaaa.alive')];
  const rows = [row(NOON, { server_ip: '10.9.9.9' })];
  mkdirSync(spool, { recursive: true });
  writeFileSync(batch, gzipSync(linesOf(rows)));
  assert.equal(erase(history, '--host', '10.9.9.8', '--yes').status, 0);
  const left = erase(history, '--host', '10.9.9.9', '--yes');
  assert.equal(left.status, 1);
  assert.match(left.stderr, /still wait in .*parquet-north/);

  writeFileSync(alive, '');
  const child = spawn(process.execPath, [CLI, 'erase', '--history', history, '--host', '10.9.9.9', '--yes']);
  const closed = once(child, 'close');
  assert.match(String(await once(child.stderr, 'data')), /waiting for the daemon/);
  await (await storeAt(history)).add(batchOf(rows));
  rmSync(batch);
  assert.deepEqual(await closed, [0, null]);
  assert.equal((await search(history)).length, ALL);
});

test('a long question shows its progress in a terminal, and never in a pipe', { skip }, async () => {
  const slow = 'SELECT count(*) AS n FROM range(3000) r(i), range(1) WHERE sleep_ms(1) IS NULL';
  const args = ['query', '--history', folder, '--json', '--sql', slow];
  const { screen } = await inTerminal(args);
  assert.match(screen, /\[[#-]{30}\] +\d+%/);
  assert.ok(screen.endsWith('\r\x1b[K{"n":3000}\r\n'), JSON.stringify(screen));
  assert.equal(flowsift(args).stderr, '');
});
