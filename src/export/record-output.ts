import { constants, createWriteStream, fstatSync, openSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { fileProblem, UserError } from '../errors.js';
import type { FlowRecord } from './record.js';

const STANDARD_OUTPUT = 1;
const RETRY_MS = 1000;
/** Records are written in pieces of about this many characters. */
const PIECE_CHARS = 1 << 16;

export interface RecordOutputOptions {
  /** A file, a named pipe, or `-` for standard output. */
  path: string;
  /** The daemon's way: add to the file, never wait for a reader, and try again after a failure. */
  isLive: boolean;
  /** How much may wait to be written. */
  bufferBytes: number;
  onError(error: NodeJS.ErrnoException): void;
}

/** Writes records as JSON Lines without ever blocking the thread. What it cannot write, it counts. */
export class RecordOutput {
  written = 0;
  dropped = 0;
  private stream: Writable | undefined;
  private retryAt = 0;
  private piece = '';
  private pieceRecords = 0;
  private inFlight = 0;
  /** A write failed, and may have left half a line. */
  private isTorn = false;

  constructor(private readonly options: RecordOutputOptions) {
    try {
      this.open();
    } catch (error) {
      const hasNoReaderYet = options.isLive && (error as NodeJS.ErrnoException).code === 'ENXIO';
      if (!hasNoReaderYet) throw new UserError(fileProblem('write', options.path, error));
    }
  }

  get isFull(): boolean {
    return (this.stream?.writableLength ?? 0) >= this.options.bufferBytes;
  }

  /** Records that have been taken but not yet written or dropped. */
  get waiting(): number {
    return this.inFlight + this.pieceRecords;
  }

  write(record: FlowRecord): void {
    this.piece += `${JSON.stringify(record)}\n`;
    this.pieceRecords++;
    if (this.piece.length >= PIECE_CHARS) this.flush();
  }

  flush(): void {
    const { piece, pieceRecords: records } = this;
    if (records === 0) return;
    this.piece = '';
    this.pieceRecords = 0;
    if (this.stream === undefined && this.options.isLive && Date.now() >= this.retryAt) this.reopen();
    if (this.stream === undefined || (this.options.isLive && this.isFull)) {
      this.dropped += records;
      return;
    }
    this.inFlight += records;
    this.stream.write(this.isTorn ? `\n${piece}` : piece, (error) => {
      this.inFlight -= records;
      if (error) this.dropped += records;
      else this.written += records;
    });
    this.isTorn = false;
  }

  /** For log rotation. Standard output cannot be opened again, and a pipe that works is left alone. */
  reopen(): void {
    if (this.options.path === '-' || this.stream instanceof Socket) return;
    this.stream?.end();
    this.stream = undefined;
    try {
      this.open();
    } catch (error) {
      this.fail(error as NodeJS.ErrnoException);
    }
  }

  private open(): void {
    const { path, isLive } = this.options;
    const mode = isLive ? constants.O_APPEND | constants.O_NONBLOCK : constants.O_TRUNC;
    const file = path === '-' ? STANDARD_OUTPUT : openSync(path, constants.O_WRONLY | constants.O_CREAT | mode, 0o640);
    const status = fstatSync(file);
    const isPipe = status.isFIFO() || status.isSocket();
    const stream: Writable = isPipe
      ? new Socket({ fd: file, readable: false, writable: true })
      : createWriteStream('', { fd: file, autoClose: path !== '-' });
    stream.on('error', (error) => {
      if (this.stream !== stream) return;
      this.stream = undefined;
      this.isTorn = !isPipe;
      this.fail(error);
    });
    this.isTorn &&= status.size > 0;
    this.stream = stream;
  }

  private fail(error: NodeJS.ErrnoException): void {
    this.retryAt = Date.now() + RETRY_MS;
    this.options.onError(error);
  }
}
