import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import { test } from 'node:test';
import * as v from 'valibot';
import { Header } from '../../src/packets/cache/layout.js';
import { cacheReply } from '../../src/serve/api/cache.js';
import { APPLICATIONS, ELEPHANTS, SERVICES, STATUS } from '../../src/serve/api/shapes.js';
import { flowsift, RunningDaemon, scratch } from '../support/cli.js';
import { skip, Testbed, waitFor } from '../support/netns.js';
import { start, visit } from '../support/pipeline.js';

const DEMO = ['--demo', '--workers', '1', '--set', 'elephants.min_packets=20'];
const TOKEN = 'a-token-for-these-tests';
const WITH_TOKEN = ['--set', `api.token_file=${scratch('api.token', `${TOKEN}\n`)}`];
const API = ['/api/status', '/api/applications', '/api/elephants', '/api/cache'];
const OPEN = ['/metrics', '/healthz', '/readyz'];

async function statusOf(url: string, headers = {}) {
  const [response] = await once(get(url, { headers, agent: false }), 'response');
  return response.resume().statusCode;
}

async function lookUp(run, query: string) {
  const { status, body } = await cacheReply(run.shared, new URLSearchParams(query));
  return { status, ...JSON.parse(body) };
}

test('without a token, the API answers a local client and nobody who comes through one', async (t) => {
  const daemon = await RunningDaemon.start(DEMO);
  t.after(() => daemon.stop());
  const read = async (path: string, shape) => v.parse(shape, JSON.parse((await daemon.get(path)).body));
  await waitFor('an elephant', async () => (await read('/api/elephants', ELEPHANTS)).elephants.length > 0);
  const status = await read('/api/status', STATUS);
  assert.ok(status.health.ok && status.readiness.ok && status.totals.packets > 0);
  await waitFor('traffic', async () => (await read('/api/applications', APPLICATIONS)).applications.length > 0);
  assert.ok((await read('/api/services', SERVICES)).services.some((row) => row.bytes.in > 0));
  assert.equal((await daemon.get('/api/cache?address=192.0.2.1&port=1&transport=tcp')).status, 404);

  for (const host of ['localhost', 'LOCALHOST:1', '[::1]:10480'])
    assert.equal(await statusOf(daemon.url + API[0], { host }), 200, host);
  const strangers = [{ host: '127.0.0.1.example' }, { 'x-forwarded-for': '192.0.2.1' }, { via: '1.1 proxy' }];
  for (const headers of strangers) {
    for (const path of API) assert.equal(await statusOf(daemon.url + path, headers), 403, path);
    for (const path of OPEN) assert.equal(await statusOf(daemon.url + path, headers), 200, path);
  }
});

test('with a token, everyone needs it, and a short one is refused at the start', async (t) => {
  const daemon = await RunningDaemon.start([...DEMO, ...WITH_TOKEN]);
  t.after(() => daemon.stop());
  for (const authorization of ['', 'Bearer', `Bearer ${TOKEN}x`, `Basic ${TOKEN}`])
    for (const path of API) assert.equal(await statusOf(daemon.url + path, { authorization }), 401, path);
  assert.equal(await statusOf(daemon.url + API[0], { authorization: `Bearer ${TOKEN}`, host: 'sensor.example' }), 200);
  for (const path of OPEN) assert.equal(await statusOf(daemon.url + path), 200, path);

  const short = `api.token_file=${scratch('short.token', 'short')}`;
  const { status, stderr } = flowsift(['run', ...DEMO, '--listen', '127.0.0.1:0', '--set', short]);
  assert.equal(status, 2);
  assert.match(stderr, /short\.token: a token is 16 to/);
});

test('another host gets metrics, and the API only with a token', { skip }, async (t) => {
  const bed = new Testbed();
  t.after(() => bed.close());
  bed.sender.ip('address add 192.0.2.1/24 dev mirror0');
  bed.receiver.ip('address add 192.0.2.2/24 dev mirror0');
  const listening = (...args: string[]) =>
    RunningDaemon.start([...DEMO, '--listen', '192.0.2.2:0', ...args], bed.receiver);
  const [plain, guarded] = await Promise.all([listening(), listening(...WITH_TOKEN)]);
  const ask = async (url: string, headers: object) => {
    const script = `http.get('${url}', { headers: ${JSON.stringify(headers)} }, (r) => console.log(r.resume().statusCode))`;
    return Number((await bed.sender.run(process.execPath, ['-e', script])).stdout);
  };
  assert.equal(await ask(`${plain.url}/metrics`, {}), 200);
  assert.equal(await ask(`${plain.url}/api/elephants`, { host: 'localhost' }), 403);
  assert.equal(await ask(`${guarded.url}/api/elephants`, { authorization: `Bearer ${TOKEN}` }), 200);
});

test('the cache look-up finds a server, and says what is wrong with a query', async () => {
  const run = await start({}, true);
  run.feed(visit('10.0.0.1:50000', '100.64.0.1:443', 'youtube.com'));
  const found = await lookUp(run, 'address=100.64.0.1&port=443&transport=tcp');
  assert.deepEqual([found.status, found.address, found.application], [200, '100.64.0.1', 'youtube']);
  assert.equal((await lookUp(run, 'address=100.64.0.1&port=443&transport=udp')).status, 404);
  for (const [query, wrong] of [
    ['', 'address'],
    ['address=::1&address=::2&port=1&transport=tcp', 'address'],
    ['address=::1&port=65536&transport=tcp', 'port'],
    ['address=::1&transport=tcp', 'port'],
    ['address=::1&port=1&transport=constructor', 'transport'],
  ]) {
    const { status, error } = await lookUp(run, query);
    assert.deepEqual([status, error.split(' ')[0]], [400, wrong]);
  }
});

test('a look-up gives up on a lock that a dead worker holds', async () => {
  const run = await start({}, true);
  const deadThread = 99;
  const query = 'address=100.64.0.1&port=443&transport=tcp';
  run.feed(visit('10.0.0.1:50000', '100.64.0.1:443', 'youtube.com'));
  run.shared.cache.memory.header[Header.Lock] = deadThread + 1;
  assert.equal((await lookUp(run, query)).status, 503);
  run.shared.recover(0, deadThread);
  assert.equal((await lookUp(run, query)).status, 404);
});

test('with pseudonyms, a campus address gets one answer, cached or not', async () => {
  const run = await start({ 'privacy.key_file': scratch('privacy.key', TOKEN) }, true);
  run.feed(visit('10.0.0.1:50000', '10.0.0.9:443', 'youtube.com'));
  const ask = (address: string) => lookUp(run, `address=${address}&port=443&transport=tcp`);
  const cached = await ask('10.0.0.9');
  assert.equal(cached.status, 403);
  for (const address of ['10.0.0.8', '::ffff:10.0.0.9']) assert.deepEqual(await ask(address), cached);
});
