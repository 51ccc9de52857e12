import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { loadSettings, type Settings } from '../../src/base/settings/settings.js';
import type { TimedFrame } from '../../src/generator/index.js';
import type { Catalog } from '../../src/names/catalog.js';
import { Batch, Frame } from '../../src/packets/capture/batch.js';
import { LocalRun } from '../../src/run/files/local-run.js';
import type * as timed from './timed-run.js';

export interface Size {
  flows: number;
  /** The first rounds warm the compiler up. */
  rounds: number;
  patterns: number;
}

type Scope = keyof typeof timed;

/** Between rounds, so that a pipeline remembers no connection and no DNS answer of the last. */
const GAP_SECONDS = 2 * 86400;

export const POLICIES = ['off', 'trusting', 'verified'];

export function settingsByPolicy(): Promise<Settings[]> {
  return Promise.all(
    POLICIES.map((value) => loadSettings(undefined, [{ key: 'cache.policy', value, origin: 'the study' }])),
  );
}

/**
 * Bundled much as a worker is, since tsx leaves `const enum` members as property look-ups. Each pipeline needs a copy of
 * its own: V8 compiles code that serves several far less well.
 */
function bundledRun(scope: Scope): timed.TimedRun {
  const [{ text }] = buildSync({
    entryPoints: [fileURLToPath(new URL('timed-run.ts', import.meta.url))],
    bundle: true,
    packages: 'external',
    format: 'cjs',
    platform: 'node',
    write: false,
  }).outputFiles;
  const load = runInThisContext(`(require, module) => { 'use strict'; ${text}; return module.exports; }`, {
    filename: `${randomUUID()}.js`,
  });
  return load(createRequire(import.meta.url), {})[scope];
}

/** The batches that a local run would give its pipeline. */
function batchesOf(frames: TimedFrame[], settings: Settings, signatures: Catalog): Batch[] {
  const batches: Batch[] = [];
  const run = new LocalRun(settings, signatures);
  run.pipeline.run = ({ data, index, count }: Batch): void => {
    batches.push(Object.assign(new Batch(data.slice()), { index: index.slice(), count }));
  };
  run.feed(frames);
  return batches;
}

function postpone(batches: Batch[]): void {
  for (const { index, count } of batches) {
    for (let frame = 0; frame < count; frame++) index[frame * Frame.Stride + Frame.Seconds] += GAP_SECONDS;
  }
}

/** For each of the settings, the least time in microseconds of some rounds, taken in turn. */
export function leastTimes(
  scope: Scope,
  frames: TimedFrame[],
  choices: Settings[],
  signatures: Catalog,
  count: number,
): number[] {
  const runs = choices.map((settings) => bundledRun(scope)(settings, signatures));
  const batches = batchesOf(frames, choices[0], signatures);
  const rounds = Array.from({ length: count }, () => {
    postpone(batches);
    return runs.map((run) => run(batches));
  });
  return choices.map((_, i) => Math.min(...rounds.map((times) => times[i])));
}
