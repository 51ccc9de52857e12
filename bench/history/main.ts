// The Parquet history: how fast it takes flows, how large it is, and how fast it answers, beside nfdump.
import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { callerPath, positiveInteger, requireTool, runCommand, studyCommand } from '../command.js';
import { printHeading, progress } from '../report.js';
import { writeDay } from './day.js';
import { measureIntake } from './intake.js';
import { copyToNfdump } from './nfdump.js';
import { measureQuestions } from './questions.js';

const PARTS = ['intake', 'day', 'nfdump'] as const;
const DEFAULTS = { flows: 50_000_000, nfdumpFlows: 2_000_000, intakeFlows: 1_000_000 };
const QUICK = { flows: 100_000, nfdumpFlows: 100_000, intakeFlows: 5000 };

interface Options extends Partial<typeof DEFAULTS> {
  quick?: boolean;
  only?: (typeof PARTS)[number][];
  keep?: string;
}

async function main(options: Options): Promise<void> {
  const { flows, nfdumpFlows, intakeFlows } = { ...(options.quick ? QUICK : DEFAULTS), ...options };
  const parts = options.only ?? PARTS;
  requireTool('time', 'time');
  if (parts.includes('nfdump')) requireTool('nfcapd', 'nfdump');
  const folder = mkdtempSync(join(tmpdir(), 'flowsift-bench-'));
  /** A folder that `--keep` holds from an earlier run is not written again. */
  const written = async (name: string, write: (root: string) => Promise<void>): Promise<string> => {
    const root = join(options.keep === undefined ? folder : callerPath(options.keep), name);
    if (existsSync(root)) return root;
    progress(`writing ${root}`);
    // A run that is cut short leaves no folder that the next would take for whole.
    const partial = `${root}.partial`;
    rmSync(partial, { recursive: true, force: true });
    await write(partial);
    renameSync(partial, root);
    return root;
  };
  const dayOf = (count: number): Promise<string> => written(`day-${count}`, (root) => writeDay(root, count));
  printHeading('History');
  try {
    if (parts.includes('intake')) await measureIntake(folder, intakeFlows);
    if (parts.includes('day')) await measureQuestions(await dayOf(flows), flows);
    if (parts.includes('nfdump')) {
      const count = Math.min(flows, nfdumpFlows);
      const history = await dayOf(count);
      await measureQuestions(history, count, await written(`nfdump-${count}`, (root) => copyToNfdump(history, root)));
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const command = studyCommand('history', 'Times the Parquet history, and compares it with nfdump.');
await runCommand(
  command
    .option('--flows <count>', `flows in the day that is asked (default: ${DEFAULTS.flows})`, positiveInteger)
    .option('--nfdump-flows <count>', `flows to compare on (default: ${DEFAULTS.nfdumpFlows})`, positiveInteger)
    .option('--intake-flows <count>', `flows to store (default: ${DEFAULTS.intakeFlows})`, positiveInteger)
    .addOption(command.createOption('--only <part...>', 'run only these parts').choices(PARTS))
    .option('--keep <folder>', "keep the generated days and nfdump's copies there, and use them again")
    .action(main),
);
