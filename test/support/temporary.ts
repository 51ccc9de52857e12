import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders: string[] = [];

export function removeFolder(folder: string) {
  rmSync(folder, { recursive: true, force: true });
}

process.on('exit', () => folders.forEach(removeFolder));

/** A new folder, which is removed at exit if it is still there. */
export function temporaryFolder(purpose: string) {
  const folder = mkdtempSync(join(tmpdir(), `flowsift-${purpose}-`));
  folders.push(folder);
  return folder;
}
