import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../src/errors.js';
import { Testbed } from '../../test/support/netns.js';
import type { Contender } from './listeners.js';
import type { Script } from './script.js';

export interface Sample {
  sent: number;
  seen: number;
  packetsPerSecond: number;
  bitsPerSecond: number;
  cpuMicrosPerPacket: number;
  peakBytes: number;
}

/** Gentle, because ndpiReader tells only its total: a packet lost in the warm-up counts as dropped, for all alike. */
const WARM_UP_PPS = 50_000;
/** /proc counts in hundredths of a second, whatever the kernel's own tick. */
const MICROS_PER_TICK = 10_000;
/** Longer than the 500 ms for which ndpiReader lets the kernel hold packets back. */
const SETTLE = { intervalMs: 600, idleTicks: 2, mostIntervals: 50 };

/** User and system time of all threads: fields 14 and 15 in proc_pid_stat(5). */
function cpuTicks(pid: number): number {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const fromThirdField = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return Number(fromThirdField[14 - 3]) + Number(fromThirdField[15 - 3]);
}

function peakBytes(pid: number): number {
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
}

/** Waits until the process has worked off its backlog. */
async function settledTicks(pid: number): Promise<number> {
  for (let interval = 0; interval < SETTLE.mostIntervals; interval++) {
    const before = cpuTicks(pid);
    await sleep(SETTLE.intervalMs);
    if (cpuTicks(pid) - before <= SETTLE.idleTicks) break;
  }
  return cpuTicks(pid);
}

async function replayAtTopSpeed(
  { sender, links }: Testbed,
  path: string,
): Promise<Pick<Sample, 'sent' | 'packetsPerSecond' | 'bitsPerSecond'>> {
  const { stdout } = await sender.run('tcpreplay', ['--topspeed', '--preload-pcap', `--intf1=${links[0]}`, path]);
  const figure = (pattern: RegExp): number => {
    const match = pattern.exec(stdout);
    if (!match) throw new UserError(`tcpreplay's report has no ${pattern}: ${stdout}`);
    return Number(match[1]);
  };
  return {
    sent: figure(/Successful packets:\s*(\d+)/),
    packetsPerSecond: figure(/([\d.]+) pps/),
    bitsPerSecond: 8 * figure(/([\d.]+) Bps/),
  };
}

/** A fresh process on a fresh link. */
export async function measure(contender: Contender, { warmUp, measured }: Script): Promise<Sample> {
  const testbed = new Testbed();
  try {
    const { pid, finish } = await contender.start(testbed.receiver, testbed.links[0]);
    await settledTicks(pid);
    await testbed.replay(warmUp.path, { pps: WARM_UP_PPS });
    const ticksBefore = await settledTicks(pid);
    const replay = await replayAtTopSpeed(testbed, measured.path);
    const cpuMicros = ((await settledTicks(pid)) - ticksBefore) * MICROS_PER_TICK;
    const peak = peakBytes(pid);
    const seen = (await finish()) - warmUp.packets;
    return { ...replay, seen, cpuMicrosPerPacket: cpuMicros / seen, peakBytes: peak };
  } finally {
    await testbed.close();
  }
}
