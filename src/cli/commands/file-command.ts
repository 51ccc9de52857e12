import type { FlowRecord } from '../../account/records/fields.js';
import { fileProblem, UserError } from '../../base/errors.js';
import type { FileRun } from '../../run/files/file-run.js';
import { complain, showProgress } from './terminal.js';

// What the commands that read captures have in common.

/** A reader of standard output that leaves, as `head` does, is no failure. */
export function checkWrite(path: string, error: NodeJS.ErrnoException | null | undefined): void {
  if (!error || (path === '-' && error.code === 'EPIPE')) return;
  throw new UserError(fileProblem('write', path === '-' ? 'standard output' : path, error));
}

/** `console.log` would hide a full disk. */
async function print(text: string): Promise<void> {
  process.stdout.on('error', () => {});
  checkWrite('-', await new Promise((resolve) => process.stdout.write(`${text}\n`, resolve)));
}

/** Does `work` under a progress bar, and leaves no worker running. */
export async function supervise(run: FileRun, work: () => Promise<void>, showsProgress = true): Promise<void> {
  const { plan } = run;
  const hideProgress = showsProgress ? showProgress(() => plan.bytesRead(), plan.totalBytes) : undefined;
  // The first Ctrl-C ends the input, so that `tcpdump -w - | flowsift read -` still gives its report.
  process.once('SIGINT', () => plan.stop());
  try {
    await work();
  } finally {
    hideProgress?.();
    await run.abort();
  }
}

export function eachRecord(run: FileRun, take: (record: FlowRecord) => void): Promise<void> {
  return supervise(run, async () => {
    for await (const records of run.batches()) records.forEach(take);
  });
}

/** Prints the result, unless nothing could be read, and then what was wrong with the files. */
export async function report(run: FileRun, result: string | null): Promise<void> {
  const hasFailed = run.problems.some((problem) => problem.fatal);
  if (result !== null && !(hasFailed && run.summary().packets === 0)) await print(result);
  for (const { fatal, message } of run.problems) complain(fatal ? message : `warning: ${message}`);
  if (hasFailed) process.exitCode = 1;
}
