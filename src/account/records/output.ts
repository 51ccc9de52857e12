import { fileProblem, UserError } from '../../base/errors.js';
import { CSV_HEADER, csvRow } from './csv.js';
import type { FlowRecord } from './fields.js';
import { type LineSink, openSink } from './line-sink.js';

const RETRY_MS = 1000;
/** Records are queued in pieces of about this many characters. */
const PIECE_CHARS = 1 << 16;
/** A pipe takes one piece a write, so that a slow reader's progress shows. */
const PIECES_PER_FILE_WRITE = 64;

export interface RecordOutputOptions {
  /** A file, a named pipe, or `-` for standard output. */
  path: string;
  /** `auto`, the default, goes by the path's ending. */
  format?: 'auto' | 'jsonl' | 'csv';
  /** The daemon's way: add to the file, never wait for a reader, and try again after a failure. */
  isLive: boolean;
  /** How much may wait to be written. */
  bufferBytes: number;
  onError?(error: NodeJS.ErrnoException): void;
  /** The file has an earlier release's CSV header, and keeps it. `notice` says so to the user. */
  onEarlierColumns?(notice: string): void;
}

interface Piece {
  lines: Buffer;
  records: number;
}

/** Writes records as JSON Lines or CSV without ever blocking the thread. What it cannot write, it counts. */
export class RecordOutput {
  written = 0;
  dropped = 0;
  /** The latest failure. */
  error: NodeJS.ErrnoException | undefined;
  private readonly isCsv: boolean;
  private taken = 0;
  private sink: LineSink | undefined;
  private retryAt = 0;
  private piece = '';
  private pieceRecords = 0;
  private readonly queue: Piece[] = [];
  private queuedBytes = 0;
  /** The write that is under way. */
  private writing: Promise<void> | undefined;
  private wantsReopen = false;
  private noticedColumns: number | undefined;

  constructor(private readonly options: RecordOutputOptions) {
    const { format = 'auto', path } = options;
    this.isCsv = format === 'auto' ? /\.csv$/i.test(path) : format === 'csv';
    try {
      this.open();
    } catch (error) {
      const hasNoReaderYet = options.isLive && (error as NodeJS.ErrnoException).code === 'ENXIO';
      if (!hasNoReaderYet) throw new UserError(fileProblem('write', options.path, error));
    }
  }

  get isFull(): boolean {
    return this.queuedBytes >= this.options.bufferBytes;
  }

  /** Records that have been taken but not yet written or dropped. */
  get waiting(): number {
    return this.taken - this.written - this.dropped;
  }

  write(record: FlowRecord): void {
    this.taken++;
    this.piece += this.isCsv ? csvRow(record) : `${JSON.stringify(record)}\n`;
    this.pieceRecords++;
    if (this.piece.length >= PIECE_CHARS) this.queuePiece();
  }

  /** Sends what has been taken on its way. Called regularly, it also opens a failed output again. */
  flush(): void {
    if (this.sink === undefined && this.options.isLive && performance.now() >= this.retryAt) this.reopen();
    if (this.pieceRecords > 0) this.queuePiece();
  }

  /** Resolves when the buffer is no longer full. */
  async room(): Promise<void> {
    while (this.writing && this.isFull) await this.writing;
  }

  /** Resolves when every record is written or dropped. */
  async drain(): Promise<void> {
    this.flush();
    while (this.writing) await this.writing;
  }

  /** For log rotation. It takes effect between two writes, and a pipe that works is left alone. */
  reopen(): void {
    if (this.sink?.isPipe) return;
    this.wantsReopen = this.writing !== undefined;
    if (this.wantsReopen) return;
    this.close();
    try {
      this.open();
    } catch (error) {
      this.fail(error as NodeJS.ErrnoException);
    }
  }

  private open(): void {
    this.sink = openSink(this.options.path, this.options.isLive, this.isCsv ? CSV_HEADER : '');
    if (!this.isCsv) return;
    this.noticeColumns(this.sink);
    // An empty write brings out the header, even if no record ever follows.
    this.queue.push({ lines: Buffer.alloc(0), records: 0 });
    this.startWriting();
  }

  private noticeColumns({ columns }: LineSink): void {
    if (columns !== undefined && columns !== this.noticedColumns) {
      const missing = CSV_HEADER.trimEnd().split(',').slice(columns).join(', ');
      this.options.onEarlierColumns?.(
        `${this.options.path} keeps the ${columns} columns of an earlier release; rotate it to get ${missing} too`,
      );
    }
    this.noticedColumns = columns;
  }

  private queuePiece(): void {
    if (this.sink === undefined || (this.options.isLive && this.isFull)) this.dropped += this.pieceRecords;
    else {
      const lines = Buffer.from(this.piece);
      this.queue.push({ lines, records: this.pieceRecords });
      this.queuedBytes += lines.length;
      this.startWriting();
    }
    this.piece = '';
    this.pieceRecords = 0;
  }

  private startWriting(): void {
    if (this.writing || this.sink === undefined || this.queue.length === 0) return;
    this.writing = this.writeNext(this.sink).then(() => {
      this.writing = undefined;
      if (this.wantsReopen) this.reopen();
      this.startWriting();
    });
  }

  private async writeNext(sink: LineSink): Promise<void> {
    const pieces = this.queue.splice(0, sink.isPipe ? 1 : PIECES_PER_FILE_WRITE);
    const lines = pieces.length === 1 ? pieces[0].lines : Buffer.concat(pieces.map((piece) => piece.lines));
    const records = pieces.reduce((sum, piece) => sum + piece.records, 0);
    const failure = await sink.write(lines);
    const written = failure?.lines ?? records;
    this.queuedBytes -= lines.length;
    this.written += written;
    this.dropped += records - written;
    if (failure) this.fail(failure.error);
  }

  /** The file is closed, so that deleting it frees a full disk. */
  private fail(error: NodeJS.ErrnoException): void {
    this.close();
    for (const { records } of this.queue.splice(0)) this.dropped += records;
    this.queuedBytes = 0;
    this.retryAt = performance.now() + RETRY_MS;
    this.error = error;
    this.options.onError?.(error);
  }

  private close(): void {
    this.sink?.close();
    this.sink = undefined;
  }
}
