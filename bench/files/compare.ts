import { formatCount, formatQuantity } from '../../src/base/format/table.js';
import type { Capture } from '../captures.js';
import { describeProtocols } from '../peers/build.js';
import { describeRatios, inRounds, medianAndRange, medians, printTable } from '../report.js';
import type { Contenders, Name } from './contenders.js';
import { measure, type Totals, totalsOf, type Usage } from './measure.js';

const HEADERS = ['Program', 'CPU (range)', 'CPU a packet', 'Wall (range)', 'Packets', 'Bits', 'Peak memory'];

function rowOf(samples: Usage[], { packets, bytes }: Totals): string[] {
  const { wallSeconds, cpuSeconds, peakBytes } = medians(samples);
  return [
    medianAndRange(
      samples.map((sample) => sample.cpuSeconds),
      ' s',
    ),
    `${((1e6 * cpuSeconds) / packets).toFixed(3)} µs`,
    medianAndRange(
      samples.map((sample) => sample.wallSeconds),
      ' s',
    ),
    formatQuantity(packets / wallSeconds, 'pps'),
    formatQuantity((8 * bytes) / wallSeconds, 'bit/s'),
    formatQuantity(peakBytes, 'B'),
  ];
}

export async function compare(all: Contenders, only: Name[], { title, path }: Capture, runs: number): Promise<void> {
  const { one, other, ndpi } = all;
  const totals = totalsOf(one, path);
  const chosen = [...only.map((name) => all[name]), ...(other ? [other] : [])];
  let labels = '';
  const samples = await inRounds(chosen, runs, (contender) => {
    const { usage, output } = measure(contender, path);
    if (contender === ndpi) labels = describeProtocols(output);
    return usage;
  });
  const cpu = new Map(chosen.map((contender, number) => [contender, medians(samples[number]).cpuSeconds]));
  const ratios = describeRatios(cpu, [
    [ndpi, one],
    [all['ndpi-reader'], one],
    [all['cache-off'], one],
    [all.records, one],
    [one, other],
  ]);
  printTable(
    `${title}: ${formatCount(totals.packets)} packets, ${formatQuantity(totals.bytes, 'B')}, ${formatCount(totals.flows)} flows`,
    HEADERS,
    chosen.map(({ name }, number) => [name, ...rowOf(samples[number], totals)]),
    [`Whole process, median of ${runs}. ${labels}`, '', ...ratios].join('\n').trim(),
  );
}
