import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../src/base/errors.js';
import { Testbed, waitFor } from '../../test/support/netns.js';
import type { Contender } from './contenders.js';
import { arrivals, cpuSeconds, peakBytes } from './process.js';
import type { Part, Script } from './script.js';

export interface Sample {
  dropped: number;
  packetsPerSecond: number;
  bitsPerSecond: number;
  cpuMicrosPerPacket: number;
  /** Of one core. */
  cpuShare: number;
  peakBytes: number;
}

type Rate = Pick<Sample, 'packetsPerSecond' | 'bitsPerSecond'>;

/** Packets that tcpreplay sends between two looks at the clock. One at a time, it falls behind. */
const BURST_PACKETS = 32;
/** For the kernel to hand over its last block, and the program to work off a full buffer. */
const DRAIN_MS = 250;
const POLL_MS = 10;

async function replay({ sender, links }: Testbed, { path, loops, pps }: Part): Promise<Rate> {
  const pace = [`--pps=${pps}`, `--pps-multi=${BURST_PACKETS}`, `--loop=${loops}`];
  const { stdout } = await sender.run('tcpreplay', [
    '--preload-pcap',
    '--no-flow-stats',
    ...pace,
    `--intf1=${links[0]}`,
    path,
  ]);
  const figure = (pattern: RegExp): number => {
    const match = pattern.exec(stdout);
    if (!match) throw new UserError(`tcpreplay's report has no ${pattern}: ${stdout}`);
    return Number(match[1]);
  };
  return { packetsPerSecond: figure(/([\d.]+) pps/), bitsPerSecond: 8 * figure(/([\d.]+) Bps/) };
}

/** The CPU seconds from the first packet on, which leaves out the time that tcpreplay takes to load its file. */
async function timedReplay(testbed: Testbed, part: Part, pid: number): Promise<Rate & { cpu: number; sent: number }> {
  const arrived = (): number => arrivals(pid, testbed.links[0]);
  const arrivedBefore = arrived();
  let cpuBefore = cpuSeconds(pid);
  const poll = setInterval(() => {
    const cpu = cpuSeconds(pid);
    if (arrived() === arrivedBefore) cpuBefore = cpu;
    else clearInterval(poll);
  }, POLL_MS);
  const rate = await replay(testbed, part).finally(() => clearInterval(poll));
  await sleep(DRAIN_MS);
  return { ...rate, cpu: cpuSeconds(pid) - cpuBefore, sent: arrived() - arrivedBefore };
}

/** A fresh process on a fresh link. Also answers what the process printed. */
export async function measure(contender: Contender, script: Script): Promise<{ sample: Sample; output: string }> {
  const testbed = new Testbed();
  try {
    const listener = await contender.start(testbed);
    const [link] = testbed.links;
    await waitFor(`${link} to come up`, () => testbed.sender.ip(`link show ${link}`).includes('state UP'));
    for (const part of script.warmUp) await replay(testbed, part);
    await sleep(DRAIN_MS);
    const seenBefore = await listener.seen();
    const { cpu, sent, ...rate } = await timedReplay(testbed, script.measured, listener.pid);
    const peak = peakBytes(listener.pid);
    const seen = (await listener.seen()) - seenBefore;
    const cost = { cpuMicrosPerPacket: (1e6 * cpu) / seen, cpuShare: (cpu * rate.packetsPerSecond) / sent };
    return { sample: { ...rate, ...cost, dropped: sent - seen, peakBytes: peak }, output: await listener.stop() };
  } finally {
    await testbed.close();
  }
}
