import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../src/base/errors.js';
import { temporaryFolder } from '../../test/support/temporary.js';
import { type Contender, RECORDS_FILE } from './contenders.js';

export interface Usage {
  wallSeconds: number;
  cpuSeconds: number;
  peakBytes: number;
}

export interface Totals {
  packets: number;
  bytes: number;
  flows: number;
}

const USAGE_FILE = join(temporaryFolder('usage'), 'usage');

function run([program, ...args]: string[]): string {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 26 });
  if (status !== 0) throw new UserError(`"${program} ${args.join(' ')}" failed: ${(stderr || stdout).trim()}`);
  return stdout;
}

/** The whole process, start-up included. */
export function measure(contender: Contender, capture: string): { usage: Usage; output: string } {
  const command = contender.command(capture);
  const start = performance.now();
  const output = run(['time', '--format=%U %S %M', `--output=${USAGE_FILE}`, ...command]);
  const wallSeconds = (performance.now() - start) / 1000;
  const [user, system, peakKibibytes] = readFileSync(USAGE_FILE, 'utf8').split(' ').map(Number);
  rmSync(RECORDS_FILE, { force: true });
  return { usage: { wallSeconds, cpuSeconds: user + system, peakBytes: peakKibibytes * 1024 }, output };
}

/** As flowsift counts them. This untimed run also brings the file into the page cache. */
export function totalsOf(flowsift: Contender, capture: string): Totals {
  return JSON.parse(run(flowsift.command(capture)));
}
