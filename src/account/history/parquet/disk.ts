import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';

// File operations that other processes may race with, and that never follow a symbolic link.

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Answers nothing if the file is not there, as when another process was first. */
export function ifPresent<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw error;
  }
}

export function statusOf(path: string): fs.Stats | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false });
}

export function entriesOf(folder: string): fs.Dirent[] {
  return ifPresent(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
}

export function subfolders(folder: string, pattern: RegExp): string[] {
  const entries = entriesOf(folder).filter((entry) => entry.isDirectory() && pattern.test(entry.name));
  return entries.map(({ name }) => name).sort();
}

export function openFile(path: string): number {
  return fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW);
}

/** Answers whether it was this call that moved it. */
export function move(from: string, to: string): boolean {
  return ifPresent(() => fs.renameSync(from, to) ?? true) ?? false;
}

/** Makes a file's content, or a folder's entries, survive a power cut. */
export function sync(path: string): void {
  const descriptor = ifPresent(() => fs.openSync(path, 'r'));
  if (descriptor === undefined) return;
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** What root adds to a service's history must stay the service's to merge and delete. */
export function inheritOwner(path: string): void {
  if (process.geteuid?.() !== 0) return;
  try {
    const { uid, gid } = fs.statSync(dirname(path));
    fs.lchownSync(path, uid, gid);
  } catch {
    // Some file systems have no owners, or do not trust root.
  }
}

export function makeFolder(path: string): void {
  try {
    fs.mkdirSync(path, 0o750);
    inheritOwner(path);
  } catch (error) {
    if (!hasCode(error, 'EEXIST')) throw error;
    if (statusOf(path)?.isDirectory() === false) throw new Error(`${path} is a file or a link; move it away`);
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    fs.rmdirSync(folder);
  } catch (error) {
    if (!hasCode(error, 'ENOENT', 'ENOTEMPTY', 'EEXIST')) throw error;
  }
}

export type ByteRange = [start: number, length: number];

const buffer = Buffer.allocUnsafe(2 ** 18);

/** The first 32 bits of the SHA-256 of these parts of a file. DuckDB writes no checksums of its own. */
export function checksumOf(descriptor: number, ranges: ByteRange[] = [[0, Number.POSITIVE_INFINITY]]): string {
  const hash = createHash('sha256');
  for (const [start, bytes] of ranges) {
    for (let done = 0, length = 1; length > 0 && done < bytes; done += length) {
      length = fs.readSync(descriptor, buffer, 0, Math.min(buffer.length, bytes - done), start + done);
      hash.update(buffer.subarray(0, length));
    }
  }
  return hash.digest('hex').slice(0, 8);
}

/** Hands the file to `use`, and answers nothing if it is not there. */
export function withFile<Result>(path: string, use: (descriptor: number) => Result): Result | undefined {
  const descriptor = ifPresent(() => openFile(path));
  if (descriptor === undefined) return undefined;
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
