// What inline mode costs a gateway, against plain forwarding, between namespaces joined by veth.
import { loadavg } from 'node:os';
import { formatCount, formatQuantity } from '../../src/base/format/table.js';
import { Gateway, MIB, skip, VIDEO } from '../../test/support/gateway.js';
import { type BuildOptions, chooseBuilds } from '../builds.js';
import { positiveInteger, runCommand, studyCommand } from '../command.js';
import { inRounds, median, medians, printHeading, printTable, progress, ratio } from '../report.js';

interface Mode {
  name: string;
  rules: string[];
  offload?: boolean;
  cli?: string;
}

interface Options extends BuildOptions {
  quick?: boolean;
  runs?: number;
}

type Sample = Record<'merged' | 'single' | 'medianMicros' | 'tailMicros' | 'queued', number>;

const INLINE: Mode = { name: 'Inline', rules: ['queue.rules'] };
const MODES: Mode[] = [
  { name: 'Plain forwarding', rules: [] },
  INLINE,
  { name: 'Inline with offload', rules: ['offload.rules'], offload: true },
];
const MERGED_BYTES = 512 * MIB;
const SINGLE_BYTES = 96 * MIB;
const ROUND_TRIPS = 3000;
/** The echo flow has no name, so its label is final only after a review. It is timed after that. */
const REST_MS = 2500;
const DEFAULT_RUNS = 5;

const HEADERS = [
  'Mode',
  'GSO packets',
  'Ratio',
  '1,500-byte packets',
  'Ratio',
  'Round trip',
  'Added',
  '99th percentile',
  'Queued',
];
const NOTE =
  'Throughput is that of one HTTP download. A round trip is a UDP echo on an idle link, and crosses the gateway ' +
  'twice. Queued is the packets that went to flowsift. Client, server and one worker share the cores.';

async function measure({ name, rules, offload = false, cli }: Mode): Promise<Sample> {
  progress(name);
  const gateway = new Gateway();
  const download = (bytes: number): Promise<number> => gateway.fetch(`http://${VIDEO}`, '/dev/null', { bytes });
  try {
    await gateway.open(rules);
    if (rules.length > 0) await gateway.start(['--set', `inline.offload=${offload}`], undefined, cli);
    const merged = await download(MERGED_BYTES);
    gateway.server.ip('link set wan gso_max_segs 1');
    const single = await download(SINGLE_BYTES);
    const echoes = await gateway.echo(2 * ROUND_TRIPS, 1, REST_MS);
    const micros = echoes.micros.slice(ROUND_TRIPS).toSorted((a, b) => a - b);
    const queued = rules.length > 0 ? (await gateway.queue()).total : 0;
    return { merged, single, queued, medianMicros: median(micros), tailMicros: micros[Math.floor(ROUND_TRIPS * 0.99)] };
  } finally {
    await gateway.close();
  }
}

function rowOf(name: string, sample: Sample, plain: Sample): string[] {
  const micros = [sample.medianMicros, sample.medianMicros - plain.medianMicros, sample.tailMicros];
  return [
    name,
    formatQuantity(sample.merged, 'bit/s'),
    ratio(sample.merged, plain.merged),
    formatQuantity(sample.single, 'bit/s'),
    ratio(sample.single, plain.single),
    ...micros.map((value) => `${Math.round(value)} µs`),
    formatCount(Math.round(sample.queued)),
  ];
}

async function main({ quick, runs = quick ? 1 : DEFAULT_RUNS, against }: Options): Promise<void> {
  const { other } = chooseBuilds({ against });
  const modes = other ? [...MODES, { ...INLINE, name: `Inline, ${other.name}`, cli: other.command.at(-1) }] : MODES;
  printHeading('Inline');
  if (skip) return console.log(`Skipped: ${skip}.\n`);
  const results = (await inRounds(modes, runs, measure)).map(medians);
  const rows = results.map((sample, index) => rowOf(modes[index].name, sample, results[0]));
  printTable(`Median of ${runs}, at a load average of ${loadavg()[0].toFixed(1)}`, HEADERS, rows, NOTE);
}

await runCommand(
  studyCommand('inline', 'Measures a gateway with and without flowsift in its path. It needs root.')
    .option('--runs <count>', `rounds to take the median of (default: ${DEFAULT_RUNS})`, positiveInteger)
    .option('--against <folder>', 'also measure this built checkout of flowsift')
    .action(main),
);
