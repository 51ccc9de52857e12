import { accessSync, closeSync, constants, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { isatty } from 'node:tty';
import { fileProblem, UsageError, UserError } from '../../../base/errors.js';
import { HEAD_BYTES, isGzip, parserFor, whyNoCapture } from './format.js';

export interface PlannedFile {
  path: string;
  /** What messages call it. */
  name: string;
  /** The worker reads a `plain` file by itself. The main thread reads and relays the rest. */
  kind: 'plain' | 'gzip' | 'stdin' | 'fifo' | 'device';
  size: number | null;
  /** Set when its first bytes already show that it is no capture. */
  refusal?: string;
}

const STDIN = 0;
const STDIN_PATHS = ['-', '/dev/stdin'];

function inspectStdin(path: string): PlannedFile {
  if (isatty(STDIN)) throw new UsageError('standard input is a terminal; pipe a capture into it, or name a file');
  const stats = fstatSync(STDIN);
  return { path, name: 'standard input', kind: 'stdin', size: stats.isFile() ? stats.size : null };
}

function readHead(path: string): Uint8Array {
  const head = new Uint8Array(HEAD_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    return head.subarray(0, readSync(descriptor, head, 0, head.length, 0));
  } finally {
    closeSync(descriptor);
  }
}

function inspectPath(path: string): PlannedFile {
  const stats = statSync(path);
  accessSync(path, constants.R_OK);
  if (stats.isFIFO()) return { path, name: path, kind: 'fifo', size: null };
  // A folder goes on, to fail with the error that names it as one.
  if (!stats.isFile() && !stats.isDirectory()) return { path, name: path, kind: 'device', size: null };
  const head = readHead(path);
  if (isGzip(head)) return { path, name: path, kind: 'gzip', size: stats.size };
  const refusal = parserFor(head) ? undefined : whyNoCapture(path, head);
  return { path, name: path, kind: 'plain', size: stats.size, refusal };
}

/** Finds out how a path must be read, without taking a byte from a pipe. */
export function inspect(path: string): PlannedFile {
  if (STDIN_PATHS.includes(path)) return inspectStdin(path);
  try {
    return inspectPath(path);
  } catch (error) {
    throw new UserError(fileProblem('read', path, error));
  }
}
