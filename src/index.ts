// The package's export. It installs no signal handler and prints nothing.

import type { FlowRecord } from './account/records/fields.js';
import { UsageError, UserError } from './base/errors.js';
import { loadSettings, type Override } from './base/settings/settings.js';
import { loadCatalog } from './names/catalog.js';
import { FileRun } from './run/files/file-run.js';
import type { ApplicationTotal, ServiceTotal, Summary } from './run/files/summary.js';

export type { ApplicationTotal, FlowRecord, ServiceTotal, Summary };
export { UsageError, UserError };

export interface ReadOptions {
  /** The path of a settings file. */
  config?: string;
  /** They win over the file's, and are written as in it: `{ cache: { policy: 'off' } }`. */
  settings?: Record<string, unknown>;
  /** Worker threads. By default, one for small files and else one a core, up to 4. */
  workers?: number;
  /** Hears of what does not fail the read: a file that ends inside a packet, or whose frames are mostly skipped. */
  onWarning?: (message: string) => void;
}

/** One override a key, so that a section adds to the file's and does not replace it. */
function overridesOf({ settings = {}, workers }: ReadOptions): Override[] {
  const overrides = Object.entries(settings).flatMap(([name, value]): [string, unknown][] => {
    const isSection = typeof value === 'object' && value !== null && !Array.isArray(value) && !name.includes('.');
    return isSection ? Object.entries(value).map(([key, inner]) => [`${name}.${key}`, inner]) : [[name, value]];
  });
  return [
    ...overrides.map(([key, value]) => ({ key, value, origin: 'options.settings' })),
    { key: 'workers', value: workers, origin: 'options.workers' },
  ].filter(({ value }) => value !== undefined);
}

async function start(paths: string | readonly string[], options: ReadOptions, wantsRecords: boolean): Promise<FileRun> {
  const files = [paths].flat();
  if (files.length === 0 || files.some((file) => typeof file !== 'string')) {
    throw new UsageError('no capture is named; pass a path, or an array of paths, as strings');
  }
  const settings = await loadSettings(options.config, overridesOf(options));
  return new FileRun(files, settings, await loadCatalog(settings), { wantsRecords });
}

function raiseProblems({ problems }: FileRun, { onWarning }: ReadOptions): void {
  for (const { fatal, message } of problems) if (!fatal) onWarning?.(message);
  const failures = problems.filter(({ fatal }) => fatal);
  if (failures.length > 0) throw new UserError(failures.map(({ message }) => message).join('\n'));
}

/**
 * Classifies captures as one stream, and yields each flow as it ends. Leaving the loop stops the workers.
 * A damaged file throws a `UserError` after the flows that could be read.
 */
export async function* readFlows(
  paths: string | readonly string[],
  options: ReadOptions = {},
): AsyncGenerator<FlowRecord, void, undefined> {
  const run = await start(paths, options, true);
  for await (const records of run.batches()) yield* records;
  raiseProblems(run, options);
}

/** Classifies captures as one stream, and answers what `flowsift read --json` prints. */
export async function summarise(paths: string | readonly string[], options: ReadOptions = {}): Promise<Summary> {
  const run = await start(paths, options, false);
  for await (const _none of run.batches());
  raiseProblems(run, options);
  return run.summary();
}
