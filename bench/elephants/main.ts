// The elephant study: `npm run bench -- elephants [paper|fit|border|plots DIRECTORY]`.
import { Command } from 'commander';
import { loadSettings, parseOverride } from '../../src/base/settings/settings.js';
import { callerPath, positiveInteger, runCommand } from '../command.js';
import { printBorder } from './border.js';
import { printComparison, printFit, writePlots } from './paper.js';

const defaults = (await loadSettings()).elephants;
const study = new Command('npm run bench -- elephants');
study
  .command('paper', { isDefault: true })
  .description("compare all detectors on traffic like the paper's")
  .action(() => printComparison(defaults));
study.command('fit').description('fit that traffic to the published figures for plain LRU').action(printFit);
study
  .command('plots <directory>')
  .description('plot recall on that traffic by threshold, and by β and N')
  .action((directory: string) => writePlots(callerPath(directory)));
study
  .command('border [word...]')
  .description('check the detector on 10 Gbit/s links: all, or those with one of these words in their names')
  .option('--seed <number>', "the first link's seed; each further link takes the next", positiveInteger, 201)
  .option('--set <key=value...>', 'change settings', [])
  .action(async (words: string[], { seed, set }: { seed: number; set: string[] }) => {
    const { elephants } = await loadSettings(undefined, await Promise.all(set.map(parseOverride)));
    printBorder(elephants, seed, words);
  });
await runCommand(study);
