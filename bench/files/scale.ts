import { formatCount, formatQuantity } from '../../src/base/format/table.js';
import { type Capture, generatedCapture } from '../captures.js';
import { inRounds, medians, printTable, ratio } from '../report.js';
import type { Contender, Contenders } from './contenders.js';
import { measure, totalsOf } from './measure.js';

const HEADERS = ['Program', 'Flows', 'Packets', 'Wall', 'A packet', 'Growth', 'Past start-up', 'Growth', 'Peak memory'];
const NOTE =
  'Start-up weighs more on the small capture and would hide growth, so time a packet is also given less the time ' +
  'of a run on one flow.';

const nanoseconds = (seconds: number): string => `${(seconds * 1e9).toFixed(0)} ns`;

async function rowsOf(contender: Contender, captures: Capture[], runs: number): Promise<string[][]> {
  const totals = captures.map(({ path }) => totalsOf(contender, path));
  const all = [generatedCapture('openings', 1), ...captures];
  const [startUp, ...usages] = (await inRounds(all, runs, ({ path }) => measure(contender, path).usage)).map(medians);
  const whole = usages.map(({ wallSeconds }, size) => wallSeconds / totals[size].packets);
  const net = usages.map(({ wallSeconds }, size) => (wallSeconds - startUp.wallSeconds) / totals[size].packets);
  return usages.map(({ wallSeconds, peakBytes }, size) => [
    contender.name,
    formatCount(totals[size].flows),
    formatCount(totals[size].packets),
    `${wallSeconds.toFixed(2)} s`,
    nanoseconds(whole[size]),
    ratio(whole[size], whole[0]),
    nanoseconds(net[size]),
    ratio(net[size], net[0]),
    formatQuantity(peakBytes, 'B'),
  ]);
}

/** How time a packet and memory grow from the first capture to the others. */
export async function scale({ one, two, other }: Contenders, captures: Capture[], runs: number): Promise<void> {
  const rows: string[][] = [];
  for (const contender of [one, two, other]) if (contender) rows.push(...(await rowsOf(contender, captures, runs)));
  printTable(`${captures[0].title}: scaling, median of ${runs}`, HEADERS, rows, NOTE);
}
