// Times the whole `steer plan` command on a campus of Dartmouth's size, and compares greedy with the optimum.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { formatCount, formatShare } from '../../src/base/format/table.js';
import { packagePath } from '../../src/base/paths.js';
import { Random } from '../../src/generator/random.js';
import type { PlanFile } from '../../src/steer/plan/file.js';
import { runCommand, studyCommand } from '../command.js';
import { printHeading, printTable } from '../report.js';
import { ACCESS_POINTS, makeCampus, makeRequests } from './campus.js';

const HEADERS = [
  'k',
  'exact',
  'greedy',
  'Saving (exact)',
  'Greedy above optimal',
  'Greedy optimal for',
  'Worst user',
  'miss-aware',
];

function timedPlan(folder: string, k: string, method: string): PlanFile & { time: string } {
  const flags = ['--topology', 'topology.yaml', '--requests', 'requests.csv', '-k', k, method];
  const command = [packagePath('dist/cli.js'), 'steer', 'plan', ...flags, '--json'];
  const started = performance.now();
  const output = execFileSync(process.execPath, command, {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 26,
  });
  const time = `${((performance.now() - started) / 1000).toFixed(2)} s`;
  return { ...JSON.parse(output), time };
}

function gapCells(exact: PlanFile, greedy: PlanFile): string[] {
  const gaps = exact.users.map(({ cost }, user) => (cost === 0 ? 0 : greedy.users[user].cost / cost - 1));
  return [
    `${(100 * (greedy.cost / exact.cost - 1)).toFixed(2)}%`,
    formatShare(gaps.filter((gap) => gap < 1e-9).length, gaps.length),
    `+${formatShare(Math.max(...gaps), 1)}`,
  ];
}

function compare(folder: string, k: string): string[] {
  const [exact, greedy] = ['exact', 'greedy'].map((algorithm) => timedPlan(folder, k, `--algorithm=${algorithm}`));
  // With auto the two may give a user different numbers of caches, so their costs do not compare.
  const gaps = k === 'auto' ? ['–', '–', '–'] : gapCells(exact, greedy);
  const missAware = timedPlan(folder, k, '--miss-aware');
  return [
    k,
    exact.time,
    greedy.time,
    formatShare(exact.gateway_cost - exact.cost, exact.gateway_cost),
    ...gaps,
    missAware.time,
  ];
}

function study({ quick }: { quick?: boolean }): void {
  const users = quick ? 100 : 3000;
  const random = new Random(1);
  const { nodes, buildings } = makeCampus(random);
  const requests = makeRequests(random, buildings, users);
  const folder = mkdtempSync(join(tmpdir(), 'flowsift-steer-'));
  try {
    writeFileSync(join(folder, 'topology.yaml'), stringify({ nodes }));
    writeFileSync(join(folder, 'requests.csv'), ['user,ap,requests', ...requests].join('\n'));
    printHeading('Planning web caches');
    const rows = (quick ? ['2'] : ['1', '2', '3', '4', 'auto']).map((k) => compare(folder, k));
    const note = `${nodes.length} nodes and ${formatCount(requests.length)} rows of generated demand; whole commands.`;
    printTable(`${formatCount(users)} users on ${ACCESS_POINTS} access points`, HEADERS, rows, note);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

await runCommand(studyCommand('steer', 'time steer plan, and compare greedy with the optimum').action(study));
