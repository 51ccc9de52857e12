import { statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Settings } from '../config/settings.js';
import { FileRun } from '../daemon/file-run.js';
import { UsageError } from '../errors.js';
import { RecordOutput } from '../export/record-output.js';
import { formatSummary } from '../export/summary.js';
import { loadSignatures } from '../signatures/load.js';
import { checkWrite, eachRecord, report, supervise } from './file-command.js';
import { type SettingFlags, settingsFrom } from './options.js';

export interface ReadFlags extends SettingFlags {
  json?: boolean;
}

/** The same for every name of a regular file. Why a path cannot be examined is told when it is opened. */
function identity(path: string): string | undefined {
  try {
    const status = path === '-' ? undefined : statSync(path);
    return status?.isFile() ? `${status.dev}:${status.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function refuseToOverwrite(output: string, inputs: string[]): void {
  const target = identity(output);
  if (
    /\.pcap(ng)?(\.gz)?$/i.test(output) ||
    (target !== undefined && inputs.some((input) => identity(input) === target))
  ) {
    throw new UsageError(
      `--flows ${output}: records would overwrite a capture; name another file, or - for standard output`,
    );
  }
}

/** The settings file may be the daemon's, whose records are not this command's to overwrite, so only flags count. */
function recordPath(flags: ReadFlags, settings: Settings): string | null {
  const isAsked = flags.flows !== undefined || flags.set?.some((item) => item.trim().startsWith('records.path'));
  const path = isAsked ? settings.records.path : null;
  if (path === '-' && flags.json)
    throw new UsageError('--json and --flows - both write to standard output; send --flows to a file');
  return path;
}

/** Waits for the reader as long as it takes, and stops at the first failure. */
async function writeRecords(run: FileRun, path: string, bufferBytes: number): Promise<void> {
  const output = new RecordOutput({ path, isLive: false, bufferBytes });
  for await (const records of run.batches()) {
    for (const record of records) output.write(record);
    output.flush();
    await nextTurn();
    await output.room();
    if (output.error) break;
  }
  await output.drain();
  checkWrite(path, output.error);
}

export async function read(files: string[], flags: ReadFlags): Promise<void> {
  const settings = await settingsFrom(flags);
  const path = recordPath(flags, settings);
  if (path !== null) refuseToOverwrite(path, files);
  const signatures = await loadSignatures(settings.signatures.paths);
  const options = { wantsRecords: path !== null, mayTuneCompiler: true };
  const run = new FileRun(files, settings, signatures, options);
  if (path === null) await eachRecord(run, () => {});
  else
    await supervise(
      run,
      () => writeRecords(run, path, settings.records.buffer_size),
      !(path === '-' && process.stdout.isTTY),
    );
  const summary = run.summary();
  await report(run, path === '-' ? null : flags.json ? JSON.stringify(summary) : formatSummary(summary));
}
