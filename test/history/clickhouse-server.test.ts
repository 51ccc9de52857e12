import assert from 'node:assert/strict';
import { execFile, execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { promisify } from 'node:util';
import { openSearcher, openStore } from '../../src/account/history/clickhouse/index.js';
import { parsePrefix } from '../../src/base/net/address.js';
import { packagePath } from '../../src/base/paths.js';
import { loadSettings } from '../../src/base/settings/settings.js';
import { historyRoute } from '../../src/serve/api/history.js';
import { serve, urlOf } from '../../src/serve/api/server.js';
import { scratch } from '../support/cli.js';
import { as, batchOf, Engine, LIMITS, rowAt, skipEngine } from '../support/clickhouse.js';
import { proxyTo } from '../support/clickhouse-proxy.js';
import { waitFor } from '../support/netns.js';

const GUIDE = readFileSync(packagePath('docs/how-to/keep-history-in-clickhouse.md'), 'utf8');
const CLI = packagePath('dist/cli.js');
const DAYS = 86_400;
const EARLIER = Date.now() - 3 * DAYS * 1000;

function grantsOf(role: string) {
  const line = GUIDE.split('\n').find((each) => each.startsWith(`| ${role}`)) as string;
  return [...line.matchAll(/`(GRANT .*?)`/g)].map(([, grant]) => grant);
}

const engine = new Engine({
  maker: { grants: grantsOf('Makes') },
  writer: { grants: grantsOf('Stores') },
  eraser: { grants: grantsOf('Erases') },
  reader: { grants: grantsOf('Only asks'), readonly: 2 },
  locked: { grants: grantsOf('Only asks'), readonly: 1 },
  narrow: { grants: ['GRANT SELECT ON flowsift.flows', 'GRANT SELECT ON plain.flows'], readonly: 2 },
  stranger: { grants: ['GRANT SELECT ON other.*'] },
});
const flowsFor = async (user: string, database = 'flowsift', more = {}) =>
  (await engine.ask(database, { by: [] }, { settings: as(user), ...more }))[0].flows;

describe("ClickHouse's server", { skip: skipEngine }, () => {
  before(async () => {
    await engine.start();
    await engine.store('plain', batchOf([rowAt(EARLIER)]));
  });
  after(() => engine.kill());

  test('each user of the guide can do its job, and is told what it lacks for another', async () => {
    const ages = { max_age: 7 * DAYS, totals_max_age: 365 * DAYS };
    const batch = (client_ip: string) => batchOf([rowAt(EARLIER, { client_ip })]);
    assert.deepEqual((await engine.store('flowsift', batch('10.0.0.1'), { ...ages, ...as('maker') })).problems, []);
    assert.deepEqual((await engine.store('flowsift', batch('10.0.0.2'), { ...ages, ...as('writer') })).problems, []);
    assert.equal(await flowsFor('reader'), 2);
    await assert.rejects(flowsFor('locked'), /readonly = 2/);
    await assert.rejects(flowsFor('stranger'), /denied access.*SELECT.* on flowsift.flows/i);
    assert.equal(await flowsFor('narrow', 'plain'), 1);
    await assert.rejects(flowsFor('narrow'), /warning: the totals of expired flows are left out.*flowsift.totals/);

    // The server refuses this long before it has all been sent.
    const large = batchOf(Array.from({ length: 30_000 }, (_, i) => rowAt(EARLIER + i)));
    await assert.rejects(engine.store('flowsift', large, as('eraser')), /denied access.*INSERT/);

    const erase = async (user: string) =>
      (await openStore(engine.settings('flowsift', as(user)))).erase(parsePrefix('10.0.0.2/31'));
    await assert.rejects(erase('writer'), /denied access.*ALTER DELETE ON flowsift.flows/);
    assert.equal(await erase('eraser'), 1);
    assert.equal(await flowsFor('reader'), 1);
  });

  test('a statement of your own keeps every digit of an integer', async () => {
    const statement = `SELECT 9007199254740993 AS a, -9007199254740993 AS b, toUInt64(5) AS c, 0.12345678901234568 AS d, '"90071992547409931' AS e`;
    assert.deepEqual(await engine.ask('plain', statement), [
      { a: '9007199254740993', b: '-9007199254740993', c: 5, d: 0.12345678901234568, e: '"90071992547409931' },
    ]);
  });

  test('a sort that is larger than the memory limit spills, and tells its progress', async () => {
    const shares: number[] = [];
    const limits = { memoryBytes: 2 ** 28, onProgress: (share: number) => shares.push(share) };
    const sorted = `SELECT number AS n, repeat(toString(n), 10) AS text FROM numbers(5000000) ORDER BY -n, text`;
    const statement = `SELECT any(n) AS first, sum(cityHash64(text)) > 0 AS isRead FROM (${sorted} LIMIT 999999999)`;
    assert.deepEqual(await engine.ask('plain', statement, { limits }), [{ first: 4_999_999, isRead: 1 }]);
    await engine.ask('plain', 'SELECT sum(sleepEachRow(0.0000025)) FROM numbers(200000)', { limits });
    assert.ok(
      shares.some((share) => share > 0 && share < 1),
      String(shares),
    );
  });

  test('a failure in mid-answer is no answer', async () => {
    const statement = 'SELECT number, throwIf(number = 200000) FROM numbers(300000)';
    await assert.rejects(engine.ask('plain', statement), /answered: .*throwIf/);
  });

  test('a query ends when its process is killed, even once it has read all its rows', async (t) => {
    const statement =
      'SELECT sum(sleep(0.5)) AS endless FROM (SELECT number FROM numbers(9e6) ORDER BY -number LIMIT 1e9)';
    const running = (seconds = 0) =>
      engine.run(
        `SELECT count() FROM system.processes WHERE query LIKE '%AS ' || 'endless%' AND elapsed >= ${seconds} AND read_rows = 9e6`,
      );
    const config = scratch('narrow.yaml', JSON.stringify({ history: as('narrow') }));
    const child = spawn(process.execPath, [
      CLI,
      'query',
      '--history',
      `${engine.url}/plain`,
      '--sql',
      statement,
      '--config',
      config,
    ]);
    t.after(() => child.kill('SIGKILL'));
    await waitFor('the query', async () => (await running(3)) === '1', 30_000);
    child.kill('SIGKILL');
    await waitFor('its end', async () => (await running()) === '0', 10_000);
  });

  test('a table that the server has made of its own kind is kept up, and an old server is refused', async (t) => {
    let rewrite: (text: string) => string;
    const clickhouse = `${await proxyTo(t, engine.url, { answer: (text) => rewrite(text) })}/plain`;
    for (const [i, kind] of ['Shared', 'Replicated'].entries()) {
      rewrite = (text) => text.replace(/\bMergeTree\b/g, `${kind}MergeTree`);
      await engine.store('', undefined, { clickhouse, max_age: (100 + i) * DAYS });
      assert.match(await engine.run('SHOW CREATE TABLE plain.flows'), new RegExp(`TTL .*${(100 + i) * DAYS}`));
    }
    rewrite = (text) => text.replace(/"version":"[\d.]+"/, '"version":"24.3.1"');
    const old = /is version 24.3.1, which is too old; upgrade it to 24.8/;
    await assert.rejects(engine.store('', undefined, { clickhouse }), old);
    await assert.rejects(openSearcher(engine.settings('', { clickhouse }), LIMITS, assert.fail), old);
  });

  test('HTTPS needs the private authority to be named', async (t) => {
    const [key, cert] = [scratch('key.pem'), scratch('authority.pem')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=private -addext';
    execFileSync('openssl', [...request.split(' '), 'subjectAltName=IP:127.0.0.1', '-keyout', key, '-out', cert], {
      stdio: 'ignore',
    });
    // The server in chdb cannot listen for TLS itself.
    const url = await proxyTo(t, engine.url, { tls: { key: readFileSync(key), cert: readFileSync(cert) } });
    const query = (env = {}) =>
      promisify(execFile)(process.execPath, [CLI, 'query', '--history', `${url}/plain`, '--by', 'service', '--json'], {
        env,
      });
    await assert.rejects(query(), /cannot trust .*NODE_EXTRA_CA_CERTS/);
    assert.match((await query({ NODE_EXTRA_CA_CERTS: cert })).stdout, /"service":"dns","flows":1,/);
  });

  test('the API answers from it', async (t) => {
    const route = historyRoute({ ...(await loadSettings()), history: engine.settings('plain', as('narrow')) });
    const server = await serve({ host: '127.0.0.1', port: 0 }, { '/api/flows': route });
    t.after(() => server.close().closeAllConnections());
    const ask = async (question: string) =>
      (await fetch(`${urlOf(server)}/api/flows?since=7d&${question}`)).json() as Promise<{ rows }>;
    assert.deepEqual(await ask('by=service&directions=true'), {
      rows: [{ service: 'dns', flows: 1, packets: 1, bytes: 100, bytes_in: 0, bytes_out: 100 }],
      truncated: false,
      flows_since: null,
    });
    assert.equal((await ask('host=10.0.0.1&clip=true')).rows[0].server_ip, '192.0.2.1');
  });
});
