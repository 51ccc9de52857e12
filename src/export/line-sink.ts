import { closeSync, constants, fstatSync, ftruncateSync, openSync, readSync, write } from 'node:fs';
import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';

export const NEWLINE = 0x0a;
const STANDARD_OUTPUT = 1;
const BUSY_RETRY_MS = 5;
const writeSome = promisify(write);

export interface Outcome {
  /** How many bytes went out. */
  bytes: number;
  error?: NodeJS.ErrnoException;
}

/** Where lines go. It takes one write at a time, and never blocks the thread. */
export interface LineSink {
  readonly isPipe: boolean;
  write(lines: Buffer): Promise<Outcome>;
  close(): void;
}

/** A descriptor for a standard stream. A terminal is opened afresh where possible, so that Ctrl-S blocks no write. */
export function standardStream(file: number): number {
  if (!isatty(file)) return file;
  try {
    return openSync(`/proc/self/fd/${file}`, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  } catch {
    return file;
  }
}

/** `-` is standard output. With `isLive`, a file is added to, and a named pipe without a reader throws ENXIO. */
export function openSink(path: string, isLive: boolean): LineSink {
  const mode = isLive ? constants.O_APPEND | constants.O_NONBLOCK : constants.O_TRUNC;
  const flags = constants.O_WRONLY | constants.O_CREAT | constants.O_NOCTTY | mode;
  const file = path === '-' ? standardStream(STANDARD_OUTPUT) : openSync(path, flags, 0o640);
  const status = fstatSync(file);
  if (status.isFIFO() || status.isSocket()) return new PipeSink(file);
  return new FileSink(file, path === '-' ? '/dev/stdout' : path, path !== '-' && status.isFile());
}

class PipeSink implements LineSink {
  readonly isPipe = true;
  private readonly socket: Socket;

  constructor(file: number) {
    // Each write reports its own error.
    this.socket = new Socket({ fd: file, readable: false, writable: true }).on('error', () => {});
  }

  write(lines: Buffer): Promise<Outcome> {
    return new Promise((resolve) => {
      this.socket.write(lines, (error) => resolve(error ? { bytes: 0, error } : { bytes: lines.length }));
    });
  }

  close(): void {
    this.socket.destroy();
  }
}

class FileSink implements LineSink {
  readonly isPipe = false;
  /** A crash or a failed write left half a line, which must be ended before the next. */
  private isTorn: boolean;

  constructor(
    private readonly file: number,
    path: string,
    private readonly mayTruncate: boolean,
  ) {
    this.isTorn = endsMidLine(path, fstatSync(file).size);
  }

  async write(lines: Buffer): Promise<Outcome> {
    if (this.isTorn) {
      const ending = await this.writeAll(Buffer.of(NEWLINE));
      if (ending.error) return ending;
      this.isTorn = false;
    }
    const outcome = await this.writeAll(lines);
    if (outcome.error) this.takeBack(outcome.bytes - lines.subarray(0, outcome.bytes).lastIndexOf(NEWLINE) - 1);
    return outcome;
  }

  close(): void {
    if (this.file === STANDARD_OUTPUT) return;
    try {
      closeSync(this.file);
    } catch {
      // A network file system may repeat here the error that a write has reported.
    }
  }

  private async writeAll(data: Buffer): Promise<Outcome> {
    let bytes = 0;
    while (bytes < data.length) {
      try {
        bytes += (await writeSome(this.file, data, bytes, data.length - bytes, null)).bytesWritten;
      } catch (caught) {
        const error = caught as NodeJS.ErrnoException;
        if (error.code !== 'EAGAIN') return { bytes, error };
        await sleep(BUSY_RETRY_MS);
      }
    }
    return { bytes };
  }

  /** Removes the start of a line whose end did not fit. */
  private takeBack(bytes: number): void {
    if (bytes === 0 || !this.mayTruncate) return;
    try {
      ftruncateSync(this.file, Math.max(0, fstatSync(this.file).size - bytes));
    } catch {
      // The half line stays, and is ended when the file is next opened.
    }
  }
}

/** A file that cannot be read is taken to, since an empty line does less harm than two glued together. */
function endsMidLine(path: string, size: number): boolean {
  if (size === 0) return false;
  const last = Buffer.alloc(1);
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    readSync(file, last, 0, 1, size - 1);
    return last[0] !== NEWLINE;
  } catch {
    return true;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
