import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { test } from 'node:test';
import { Daemon } from '../../src/run/daemon/daemon.js';
import { createLog } from '../../src/run/log/log.js';
import { flowsift, jsonLines, metricIn, RunningDaemon, scratch } from '../support/cli.js';
import { waitFor } from '../support/netns.js';
import { settingsWith, signatures } from '../support/pipeline.js';

test('the daemon on demo traffic', async (t) => {
  const path = scratch('demo.jsonl');
  const daemon = await RunningDaemon.start([
    '--demo',
    '--workers',
    '2',
    '--flows',
    path,
    '--set',
    'flows.close_timeout=1s',
  ]);
  t.after(() => daemon.stop());

  await t.test('answers its routes', async () => {
    const statuses = await Promise.all(
      ['/healthz', '/readyz', '/metrics?x', '/constructor'].map((route) => daemon.get(route)),
    );
    assert.deepEqual(
      statuses.map(({ status }) => status),
      [200, 200, 200, 404],
    );
  });

  await t.test('logs and counts an elephant with its application', async () => {
    assert.equal(typeof (await daemon.event('elephant')).application, 'string');
    assert.ok((await daemon.reaches('flowsift_elephants_total', 1)) >= 1);
  });

  const skip = process.env.CI !== 'true' && spawnSync('promtool', ['--version']).error && 'promtool is not installed';
  await t.test('serves metrics that promtool accepts, with no address in them', { skip }, async () => {
    const { body } = await daemon.get('/metrics');
    const { status, stderr } = spawnSync('promtool', ['check', 'metrics'], { input: body, encoding: 'utf8' });
    assert.deepEqual([status, stderr], [0, '']);
    assert.doesNotMatch(body, /"(10\.|100\.\d+\.|2001:db8)/);
  });

  await t.test('holds its port, and a second daemon says so', () => {
    const { status, stderr } = flowsift(['run', '--demo', '--listen', new URL(daemon.url).host]);
    assert.equal(status, 1);
    assert.match(stderr, /^flowsift: cannot listen on .* the port is in use.*--listen[^\n]*\n$/);
  });

  await t.test('reopens its records on SIGHUP, and writes every flow by its exit', async () => {
    await daemon.reaches('flowsift_records_total', 1, { result: 'written' });
    renameSync(path, `${path}.1`);
    daemon.child.kill('SIGHUP');
    assert.equal((await daemon.event('reload')).changed, false);
    assert.ok(existsSync(path));
    assert.equal(await daemon.stop(), 0);
    const records = [`${path}.1`, path].flatMap((file) => jsonLines(readFileSync(file, 'utf8')));
    const { flows, packets } = await daemon.event('stopped');
    assert.equal(records.length, flows);
    assert.equal(
      records.reduce((sum, record) => sum + record.client_packets + record.server_packets, 0),
      packets,
    );
  });
});

test('a worker that dies is restarted and counted, and no counter falls', async (t) => {
  const settings = await settingsWith({ workers: 2, 'metrics.listen': '127.0.0.1:0' });
  const daemon = new Daemon(settings, signatures, createLog({ level: 'silent' }));
  const url = await daemon.start();
  t.after(() => daemon.stop());
  const metric = async (name) => metricIn(await (await fetch(`${url}/metrics`)).text(), name);
  const before = await waitFor('traffic', () => metric('flowsift_traffic_bytes_total'));

  await daemon.pool.threads[0].terminate();
  assert.ok((await metric('flowsift_traffic_bytes_total')) >= before);
  const packets = await metric('flowsift_packets_total');
  await waitFor('the worker to be back', async () => (await metric('flowsift_packets_total')) > packets);
  assert.equal(await metric('flowsift_worker_restarts_total'), 1);
  await waitFor('readiness', async () => (await fetch(`${url}/readyz`)).ok);
});
