// The history: how fast it takes flows, how large it is, and how fast it answers, beside nfdump and in the console.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatCount, formatQuantity } from '../../src/base/format/table.js';
import { Engine } from '../../test/support/clickhouse.js';
import { callerPath, positiveInteger, requireTool, runCommand, studyCommand } from '../command.js';
import { printHeading, progress } from '../report.js';
import { fillClickHouse, HOW_MADE, sizeOfDay } from './clickhouse.js';
import { writeDay } from './day.js';
import { measureIntake } from './intake.js';
import { HOW_LINKED, linkMonth } from './month.js';
import { copyToNfdump } from './nfdump.js';
import { bytesUnder, measureQuestions } from './questions.js';
import { DAYS, measureScreens } from './screens.js';

const PARTS = ['intake', 'day', 'nfdump', 'console', 'clickhouse'] as const;
const DATABASE = 'flowsift';
const DEFAULTS = { flows: 50_000_000, nfdumpFlows: 2_000_000, intakeFlows: 1_000_000 };
const QUICK = { flows: 100_000, nfdumpFlows: 100_000, intakeFlows: 5000 };

interface Options extends Partial<typeof DEFAULTS> {
  quick?: boolean;
  only?: (typeof PARTS)[number][];
  keep?: string;
}

function shareOf(rollUpBytes: number, bytes: number): string {
  const rows = bytes - rollUpBytes;
  return `Roll-ups add ${((100 * rollUpBytes) / rows).toFixed(1)}% to a day's ${formatQuantity(rows, 'B')}.`;
}

async function withClickHouse(folder: string, work: (engine: Engine) => Promise<void>): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const engine = new Engine({}, folder);
  await engine.start();
  await work(engine).finally(() => engine.kill());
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
    if (parts.includes('console')) {
      const history = await dayOf(flows);
      const month = `${history}.month`;
      rmSync(month, { recursive: true, force: true });
      linkMonth(history, month, DAYS);
      const note = `${shareOf(bytesUnder(history, /derived-/), bytesUnder(history))} ${HOW_LINKED}`;
      await measureScreens(`The console on Parquet, ${formatCount(flows)} flows a day`, `history.path=${month}`, note);
    }
    if (parts.includes('clickhouse')) {
      const data = await written(`clickhouse-${flows}`, (root) =>
        withClickHouse(root, (engine) => fillClickHouse(engine, DATABASE, flows, DAYS)),
      );
      await withClickHouse(data, async (engine) => {
        const { rollUpBytes, bytes } = await sizeOfDay(engine, DATABASE);
        const title = `The console on ClickHouse, ${formatCount(flows)} flows a day`;
        await measureScreens(
          title,
          `history.clickhouse=${engine.url}/${DATABASE}`,
          `${shareOf(rollUpBytes, bytes)} ${HOW_MADE}`,
        );
      });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const command = studyCommand('history', 'Times both stores of the history, and compares Parquet with nfdump.');
await runCommand(
  command
    .option('--flows <count>', `flows in the day that is asked (default: ${DEFAULTS.flows})`, positiveInteger)
    .option('--nfdump-flows <count>', `flows to compare on (default: ${DEFAULTS.nfdumpFlows})`, positiveInteger)
    .option('--intake-flows <count>', `flows to store (default: ${DEFAULTS.intakeFlows})`, positiveInteger)
    .addOption(command.createOption('--only <part...>', 'run only these parts').choices(PARTS))
    .option('--keep <folder>', "keep the generated days and nfdump's copies there, and use them again")
    .action(main),
);
