import assert from 'node:assert/strict';
import { checkConservation, drawOf, FIXED_DRAWS } from '../test/support/conservation.js';
import { interfaceReturns, reloadsUnderTraffic, singlePacketFlows } from '../test/support/endurance.js';
import { skip } from '../test/support/netns.js';

// The endurance tests at full size: `npm run soak`, or some of them, as in `npm run soak -- flows reloads`.

/** The garbage collector moves resident memory by about this much. */
const SLACK_MIB = 32;

function reportFlat(what: string, resident: number[]): void {
  console.log(`${what}; resident MiB after each fifth: ${resident.join(', ')}`);
  assert.ok(resident[4] - Math.max(resident[0], resident[1]) < SLACK_MIB, 'memory grew');
}

/** Goes through all of the draws, and fails at the end if any did. FLOWSIFT_CLI names another build's `dist/cli.js`. */
async function conserve(draws: ReturnType<typeof drawOf>[]): Promise<void> {
  let [failed, sent, dropped] = [0, 0, 0];
  for (const draw of draws) {
    try {
      const result = await checkConservation(draw, process.env.FLOWSIFT_CLI);
      sent += result.sent;
      dropped += result.dropped;
    } catch (error) {
      failed++;
      console.log(`${JSON.stringify(draw)}: ${error}`);
    }
  }
  console.log(
    `${draws.length - failed} of ${draws.length} draws held, with ${sent} frames sent and ${dropped} dropped`,
  );
  assert.equal(failed, 0);
}

const RUNS: Record<string, () => Promise<void>> = {
  async flows() {
    reportFlat('10,000,000 single-packet flows, one conversation whole', await singlePacketFlows(10_000_000));
  },
  async reloads() {
    const { resident, packets } = await reloadsUnderTraffic(1000);
    reportFlat(`1,000 reloads, none of ${packets} packets lost`, resident);
  },
  conservation: () => conserve(Array.from({ length: 300 }, (_, seed) => drawOf(seed + 1))),
  starts: () =>
    conserve(
      FIXED_DRAWS.flatMap((draw) =>
        Array.from({ length: 50 }, (_, seed) => ({ ...draw, seed, workers: 1 + (seed % 4) })),
      ),
    ),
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
