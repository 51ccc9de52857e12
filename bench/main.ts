// `npm run bench [-- STUDY] [ARGUMENT...]` runs one study, or else the three that measure speed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { packagePath } from '../src/base/paths.js';

const scriptOf = (study: string): string => packagePath(`bench/${study}/main.ts`);
const STUDIES = readdirSync(packagePath('bench')).filter((name) => existsSync(scriptOf(name)));

const USAGE = `Usage: npm run bench [-- [--quick] [CAPTURE...]]   files, live and micro in turn
       npm run bench -- STUDY [ARGUMENT...]        one of ${STUDIES.join(', ')}`;

function run(study: string, args: string[]): number {
  return spawnSync(process.execPath, [...process.execArgv, scriptOf(study), ...args], { stdio: 'inherit' }).status ?? 1;
}

function runSpeedStudies(args: string[]): number {
  const flags = args.filter((arg) => arg.startsWith('-'));
  if (flags.some((flag) => flag !== '--quick')) {
    console.error(USAGE);
    return flags.includes('--help') ? 0 : 2;
  }
  // A capture that may not be replayed is no reason to leave out the micro-benchmarks.
  return run('files', args) || Math.max(run('live', args), run('micro', flags));
}

const args = process.argv.slice(2);
process.exitCode = STUDIES.includes(args[0]) ? run(args[0], args.slice(1)) : runSpeedStudies(args);
