// Whole processes on capture files: flowsift against nDPI, with bare libpcap and a bare read as the limits.
import { UsageError } from '../../src/base/errors.js';
import { type BuildOptions, chooseBuilds, withContenderOptions } from '../builds.js';
import {
  ALL_KINDS,
  DEFAULT_FLOWS,
  generatedCapture,
  givenCapture,
  type Kind,
  QUICK_FLOWS,
  trafficOption,
} from '../captures.js';
import { positiveInteger, requireTool, runCommand, studyCommand } from '../command.js';
import { printHeading } from '../report.js';
import { compare } from './compare.js';
import { contendersOf, NAMES, type Name } from './contenders.js';
import { scale } from './scale.js';

interface Options extends BuildOptions {
  only: Name[];
  quick?: boolean;
  scale?: boolean;
  runs?: number;
  flows?: number;
  traffic?: Kind[];
}

const DEFAULT_RUNS = 3;
const SCALE_FACTOR = 10;

async function main(paths: string[], options: Options): Promise<void> {
  const { quick, runs = quick ? 1 : DEFAULT_RUNS, flows = quick ? QUICK_FLOWS : DEFAULT_FLOWS } = options;
  const given = paths.map(givenCapture);
  // Openings load the flow table and the cache most for each byte of disk.
  const kinds: Kind[] = options.traffic ?? (given.length > 0 ? [] : options.scale ? ['openings'] : ALL_KINDS);
  if (options.scale && given.length === 1) throw new UsageError('--scale compares sizes; give two captures, or none');
  requireTool('time', 'time');
  if (!options.scale && options.only.includes('ndpi-reader')) requireTool('ndpiReader', 'libndpi-bin');
  const builds = chooseBuilds(options);
  const contenders = contendersOf(builds);
  printHeading('Files', builds.nodeVersion);
  if (options.scale) {
    if (given.length > 0) await scale(contenders, given, runs);
    for (const kind of kinds)
      await scale(
        contenders,
        [flows, SCALE_FACTOR * flows].map((size) => generatedCapture(kind, size)),
        runs,
      );
  } else {
    for (const capture of [...given, ...kinds.map((kind) => generatedCapture(kind, flows))])
      await compare(contenders, options.only, capture, runs);
  }
}

await runCommand(
  withContenderOptions(studyCommand('files', 'Times flowsift, nDPI and bare reads on capture files.'), NAMES, NAMES)
    .argument('[capture...]')
    .addOption(trafficOption())
    .option('--flows <count>', `flows to generate (default: ${DEFAULT_FLOWS})`, positiveInteger)
    .option('--runs <count>', `rounds to take the median of (default: ${DEFAULT_RUNS})`, positiveInteger)
    .option('--scale', 'compare flowsift with itself on ten times the flows over ten times as long')
    .action(main),
);
