import { statSync } from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { planFiles } from '../capture/file/index.js';
import type { Settings } from '../config/settings.js';
import { QUICK_COMPILER_FLAGS } from '../daemon/compiler-flags.js';
import { FileRun } from '../daemon/file-run.js';
import { fileProblem, UsageError, UserError } from '../errors.js';
import { RecordOutput } from '../export/record-output.js';
import { formatSummary } from '../export/summary.js';
import { loadSignatures } from '../signatures/load.js';
import { type SettingFlags, settingsFrom } from './options.js';
import { complain, showProgress } from './terminal.js';

export interface ReadFlags extends SettingFlags {
  json?: boolean;
}

function refuseToOverwrite(output: string, inputs: string[]): void {
  const identity = (path: string): string | undefined => {
    const status = path === '-' ? undefined : statSync(path, { throwIfNoEntry: false });
    return status?.isFile() ? `${status.dev}:${status.ino}` : undefined;
  };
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

/** Writes every record, waiting for the reader as long as it takes. A reader that leaves ends the run quietly. */
async function writeRecords(start: () => FileRun, path: string, settings: Settings): Promise<FileRun> {
  let failure: NodeJS.ErrnoException | undefined;
  const onError = (error: NodeJS.ErrnoException): void => {
    failure = error;
  };
  const output = new RecordOutput({ path, isLive: false, bufferBytes: settings.records.buffer_size, onError });
  const run = start();
  for await (const records of run.batches()) {
    for (const record of records) output.write(record);
    output.flush();
    await nextTurn();
    while (output.isFull) await sleep(1);
    if (failure) break;
  }
  while (output.waiting > 0 || (output.dropped > 0 && !failure)) await sleep(1);
  if (failure && !(failure.code === 'EPIPE' && path === '-')) {
    throw new UserError(fileProblem('write', path === '-' ? 'standard output' : path, failure));
  }
  return run;
}

export async function read(files: string[], flags: ReadFlags): Promise<void> {
  const settings = await settingsFrom(flags);
  // The settings file may be the daemon's, and its records are not this command's to overwrite.
  const path =
    flags.flows !== undefined || flags.set?.some((item) => item.startsWith('records.path'))
      ? settings.records.path
      : null;
  if (path === '-' && flags.json)
    throw new UsageError('--json and --flows - both write to standard output; send --flows to a file');
  const signatures = await loadSignatures(settings.signatures.paths);
  planFiles(files, 1);
  if (path !== null) refuseToOverwrite(path, files);

  let hideProgress = (): void => {};
  const start = (): FileRun => {
    const run = new FileRun(files, settings, signatures, {
      wantsRecords: path !== null,
      compilerFlags: QUICK_COMPILER_FLAGS,
    });
    if (path !== '-' || !process.stdout.isTTY)
      hideProgress = showProgress(() => run.plan.bytesRead(), run.plan.totalBytes);
    // The first Ctrl-C ends the input, so that `tcpdump -w - | flowsift read -` still gives its report.
    process.once('SIGINT', () => run.plan.stop());
    return run;
  };
  let run: FileRun;
  try {
    if (path !== null) run = await writeRecords(start, path, settings);
    else {
      run = start();
      for await (const _ of run.batches());
    }
  } finally {
    hideProgress();
  }

  const summary = run.summary();
  const hasFailed = run.problems.some((problem) => problem.fatal);
  if (path !== '-' && !(hasFailed && summary.packets === 0))
    console.log(flags.json ? JSON.stringify(summary) : formatSummary(summary));
  for (const { fatal, message } of run.problems) complain(fatal ? message : `warning: ${message}`);
  if (hasFailed) process.exitCode = 1;
}
