import assert from 'node:assert/strict';
import { askWhileBusy, flipBits } from '../test/history/hardship.js';
import { checkCommands, checkInProcess } from '../test/model/runs.js';
import { Engine } from '../test/support/clickhouse.js';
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

const seedsUpTo = (last: number): number[] => Array.from({ length: last }, (_, i) => i + 1);

/** Goes through all of the cases, and fails at the end if any did. */
async function forAll<Case>(what: string, cases: Case[], check: (each: Case) => Promise<unknown>): Promise<void> {
  let failed = 0;
  for (const each of cases) {
    await check(each).catch((error) => {
      failed++;
      console.log(`${JSON.stringify(each)}: ${String(error).slice(0, 2000)}`);
    });
  }
  console.log(`${cases.length - failed} of ${cases.length} ${what} held`);
  assert.equal(failed, 0);
}

/** FLOWSIFT_CLI names another build's `dist/cli.js`. */
function conserve(draws: ReturnType<typeof drawOf>[]): Promise<void> {
  return forAll('draws', draws, (draw) => checkConservation(draw, process.env.FLOWSIFT_CLI));
}

const RUNS: Record<string, () => Promise<void>> = {
  async flows() {
    reportFlat('10,000,000 single-packet flows, one conversation whole', await singlePacketFlows(10_000_000));
  },
  async reloads() {
    const { resident, packets } = await reloadsUnderTraffic(1000);
    reportFlat(`1,000 reloads, none of ${packets} packets lost`, resident);
  },
  conservation: () => conserve(seedsUpTo(300).map(drawOf)),
  starts: () =>
    conserve(FIXED_DRAWS.flatMap((draw) => seedsUpTo(50).map((seed) => ({ ...draw, seed, workers: 1 + (seed % 4) })))),
  async model() {
    const clickHouse = new Engine();
    await clickHouse.start();
    const check = async (seed: number): Promise<void> => {
      if (!process.env.FLOWSIFT_CLI) for (const isLive of [false, true]) await checkInProcess(seed, isLive, clickHouse);
      if (process.env.FLOWSIFT_CLI || seed % 25 === 0) await checkCommands(seed, process.env.FLOWSIFT_CLI);
    };
    await forAll('seeds', seedsUpTo(500), check).finally(() => clickHouse.kill());
  },
  async bits() {
    const { right, warned } = await flipBits(200);
    console.log(`of 200 changed bits, ${warned} were warned of, and ${right} altered no answer`);
  },
  async questions() {
    console.log(`5,000 questions were answered rightly during ${await askWhileBusy(5000)} rounds of upkeep`);
  },
  async interface() {
    await interfaceReturns(20);
    console.log('capture resumed 20 times after its interface was deleted');
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RUNS);
for (const name of names) {
  assert.ok(Object.hasOwn(RUNS, name), `no run is called ${name}; choose from ${Object.keys(RUNS).join(', ')}`);
  if (!['flows', 'model', 'bits', 'questions'].includes(name) && skip) console.log(`${name}: skipped, ${skip}`);
  else await RUNS[name]();
}
