import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fileProblem, UserError } from '../../../base/errors.js';
import { type AddressRange, parseAddress } from '../../../base/net/address.js';
import type { StoreKind } from '../store.js';
import { type BatchFile, batchFiles } from './batches.js';

const END = /"(?:client|server)_ip":"([^"]+)"/g;

function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

/** The files in which rows wait for this kind of store, from any sensor. */
export async function waitingFiles(root: string, kind: StoreKind): Promise<BatchFile[]> {
  try {
    const folders = (await readdir(root)).filter((name) => name.startsWith(`${kind}-`));
    return (await Promise.all(folders.map((name) => batchFiles(join(root, name))))).flat();
  } catch (error) {
    if (isMissing(error)) return [];
    throw new UserError(fileProblem('read the spool in', root, error));
  }
}

/** Whether a row of the file has such an address at either end. One that cannot be read may have. */
export async function mayHold({ path }: BatchFile, { first, last }: AddressRange): Promise<boolean> {
  const file = createReadStream(path);
  const input: Readable = path.endsWith('.gz') ? pipeline(file, createGunzip(), () => {}) : file;
  try {
    for await (const line of createInterface({ input })) {
      for (const [, text] of line.matchAll(END)) {
        const address = parseAddress(text);
        if (address !== undefined && first <= address && address <= last) return true;
      }
    }
    return false;
  } catch {
    return true;
  } finally {
    input.destroy();
  }
}
