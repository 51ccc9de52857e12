import assert from 'node:assert/strict';
import { interfaceReturns, reloadsUnderTraffic, singlePacketFlows } from '../test/support/endurance.js';
import { skip } from '../test/support/netns.js';

// The endurance tests at full size: `npm run soak`, or some of them, as in `npm run soak -- flows reloads`.

/** The garbage collector moves resident memory by about this much. */
const SLACK_MIB = 32;

function reportFlat(what: string, resident: number[]): void {
  console.log(`${what}; resident MiB after each fifth: ${resident.join(', ')}`);
  assert.ok(resident[4] - Math.max(resident[0], resident[1]) < SLACK_MIB, 'memory grew');
}

const RUNS: Record<string, () => Promise<void>> = {
  async flows() {
    reportFlat('10,000,000 single-packet flows, one conversation whole', await singlePacketFlows(10_000_000));
  },
  async reloads() {
    const { resident, packets } = await reloadsUnderTraffic(1000);
    reportFlat(`1,000 reloads, none of ${packets} packets lost`, resident);
  },
  async interface() {
    await interfaceReturns(20);
    console.log('capture resumed 20 times after its interface was deleted');
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RUNS);
for (const name of names) {
  assert.ok(Object.hasOwn(RUNS, name), `no run is called ${name}; choose from ${Object.keys(RUNS).join(', ')}`);
  if (name !== 'flows' && skip) console.log(`${name}: skipped, ${skip}`);
  else await RUNS[name]();
}
