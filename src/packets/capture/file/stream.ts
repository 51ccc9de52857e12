import { constants, createReadStream, openSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { fileProblem, messageOf } from '../../../base/errors.js';
import { isGzip, MAGIC_BYTES } from './format.js';
import { gunzip } from './gunzip.js';
import type { FileProblem } from './input.js';
import type { PlannedFile } from './inspect.js';
import type { RelayOutput } from './relay.js';

const READ_BYTES = 1024 * 1024;
/** How soon a silent pipe is let go once the worker no longer wants it. */
const WATCH_MS = 20;

function open({ kind, path }: PlannedFile): Readable {
  if (kind === 'stdin') return process.stdin;
  if (kind !== 'fifo') return createReadStream(path, { highWaterMark: READ_BYTES });
  // A blocking open or read of a silent FIFO cannot be cancelled, and would keep the process from exiting.
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

async function* counted(stream: Readable, advance: (bytes: number) => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of stream) {
    advance(chunk.length);
    yield chunk;
  }
}

/** The same bytes, inflated if they turn out to be gzip. */
async function* unpacked(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  let head = Buffer.alloc(0);
  while (head.length < MAGIC_BYTES) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* chunks;
  }
  yield* isGzip(head) ? gunzip(whole()) : whole();
}

function problemOf(name: string, error: unknown): FileProblem {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'Z_BUF_ERROR') {
    return { fatal: false, message: `${name} is cut short in its gzip data; the packets before the cut were read` };
  }
  if (!code?.startsWith('Z_')) return { fatal: true, message: fileProblem('read', name, error) };
  return { fatal: true, message: `${name} has damaged gzip data (${messageOf(error)}); copy or capture it again` };
}

/** Reads a stream once and relays it. A failure travels the same way, so that the worker reports it in its place. */
export async function relayStream(
  file: PlannedFile,
  output: RelayOutput,
  advance: (bytes: number) => void,
): Promise<void> {
  let stream: Readable | undefined;
  const watch = setInterval(() => output.wanted || stream?.destroy(), WATCH_MS);
  try {
    stream = open(file);
    for await (const chunk of unpacked(counted(stream, advance))) {
      if (!output.wanted) return;
      await output.write(chunk);
    }
    await output.end();
  } catch (error) {
    await output.end(problemOf(file.name, error));
  } finally {
    clearInterval(watch);
    stream?.destroy();
  }
}
