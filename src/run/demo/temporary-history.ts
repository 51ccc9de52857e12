import { lstatSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkHistory } from '../../account/history/output.js';
import { WHOLE_FOLDER } from '../../account/history/query/spill.js';
import { storesOf } from '../../account/history/stores.js';
import { messageOf } from '../../base/errors.js';
import type { Settings } from '../../base/settings/settings.js';

/** With the demo's process ID, and the suffix that `mkdtemp` adds. */
const FOLDER = /^flowsift-demo-(\d+)-\w{6}$/;
const MAX_BYTES = 512 * 2 ** 20;

/** A container's demo has the same ID at each start, so a folder with this process's ID is an earlier one's. */
function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

function remove(folder: string): void {
  try {
    const status = lstatSync(folder);
    if (status.isDirectory() && status.uid === (process.getuid?.() ?? status.uid)) rmSync(folder, WHOLE_FOLDER);
  } catch {
    // The next start tries again.
  }
}

function removeLeftovers(): void {
  for (const name of readdirSync(tmpdir())) {
    const [, pid] = FOLDER.exec(name) ?? [];
    if (pid !== undefined && !isRunning(Number(pid))) remove(join(tmpdir(), name));
  }
}

/** Unless the settings name a history, gives them one that is removed at exit. Answers its folder. */
export async function addTemporaryHistory(settings: Settings, warn: (message: string) => void): Promise<string | null> {
  const { history } = settings;
  if (storesOf(history).length > 0) return null;
  try {
    removeLeftovers();
    const path = mkdtempSync(join(tmpdir(), `flowsift-demo-${process.pid}-`));
    process.once('exit', () => remove(path));
    // The user's spool may hold real flows that wait for a real store.
    const temporary = { ...history, path, spool: null, max_size: Math.min(history.max_size, MAX_BYTES) };
    await checkHistory(temporary);
    settings.history = temporary;
    return path;
  } catch (error) {
    warn(`the demo runs without a history: ${messageOf(error)}`);
    return null;
  }
}
