import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { address, toPcap } from '../../src/generator/index.js';
import { routesIn } from '../access/ask.js';
import { CLI, RunningDaemon, scratch } from '../support/cli.js';
import { skip, Testbed, waitFor } from '../support/netns.js';
import { assertPrivate, CAMPUS_SERVER, flagsOf, MODES, OUTSIDE, traffic } from './secrets.js';

const capture = scratch('traffic.pcap', toPcap(traffic()));
const historyOf = (name: string) => scratch(`history with ${name}`);

async function printed(...args: string[]) {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [CLI, ...args]);
  return stdout + stderr;
}

for (const { name, settings, hidden } of MODES) {
  test(`with ${name}, nothing that read prints, writes, sends or stores gives away what is hidden`, async (t) => {
    const collector = createSocket('udp4').bind(0, '127.0.0.1');
    await once(collector, 'listening');
    t.after(() => collector.close());
    let ipfix = '';
    collector.on('message', (message) => {
      ipfix += message.toString('latin1');
    });
    const read = (...args: string[]) => printed('read', capture, ...flagsOf(settings), ...args);
    const [csv, json] = [scratch('flows.csv', ''), scratch('flows.jsonl', '')];
    const outputs = { 'history.path': historyOf(name), 'ipfix.collector': `127.0.0.1:${collector.address().port}` };
    assertPrivate('the table', await read('--flows', csv), hidden, OUTSIDE);
    assertPrivate('--json', await read('--json', '--flows', json, ...flagsOf(outputs)), hidden, OUTSIDE);
    for (const path of [csv, json]) assertPrivate(path, readFileSync(path, 'utf8'), hidden, OUTSIDE);

    const lastServers = [OUTSIDE, '100.64.0.7', '2001:db8:2::1'].map((text) => Buffer.from(address(text)));
    await waitFor('IPFIX', () => lastServers.every((bytes) => ipfix.includes(bytes.toString('latin1'))));
    assertPrivate('IPFIX', ipfix, hidden);
    // Without the settings, the query shows every column as it is stored.
    const rows = await printed('query', '--history', historyOf(name), '--sql', 'SELECT * FROM flows', '--json');
    assertPrivate('the history', rows, hidden, OUTSIDE);
  });
}

/** One process asks for all, since only a process inside the namespace can. */
const GET_ALL = `Promise.all(process.argv.slice(1).map(async (url) => {
  const response = await fetch(url);
  return { status: response.status, body: await response.text() };
})).then((replies) => console.log(JSON.stringify(replies)));`;

/** What each route must show before its silence about the rest means anything. */
const SHOWN = {
  '/metrics': 'youtube',
  '/api/services': 'youtube',
  '/api/hosts': 'Carrier',
  '/api/elephants': OUTSIDE,
  '/api/recent': '100.64.0.9',
  '/api/flows?since=2026-01-01T00:00Z': OUTSIDE,
  '/api/flows?since=2026-01-01T00:00Z&format=csv': OUTSIDE,
  '/api/recent?by=host,hostname,site,service': 'youtube',
  [`/api/cache?address=${OUTSIDE}&port=443`]: 'youtube',
};
const CAMPUS_LOOK_UPS = [CAMPUS_SERVER, `64:ff9b::${CAMPUS_SERVER}`].map(
  (text) => `/api/cache?address=${text}&port=443`,
);

test('no route, log line or record of the daemon gives away what is hidden', { skip }, async (t) => {
  const bed = new Testbed();
  t.after(() => bed.close());
  const daemons = await Promise.all(
    MODES.map(({ name, settings }) => {
      const own = { 'history.path': historyOf(name), 'records.path': scratch(`${name}.jsonl`), 'log.level': 'debug' };
      return RunningDaemon.start(
        ['-i', 'mirror0', '--workers', '1', ...flagsOf({ ...settings, ...own })],
        bed.receiver,
      );
    }),
  );
  const routes = routesIn((await daemons[0].get('/no-such-route')).body);
  assert.ok(routes.includes('/api/unnamed'));
  const paths = [...new Set([...routes, ...Object.keys(SHOWN), ...CAMPUS_LOOK_UPS])];
  await bed.replay(capture, { pps: 2000 });

  const getAll = async ({ url }: RunningDaemon, wanted: string[]) => {
    const { stdout } = await bed.receiver.run(process.execPath, ['-e', GET_ALL, ...wanted.map((path) => url + path)]);
    return Object.fromEntries(JSON.parse(stdout).map((reply, i) => [wanted[i], reply]));
  };
  // The first reply that shows the traffic is kept, because an elephant is listed only for seconds.
  const repliesOf = async (daemon: RunningDaemon) => {
    const replies = {};
    const lacking = () => Object.keys(SHOWN).filter((path) => !replies[path]?.body.includes(SHOWN[path]));
    await waitFor('the routes to show the traffic', async () => {
      Object.assign(replies, await getAll(daemon, lacking()));
      return lacking().length === 0;
    }).catch((error) => assert.fail(`${error.message}: ${lacking()}`));
    return {
      ...(await getAll(
        daemon,
        paths.filter((path) => !(path in replies)),
      )),
      ...replies,
    };
  };
  const answers = await Promise.all(daemons.map(repliesOf));

  for (const [n, { name, settings, hidden }] of MODES.entries()) {
    const [daemon, replies] = [daemons[n], answers[n]];
    // The console's own files hold no data, and any word may be in a script.
    for (const path of paths.filter((each) => !each.endsWith('.js')))
      assertPrivate(`${path} with ${name}`, replies[path].body, hidden);
    assert.doesNotMatch(replies['/metrics'].body, /\d+\.\d+\.\d+\.\d+|2001:db8|www\./);

    const hasKey = 'privacy.key_file' in settings;
    const statuses = [...CAMPUS_LOOK_UPS, '/api/unnamed'].map((path) => replies[path].status);
    assert.deepEqual(statuses, hasKey ? [403, 403, 200] : [200, 404, 403]);
    assert.deepEqual(JSON.parse(replies['/api/status'].body).privacy, { pseudonyms: hasKey, drop_hostnames: !hasKey });
    if (hasKey) assert.match(replies['/api/unnamed'].body, /secret-cloud\.example/);

    await daemon.stop();
    assertPrivate(`the log with ${name}`, JSON.stringify(daemon.logs), hidden, OUTSIDE);
    assertPrivate(`records with ${name}`, readFileSync(scratch(`${name}.jsonl`), 'utf8'), hidden, OUTSIDE);
  }
});
