// The daily questions, each timed as a whole process.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { HOUR_SECONDS } from '../../src/account/history/parquet/layout.js';
import { UserError } from '../../src/base/errors.js';
import { formatCount, formatQuantity } from '../../src/base/format/table.js';
import { packagePath } from '../../src/base/paths.js';
import { inRounds, medians, printTable } from '../report.js';
import { HOURS, MIDNIGHT, ONE_HOST } from './day.js';
import { hourFolder } from './nfdump.js';

const HOUR = 14;
const ROUNDS = 7;

const timeAt = (hour: number): string => new Date(1000 * (MIDNIGHT + hour * HOUR_SECONDS)).toISOString();
const between = (first: number, end: number): string[] => ['--since', timeAt(first), '--until', timeAt(end)];
const HOSTS_HOUR = [...between(HOUR, HOUR + 1), '--host', ONE_HOST];

const QUESTIONS = [
  {
    title: 'Top hosts of the day',
    flowsift: [...between(0, HOURS), '--by', 'host', '--limit', '10'],
    nfdump: (root: string) => ['-R', root, '-s', 'ip/bytes', '-n', '10', 'net 10.0.0.0/8 or net 2001:db8:1::/48'],
  },
  {
    title: "One host's hour, as totals",
    flowsift: [...HOSTS_HOUR, '--by', 'service'],
    nfdump: (root: string) => ['-R', hourFolder(root, HOUR), '-s', 'port/bytes', `host ${ONE_HOST}`],
  },
  {
    title: "One host's hour, as flows",
    flowsift: HOSTS_HOUR,
    nfdump: (root: string) => ['-R', hourFolder(root, HOUR), `host ${ONE_HOST}`],
  },
];

function run(command: string[]): { stdout: string; seconds: number; peakBytes: number } {
  const start = performance.now();
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync('time', ['--format=%M', ...command], options);
  if (status !== 0 || stdout === '') throw new UserError(`${command.join(' ')} gave no answer: ${stderr}`);
  const peakKibibytes = Number(stderr.trim().split('\n').at(-1));
  return { stdout, seconds: (performance.now() - start) / 1000, peakBytes: 1024 * peakKibibytes };
}

async function timed(commands: string[][]): Promise<string[]> {
  const samples = await inRounds(commands, ROUNDS, (command) => {
    const { seconds, peakBytes } = run(command);
    return { seconds, peakBytes };
  });
  return samples
    .map(medians)
    .map(({ seconds, peakBytes }) => `${seconds.toFixed(2)} s, ${formatQuantity(peakBytes, 'B')}`);
}

export function bytesUnder(root: string, paths = /./): number {
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => paths.test(name));
  return names
    .map((name) => statSync(join(root, name)))
    .reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
}

function sizeOf(root: string, flows: number): string {
  const bytes = bytesUnder(root);
  return `${formatQuantity(bytes, 'B')}, ${(bytes / flows).toFixed(1)} B a flow`;
}

/** With `nfdump`, its folder holds the same flows. */
export async function measureQuestions(history: string, flows: number, nfdump?: string): Promise<void> {
  const query = [process.execPath, packagePath('dist/cli.js'), 'query', '--history', history, '--json'];
  const rows = [['Size', ...[history, nfdump ?? []].flat().map((root) => sizeOf(root, flows))]];
  for (const question of QUESTIONS) {
    const peer = nfdump === undefined ? [] : [['nfdump', ...question.nfdump(nfdump)]];
    rows.push([question.title, ...(await timed([[...query, ...question.flowsift], ...peer]))]);
  }
  let note = `Each time and peak of memory is a whole process's, and the median of ${ROUNDS} runs.`;
  if (nfdump !== undefined) {
    const records = Number(/Flows: (\d+)/.exec(run(['nfdump', '-R', nfdump, '-I']).stdout)?.[1]);
    note += ` nfdump keeps a record for each direction, in LZ4, and received ${formatCount(records)} of ${formatCount(2 * flows)}.`;
  }
  printTable(`A day of ${formatCount(flows)} flows`, ['', 'flowsift', ...(nfdump ? ['nfdump'] : [])], rows, note);
}
