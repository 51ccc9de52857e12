// Bundles the micro-benchmarks much as a worker is bundled, then runs them. Under tsx, each use of another
// file's `const enum` would be a property look-up.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Argument } from 'commander';
import { build } from 'esbuild';
import { packagePath } from '../../src/base/paths.js';
import { runCommand, studyCommand } from '../command.js';
import { printHeading } from '../report.js';

/** Under node_modules, so that the bundle finds its packages. */
const BUNDLE = packagePath(`node_modules/.cache/flowsift-micro-${process.pid}.mjs`);
const MILLIS_PER_CASE = { full: 700, quick: 10 };
const PARTS = ['stages', 'sharing'];

async function runPart(part: string, size: 'full' | 'quick'): Promise<number> {
  const { outputFiles } = await build({
    entryPoints: [packagePath(`bench/micro/${part}.ts`)],
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    write: false,
  });
  mkdirSync(dirname(BUNDLE), { recursive: true });
  writeFileSync(BUNDLE, outputFiles[0].text);
  const { status } = spawnSync(process.execPath, [BUNDLE, String(MILLIS_PER_CASE[size]), size], { stdio: 'inherit' });
  rmSync(BUNDLE);
  return status ?? 1;
}

async function main(only: string | undefined, { quick }: { quick?: boolean }): Promise<void> {
  printHeading('Stages');
  for (const part of only ? [only] : PARTS) process.exitCode ||= await runPart(part, quick ? 'quick' : 'full');
}

await runCommand(
  studyCommand('micro', 'Times each stage of the packet path by itself, and what workers share in two threads.')
    .addArgument(new Argument('[part]', 'one half of the study').choices(PARTS))
    .action(main),
);
