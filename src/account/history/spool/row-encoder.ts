import { TimeFormat } from '../../../base/time/format.js';
import { Ledger, Span } from '../../../packets/report/layout.js';
import { FIELD_NAMES, RECORD_FIELDS } from '../../records/fields.js';
import type { FlowReport } from '../../reports/flow-report.js';
import type { Value } from '../query/query.js';
import type { Column } from '../row.js';

const CHUNK_BYTES = 2 ** 18;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SPACE = 0x20;
const LAST_ASCII = 0x7f;

interface Member {
  /** What stands between the value before and this one. */
  lead: Buffer;
  read(flow: FlowReport, span: Span): Value;
}

function member(column: Column, read: Member['read']): Member {
  return { lead: Buffer.from(`,"${column}":`), read };
}

const [times, previousEnds] = [new TimeFormat(), new TimeFormat()];

function previousEndOf(flow: FlowReport): string | null {
  const time = flow.ledger(Ledger.PreviousEnd);
  return time < 0 ? null : previousEnds.format(time);
}

const MEMBERS: Member[] = [
  member('host', (flow) => flow.host()),
  member('time', (flow) => times.format(flow.first(Span.Row))),
  member('previous_end', previousEndOf),
  ...FIELD_NAMES.map((name) => member(name, RECORD_FIELDS[name].read)),
  member('pseudonyms', (flow) => flow.naming.privacy.mark),
];

/** Whole lines. */
export interface EncodedRows {
  chunks: Buffer[];
  rows: number;
}

/**
 * Turns reports into the spool's JSON Lines, and leaves out what is null. It writes bytes, because making an object and
 * then a text of each row takes twice as long.
 */
export class RowEncoder {
  private readonly opening: Buffer;
  private waiting: EncodedRows = { chunks: [], rows: 0 };
  private chunk: Buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  private length = 0;

  constructor(sensor: string) {
    this.opening = Buffer.from(`{"sensor":${JSON.stringify(sensor)}`);
  }

  add(flow: FlowReport): void {
    this.putBytes(this.opening);
    for (const { lead, read } of MEMBERS) {
      const value = read(flow, Span.Row);
      if (value === null) continue;
      this.putBytes(lead);
      if (typeof value === 'string') this.putText(value);
      else this.putAscii(`${value}`);
    }
    this.putAscii('}\n');
    this.waiting.rows++;
  }

  /** The rows since the last call. */
  take(): EncodedRows {
    const { waiting } = this;
    this.closeChunk();
    this.waiting = { chunks: [], rows: 0 };
    return waiting;
  }

  private putText(text: string): void {
    const chunk = this.withRoom(text.length + 2);
    let at = this.length;
    chunk[at++] = QUOTE;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < SPACE || code > LAST_ASCII || code === QUOTE || code === BACKSLASH) {
        this.putBytes(Buffer.from(JSON.stringify(text)));
        return;
      }
      chunk[at++] = code;
    }
    chunk[at++] = QUOTE;
    this.length = at;
  }

  private putAscii(text: string): void {
    const chunk = this.withRoom(text.length);
    const at = this.length;
    for (let i = 0; i < text.length; i++) chunk[at + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  private putBytes(bytes: Buffer): void {
    this.withRoom(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  private withRoom(bytes: number): Buffer {
    if (this.length + bytes <= this.chunk.length) return this.chunk;
    this.closeChunk();
    this.chunk = Buffer.allocUnsafe(Math.max(bytes, CHUNK_BYTES));
    return this.chunk;
  }

  private closeChunk(): void {
    if (this.length === 0) return;
    this.waiting.chunks.push(this.chunk.subarray(0, this.length));
    this.chunk = this.chunk.subarray(this.length);
    this.length = 0;
  }
}
