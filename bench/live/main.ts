// Live capture over veth at a fixed rate, between namespaces that have no other link.
import { formatCount } from '../../src/base/format/table.js';
import { skip } from '../../test/support/netns.js';
import { removeFolder, temporaryFolder } from '../../test/support/temporary.js';
import { type BuildOptions, chooseBuilds, withContenderOptions } from '../builds.js';
import {
  ALL_KINDS,
  type Capture,
  DEFAULT_FLOWS,
  generatedCapture,
  givenCapture,
  type Kind,
  QUICK_FLOWS,
  trafficOption,
} from '../captures.js';
import { positiveInteger, runCommand, studyCommand } from '../command.js';
import { printHeading } from '../report.js';
import { compare } from './compare.js';
import { contendersOf, NAMES, type Name } from './contenders.js';
import { compareIdle } from './idle.js';
import { captureScript, longFlowScript, type Pace, type Script } from './script.js';

type Traffic = Kind | 'long' | 'idle';

interface Options extends BuildOptions {
  only: Name[];
  quick?: boolean;
  runs: number;
  pps?: number;
  seconds?: number;
  flows?: number;
  traffic?: Traffic[];
}

/** V8's optimiser is busy for the first 4 seconds of mixed traffic, and a daemon runs for months. */
const FULL = { pps: 250_000, warmUpSeconds: 8, seconds: 8, flows: DEFAULT_FLOWS, longFlows: 5000 };
const QUICK = { pps: 20_000, warmUpSeconds: 0.2, seconds: 0.5, flows: QUICK_FLOWS, longFlows: 200 };
const USUAL_TRAFFIC: Traffic[] = ['long', 'bulk', 'idle'];

async function main(paths: string[], options: Options): Promise<void> {
  const { quick = false, only, runs, traffic = paths.length > 0 ? [] : USUAL_TRAFFIC } = options;
  const { flows, longFlows, ...pace } = { ...(quick ? QUICK : FULL), ...options };
  const given = paths.map(givenCapture);
  const builds = chooseBuilds(options);
  printHeading('Live', builds.nodeVersion);
  if (skip) return console.log(`Skipped: ${skip}.\n`);

  async function study(title: string, write: (folder: string, pace: Pace) => Script): Promise<void> {
    const folder = temporaryFolder('replay');
    await compare(contendersOf(builds), only, title, write(folder, pace), runs);
    removeFolder(folder);
  }
  const studyCapture = ({ title, path }: Capture): Promise<void> => study(title, captureScript.bind(null, path));

  for (const capture of given) await studyCapture(capture);
  for (const kind of traffic) {
    if (kind === 'idle') await compareIdle(builds, runs, quick);
    else if (kind === 'long')
      await study(`${formatCount(longFlows)} long TLS flows`, longFlowScript.bind(null, longFlows));
    else await studyCapture(generatedCapture(kind, flows));
  }
}

const command = studyCommand(
  'live',
  "Replays traffic over veth to flowsift, nDPI's library and bare libpcap. It needs root.",
);
await runCommand(
  withContenderOptions(command, NAMES, ['one', 'ndpi', 'libpcap'])
    .argument('[capture...]', 'with addresses in the test ranges only')
    .addOption(trafficOption(['long', 'idle', ...ALL_KINDS]))
    .option('--pps <count>', `packets a second (default: ${FULL.pps})`, positiveInteger)
    .option('--seconds <count>', `of traffic to measure, after the warm-up (default: ${FULL.seconds})`, positiveInteger)
    .option('--flows <count>', `flows to generate, except for long (default: ${DEFAULT_FLOWS})`, positiveInteger)
    .option('--runs <count>', 'rounds to take the median of', positiveInteger, 1)
    .action(main),
);
