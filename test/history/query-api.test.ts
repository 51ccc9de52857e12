import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import { type TestContext, test } from 'node:test';
import { ALL_FLOWS } from '../../src/account/history/query/query.js';
import type { Question } from '../../src/account/history/query/query-process.js';
import { QueryRunner, type RunnerLimits } from '../../src/account/history/query/runner.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { historyRoute } from '../../src/serve/api/history.js';
import { serve, urlOf } from '../../src/serve/api/server.js';
import { RunningDaemon, scratch } from '../support/cli.js';
import { CAMPUS, HOSTILE, storeHistory } from '../support/stored-history.js';

const KEYED = [...CAMPUS, '--set', `privacy.key_file=${scratch('key', 'sixteen characters or more')}`];
const { folder, records } = storeHistory('history', KEYED);
const defaults = await loadSettings();
const history = { ...defaults.history, path: folder };
const kept = { ...defaults, history };
const LIMITS: RunnerLimits = {
  seconds: 60,
  memoryBytes: 512e6,
  threads: 1,
  processes: 1,
  slowSeconds: 0.001,
  waiting: 1,
  warmSeconds: 60,
};
const ONE_FLOW: Question = {
  query: { ...ALL_FLOWS, limit: 1 },
  format: 'json',
  warnings: [],
  campus: defaults.networks,
  isPseudonym: false,
};
const NEVER = new AbortController().signal;

async function listen(t: TestContext, route: ReturnType<typeof historyRoute>) {
  const server = await serve({ host: '127.0.0.1', port: 0 }, { '/api/flows': route });
  t.after(() => server.close().closeAllConnections());
  return { server, url: `${urlOf(server)}/api/flows` };
}

test('a daemon answers behind its guard, by pseudonym only, and never runs SQL', async (t) => {
  const token = 'a-token-of-some-length';
  const settings = ['--set', `history.path=${folder}`, '--set', `api.token_file=${scratch('token', token)}`];
  const daemon = await RunningDaemon.start(['--demo', '--workers', '1', ...settings, ...KEYED]);
  t.after(() => daemon.stop());
  const request = (parameters: Record<string, string>) =>
    fetch(`${daemon.url}/api/flows?${new URLSearchParams({ until: '2026-01-02T00:00Z', ...parameters })}`, {
      headers: { authorization: `Bearer ${token}` },
    });
  const ask = async (parameters: Record<string, string>) =>
    (await (await request(parameters)).json()) as {
      rows: Record<string, unknown>[];
      truncated: boolean;
      warnings?: string[];
    };
  const { client_ip: pseudonym } = records.find((record) => record.client_port === 50000);
  const { alpn } = records.find((record) => record.client_port === 40003);

  assert.equal((await daemon.get('/api/flows')).status, 401);
  const [all, byPseudonym, byReal, byAlpn, injected] = await Promise.all([
    ask({}),
    ask({ host: pseudonym, category: 'video', by: 'service', limit: '1' }),
    ask({ host: '10.1.0.77' }),
    ask({ alpn }),
    ask({ hostname: `${HOSTILE}\0\\`, owner: "' OR ''='" }),
  ]);
  assert.deepEqual([all.rows.length, all.truncated], [1000, true]);
  assert.deepEqual([byPseudonym.rows[0].service, byPseudonym.truncated], ['youtube', false]);
  assert.deepEqual([byAlpn.rows.length, byAlpn.rows[0].client_port], [1, 40003]);
  assert.deepEqual(injected, { rows: [], truncated: false, flows_since: null });
  assert.deepEqual(byReal.rows, []);
  assert.match(
    String(byReal.warnings),
    /^campus addresses are pseudonyms here[^,]*,[^,]*, use flowsift query with the key$/,
  );
  assert.equal((await ask({ host: pseudonym, pseudonym: 'true' })).warnings, undefined);
  assert.equal((await ask({ host: '100.64.0.1' })).warnings, undefined);
  assert.match(
    String((await ask({ until: '2025-11-02 01:30', zone: 'America/New_York' })).warnings),
    /means both.*outside the history/,
  );
  const recent = await fetch(`${daemon.url}/api/recent?host=10.1.0.77`, {
    headers: { authorization: `Bearer ${token}` },
  });
  assert.match(await recent.text(), /"warnings":\["campus addresses are pseudonyms/);

  const csv = await request({ by: 'transport', limit: '1', format: 'csv' });
  assert.match(csv.headers.get('content-disposition') ?? '', /^attachment/);
  assert.equal(csv.headers.get('flowsift-truncated'), 'true');
  assert.match(await csv.text(), /^transport,flows,packets,bytes\r\ntcp,5,\d+,\d+\r\n$/);

  const wrong = { sql: 'SELECT 1', by: 'host"; --', limit: '20001', format: 'xml', asn: '1 OR 1', constructor: '' };
  for (const [name, value] of Object.entries(wrong)) assert.equal((await request({ [name]: value })).status, 400, name);
  assert.equal(await daemon.stop(), 0);
});

test('without a history, the answer says how to keep one', async (t) => {
  const response = await fetch((await listen(t, historyRoute(defaults))).url);
  assert.equal(response.status, 404);
  assert.match(await response.text(), /set history\.path/);
});

test('a question that overruns gets 504', async (t) => {
  const { url } = await listen(t, historyRoute(kept, { ...LIMITS, seconds: 0.001 }));
  assert.equal((await fetch(url)).status, 504);
});

test("an answer may take longer than the server's time-out", async (t) => {
  const { server, url } = await listen(t, historyRoute(kept, LIMITS));
  server.prependListener('request', (request) => request.socket.setTimeout(1));
  assert.equal((await fetch(`${url}?limit=1`)).status, 200);
});

test('a client that leaves gives up its place', async (t) => {
  const route = historyRoute(kept, { ...LIMITS, waiting: 0 });
  const replies: ReturnType<typeof route>[] = [];
  const { server, url } = await listen(t, (request) => replies[replies.push(route(request)) - 1]);
  const client = get(url).on('error', () => {});
  await once(server, 'request');
  client.destroy();
  assert.equal((await replies[0]).status, 503);
  assert.equal((await fetch(`${url}?limit=1`)).status, 200);
});

test('the queue is bounded, and outlives a question that is killed', async () => {
  const runner = new QueryRunner(history, LIMITS);
  const first = new AbortController();
  const outcomes = Promise.all([first.signal, NEVER, NEVER].map((signal) => runner.ask(ONE_FLOW, signal)));
  first.abort();
  assert.deepEqual(
    (await outcomes).map(({ kind }) => kind),
    ['cancelled', 'answered', 'queue-full'],
  );
});
