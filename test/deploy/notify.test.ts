import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { ServiceManager } from '../../src/run/daemon/service-manager.js';
import { scratch } from '../support/cli.js';
import { waitFor } from '../support/netns.js';
import { changesIn, listenForNotices, needs } from './support.js';

const skip = needs('python3', 'systemd-notify');

function managerAt(environment) {
  const events: string[] = [];
  const log = pino({}, { write: (line) => events.push(JSON.parse(line).event) });
  return { manager: new ServiceManager(log, environment), events };
}

for (const sender of ['binding', 'systemd-notify']) {
  for (const kind of ['path', 'abstract']) {
    test(`notices arrive in order (${sender}, ${kind})`, { skip }, async (t) => {
      if (sender !== 'binding') process.env.FLOWSIFT_BINDING = scratch('absent.node');
      t.after(() => delete process.env.FLOWSIFT_BINDING);
      const address = (kind === 'abstract' ? '@' : '') + scratch(`${sender}.${kind}`);
      const notices = await listenForNotices(t, address);
      const { manager, events } = managerAt({ NOTIFY_SOCKET: address });
      manager.ready('capturing');
      manager.reloading();
      const stopped = manager.stopping();
      manager.ready('a reload that ends late');
      await stopped;
      await waitFor('the last notice', () => notices.includes('STOPPING=1'));
      assert.deepEqual(changesIn(notices), ['READY', 'RELOADING', 'STOPPING']);
      assert.deepEqual(events, []);
    });
  }
}

test('the watchdog goes unfed while a worker is stuck', { skip }, async (t) => {
  const notices = await listenForNotices(t, scratch('watchdog'));
  const { manager, events } = managerAt({ NOTIFY_SOCKET: scratch('watchdog'), WATCHDOG_USEC: '200000' });
  t.after(() => manager.stopping());
  let faults = ['worker 0 is stuck'];
  manager.watch(() => faults);
  await sleep(400);
  assert.deepEqual([notices.length, events], [0, ['watchdog_withheld']]);
  faults = [];
  await waitFor('a ping', () => notices.includes('WATCHDOG=1'));
});

test('a socket that cannot be reached costs one warning', { skip }, async () => {
  for (const name of ['absent', 'long'.repeat(50)]) {
    const { manager, events } = managerAt({ NOTIFY_SOCKET: scratch(name) });
    manager.ready('capturing');
    await manager.stopping();
    assert.deepEqual(events, ['notify_failed']);
  }
});
