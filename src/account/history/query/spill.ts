import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// An engine spills to temporary files, and cannot remove them when it is killed. So each process that asks a history
// keeps its temporary files in one folder, which can be removed from outside the engine.

export const WHOLE_FOLDER = { recursive: true, force: true, maxRetries: 3 };

/** Where none can be made, the engine cannot spill either. */
export function makeSpillFolder(): string | undefined {
  try {
    return mkdtempSync(join(tmpdir(), 'flowsift-spill-'));
  } catch {
    return undefined;
  }
}

/** Makes `folder` this process's temporary folder. Answers how to end the process at once, without waiting for the engine. */
export function spillInto(folder: string | undefined): (signal: NodeJS.Signals) => void {
  if (folder !== undefined) process.env.TMPDIR = folder;
  const remove = (): void => {
    if (folder !== undefined) rmSync(folder, WHOLE_FOLDER);
  };
  const end = (signal: NodeJS.Signals): void => {
    try {
      remove();
    } finally {
      process.kill(process.pid, signal);
    }
  };
  process.once('exit', remove);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, end);
  return end;
}
