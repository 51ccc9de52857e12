import { Argument } from 'commander';
import { runCommand, studyCommand } from '../command.js';
import { makeDay } from './day.js';
import { savePlot } from './output.js';
import { comparePipelines } from './pipeline.js';
import { compareAlphas, compareDeletion, compareProbes, compareReplacement, describeDay } from './policies.js';
import { compareStages } from './stage.js';

const SEED = 1;
const FULL = { flows: 60_000, rounds: 12, patterns: 3000, thinning: 1 };
const QUICK = { flows: 500, rounds: 1, patterns: 60, thinning: 200 };

function studyDay(thinning: number, plots = false): void {
  const day = makeDay(SEED, thinning);
  describeDay(day);
  const chart = compareReplacement(day);
  if (plots) savePlot('cache-replacement', chart);
  compareDeletion(day);
  compareAlphas(day);
  compareProbes(day);
}

async function main(part: string | undefined, { quick, plots }: { quick?: boolean; plots?: boolean }): Promise<void> {
  const size = quick ? QUICK : FULL;
  const wants = (name: string): boolean => part === undefined || part === name;
  if (wants('day')) studyDay(size.thinning, plots && !quick);
  if (wants('pipeline')) await comparePipelines(SEED, size);
  if (wants('stage')) await compareStages(SEED, size);
}

await runCommand(
  studyCommand('cache', 'The SSIP cache against its baselines, on synthetic traffic.')
    .addArgument(new Argument('[part]', 'one part of the study').choices(['day', 'pipeline', 'stage']))
    .option('--plots', 'redraw the plot in docs/design/plots/, unless the run is quick')
    .action(main),
);
