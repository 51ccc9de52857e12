// The long fuzzing run: `npm run fuzz -- --minutes 10 [--seed N] [--cases N]`. Case k has the seed N + k.
import { randomInt } from 'node:crypto';
import { Command, InvalidArgumentError } from 'commander';
import { runCase } from '../test/fuzz/cases.js';

const MAX_FAILURES = 10;
const REPORT_MS = 60_000;

function wholeNumber(text: string): number {
  if (!/^\d{1,10}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

const options = new Command('npm run fuzz --')
  .option('--minutes <n>', 'how long to run', wholeNumber, 10)
  .option('--seed <n>', 'the seed of the first case (default: random)', wholeNumber)
  .option('--cases <n>', 'stop after this many cases', wholeNumber)
  .parse()
  .opts();
const { minutes, seed = randomInt(2 ** 30), cases = Number.POSITIVE_INFINITY } = options;

const deadline = Date.now() + minutes * 60_000;
let nextReport = Date.now() + REPORT_MS;
let done = 0;
let failures = 0;
const report = (): void => console.log(`${done} cases from seed ${seed}, ${failures} failed`);

console.log(`Fuzzing from seed ${seed}`);
while (done < cases && failures < MAX_FAILURES && Date.now() < deadline) {
  try {
    runCase(seed + done++);
  } catch (error) {
    failures++;
    console.error(error);
  }
  if (Date.now() < nextReport) continue;
  nextReport += REPORT_MS;
  report();
}
report();
process.exitCode = failures === 0 ? 0 : 1;
