import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { interfaceReturns, reloadsUnderTraffic, singlePacketFlows } from '../support/endurance.js';
import { skip } from '../support/netns.js';

describe('endurance', { concurrency: true }, () => {
  const needsProc = process.platform !== 'linux' && 'memory is read from /proc';

  test('a million single-packet flows leave memory flat, and a conversation whole', { skip: needsProc }, async () => {
    const resident = await singlePacketFlows(1_000_000, ['--set', 'flows.max=100000']);
    assert.ok(resident[4] - resident[2] < 24, `MiB: ${resident}`);
  });

  test('reloads under traffic lose no packet', { skip }, async () => {
    const { resident } = await reloadsUnderTraffic(20);
    assert.ok(resident[4] - resident[2] < 64, `MiB: ${resident}`);
  });

  test('capture resumes when its interface is deleted and made again', { skip }, () => interfaceReturns(2));
});
