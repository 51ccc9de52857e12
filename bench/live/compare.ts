import { formatCount, formatQuantity } from '../../src/base/format/table.js';
import { describeProtocols } from '../peers/build.js';
import { describeRatios, inRounds, medianAndRange, medians, printTable, progress } from '../report.js';
import type { Contenders, Name } from './contenders.js';
import { measure, type Sample } from './measure.js';
import type { Script } from './script.js';

const HEADERS = [
  'Program',
  'CPU a packet (range)',
  'Of a core',
  'Dropped',
  'Rate reached (range)',
  'Bits',
  'Peak memory',
];
const NOTE =
  'Dropped is sent less seen, in the worst round. CPU is that of all threads, for each packet seen. It leaves out the ' +
  'copy into the capture buffer, which veth charges to the sender.';

function rowOf(samples: Sample[]): string[] {
  const { cpuShare, bitsPerSecond, peakBytes } = medians(samples);
  return [
    medianAndRange(
      samples.map(({ cpuMicrosPerPacket }) => cpuMicrosPerPacket),
      ' µs',
      3,
    ),
    `${(100 * cpuShare).toFixed(1)}%`,
    formatCount(Math.max(...samples.map(({ dropped }) => dropped))),
    medianAndRange(
      samples.map(({ packetsPerSecond }) => packetsPerSecond / 1000),
      ' kpps',
      0,
    ),
    formatQuantity(bitsPerSecond, 'bit/s'),
    formatQuantity(peakBytes, 'B'),
  ];
}

export async function compare(
  all: Contenders,
  only: Name[],
  title: string,
  script: Script,
  runs: number,
): Promise<void> {
  const { one, other, ndpi } = all;
  const chosen = [...only.map((name) => all[name]), ...(other ? [other] : [])];
  let labels = '';
  const samples = await inRounds(chosen, runs, async (contender) => {
    const { sample, output } = await measure(contender, script);
    progress(`${contender.name}: ${sample.cpuMicrosPerPacket.toFixed(3)} µs a packet, ${sample.dropped} dropped`);
    if (contender === ndpi) labels = describeProtocols(output);
    return sample;
  });
  const cpu = new Map(chosen.map((contender, number) => [contender, medians(samples[number]).cpuMicrosPerPacket]));
  const ratios = describeRatios(cpu, [
    [ndpi, one],
    [one, all.libpcap],
    [one, other],
  ]);
  const warmUp = script.warmUp.reduce((sum, { packets }) => sum + packets, 0);
  const method = `Median of ${runs}, over ${formatCount(script.measured.packets)} packets after a warm-up of ${formatCount(warmUp)}.`;
  printTable(
    title,
    HEADERS,
    chosen.map(({ name }, number) => [name, ...rowOf(samples[number])]),
    [`${method} ${NOTE} ${labels}`, '', ...ratios].join('\n').trim(),
  );
}
