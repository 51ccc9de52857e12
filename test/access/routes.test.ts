import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { packagePath } from '../../src/base/paths.js';
import { RunningDaemon, scratch } from '../support/cli.js';
import { ask, routesIn } from './ask.js';

const TOKEN = 'a-token-for-these-tests';
/** Any other route must be guarded, so a new one is open only once it is listed here. */
const OPEN = ['/metrics', '/healthz', '/readyz', '/', '/console.js', '/console.css', '/icon.svg'];
/** The answers that are not 200 to a client who may pass: no server was asked for. */
const ANSWERS = { '/api/cache': 400 };

/** With a history of its own, the demo does not spend seconds on making up a past. */
const demo = (name: string, ...args: string[]) =>
  RunningDaemon.start(['--demo', '--workers', '1', '--set', `history.path=${scratch(name)}`, ...args]);
const [plain, withToken] = await Promise.all([
  demo('plain'),
  demo('guarded', '--set', `api.token_file=${scratch('token', TOKEN)}`),
]);
after(() => Promise.all([plain.stop(), withToken.stop()]));
const routes = routesIn((await ask(plain.url, '/no-such-route')).body);

/** Asks for every route, which must answer unless it is guarded and `refusal` is given. */
async function assertAnswers({ url }: RunningDaemon, headers, refusal?: number, query = '') {
  for (const path of routes) {
    const isRefused = refusal !== undefined && !OPEN.includes(path);
    for (const method of ['GET', 'HEAD']) {
      const { status, body } = await ask(url, path + query, { method, headers });
      assert.equal(
        status,
        isRefused ? refusal : (ANSWERS[path] ?? 200),
        `${method} ${path} ${JSON.stringify(headers)}`,
      );
      if (isRefused && method === 'GET') assert.deepEqual(Object.keys(JSON.parse(body)), ['error']);
    }
  }
}

test("the daemon's JSON routes are those of the manual", () => {
  const manual = readFileSync(packagePath('docs/reference/http-api.md'), 'utf8');
  const documented = [...manual.matchAll(/^\| `(\/api\/[\w/-]+)/gm)].map(([, path]) => path);
  assert.deepEqual(routes.toSorted(), [...OPEN, ...documented].sort());
});

test('without a token, every route answers a local client', () => assertAnswers(plain, {}));

test('without a token, every route but the open ones refuses another Host and a proxy', async () => {
  const strangers = [{ host: 'sensor.example' }, { Forwarded: 'for=192.0.2.1' }, { 'X-Forwarded-For': '127.0.0.1' }];
  for (const headers of strangers) await assertAnswers(plain, { ...headers, authorization: `Bearer ${TOKEN}` }, 403);
});

test('with a token, every route answers whoever sends it', () =>
  assertAnswers(withToken, { authorization: `Bearer ${TOKEN}`, host: 'sensor.example', via: '1.1 proxy' }));

test('with a token, every route but the open ones refuses a local client without it', async () => {
  for (const headers of [{}, { authorization: `Bearer ${TOKEN}x` }, { authorization: `Basic ${TOKEN}` }])
    await assertAnswers(withToken, headers, 401);
  await assertAnswers(withToken, { cookie: `token=${TOKEN}` }, 401, `?access_token=${TOKEN}`);
  assert.ok(!JSON.stringify(withToken.logs).includes(TOKEN));
});

test('every route is read-only, and no page of another origin may read it', async () => {
  for (const path of routes) {
    for (const method of ['POST', 'PUT', 'DELETE', 'OPTIONS', 'GET']) {
      const { status, headers } = await ask(plain.url, path, { method, headers: { origin: 'http://other.example' } });
      assert.equal(status === 405, method !== 'GET', `${method} ${path}`);
      assert.equal(headers['access-control-allow-origin'], undefined);
      if (method === 'GET' && !OPEN.includes(path)) assert.equal(headers['cache-control'], 'no-store', path);
    }
  }
});
