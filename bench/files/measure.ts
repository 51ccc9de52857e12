import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../src/errors.js';
import { packagePath } from '../../src/paths.js';
import { temporaryFolder } from '../../test/support/temporary.js';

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

export interface Contender {
  name: string;
  command: (capture: string) => string[];
}

const scratch = temporaryFolder('files');
const RECORDS_FILE = join(scratch, 'flows.jsonl');
const USAGE_FILE = join(scratch, 'usage');

function flowsift(name: string, ...flags: string[]): Contender {
  return { name, command: (capture) => [process.execPath, packagePath('dist/cli.js'), 'read', capture, ...flags] };
}

export const ONE_WORKER = flowsift('flowsift, 1 worker', '--json', '--workers=1');
export const TWO_WORKERS = flowsift('flowsift, 2 workers', '--json', '--workers=2');
export const RECORDS = flowsift('flowsift, 1 worker, records', '--json', '--workers=1', `--flows=${RECORDS_FILE}`);
export const NDPI: Contender = { name: 'ndpiReader', command: (capture) => ['ndpiReader', '-q', '-i', capture] };
export const BARE_READ: Contender = {
  name: 'bare read',
  command: (capture) => ['dd', `if=${capture}`, 'of=/dev/null', 'bs=256k'],
};

function run([program, ...args]: string[]): string {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 26 });
  if (status !== 0) throw new UserError(`"${program} ${args.join(' ')}" failed: ${(stderr || stdout).trim()}`);
  return stdout;
}

/** The whole process, start-up included. */
export function measure(contender: Contender, capture: string): Usage {
  const start = performance.now();
  run(['time', '--format=%U %S %M', `--output=${USAGE_FILE}`, ...contender.command(capture)]);
  const wallSeconds = (performance.now() - start) / 1000;
  const [user, system, peakKibibytes] = readFileSync(USAGE_FILE, 'utf8').split(' ').map(Number);
  rmSync(RECORDS_FILE, { force: true });
  return { wallSeconds, cpuSeconds: user + system, peakBytes: peakKibibytes * 1024 };
}

/** As flowsift counts them. This untimed run also brings the file into the page cache. */
export function totalsOf(capture: string): Totals {
  return JSON.parse(run(ONE_WORKER.command(capture)));
}
