import { closeSync, openSync, readSync } from 'node:fs';
import { fileProblem, UsageError } from '../errors.js';

export const MAX_TEXT_BYTES = 4 * 2 ** 20;

/** Reads one byte more than `limit` at most, so that an endless device or pipe is refused too. */
function readBounded(path: string, limit: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(limit + 1);
  const file = openSync(path, 'r');
  try {
    let length = 0;
    for (let got = -1; got !== 0 && length < bytes.length; length += got) {
      got = readSync(file, bytes, length, bytes.length - length, null);
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

/** By the byte-order mark, or else by where the zero of a first ASCII character stands (YAML 1.2, section 5.2). */
export function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  return 'utf-8';
}

/** Decodes UTF-8 or UTF-16, and turns every line ending into a line feed. */
export function decodeText(bytes: Uint8Array, path: string): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-32') throw new UsageError(`${path}: not UTF-8 or UTF-16 text; save it as UTF-8`);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1)[0].split('\n').length;
    throw new UsageError(`${path}:${line}: not valid ${encoding.toUpperCase()} text; save the file as UTF-8`);
  }
}

export function readBytes(path: string, limit: number = MAX_TEXT_BYTES): Buffer {
  let bytes: Buffer;
  try {
    bytes = readBounded(path, limit);
  } catch (error) {
    throw new UsageError(fileProblem('read', path, error));
  }
  if (bytes.length > limit)
    throw new UsageError(`${path}: larger than ${limit / 2 ** 20} MiB; split it into several files`);
  return bytes;
}

/** The one way in for files that people type. */
export function readTextFile(path: string, limit: number = MAX_TEXT_BYTES): string {
  return decodeText(readBytes(path, limit), path);
}
