import { Ring } from '../../base/memory/ring.js';
import { Note } from '../../packets/flow/notes.js';
import { FlowReport } from '../reports/flow-report.js';
import type { Naming } from '../reports/naming.js';
import { FIELD_NAMES, type FlowRecord, RECORD_FIELDS } from './fields.js';

const READERS = FIELD_NAMES.map((name) => RECORD_FIELDS[name].read);
/** Copying an object that has every key keeps V8 from turning each record into a slow dictionary. */
const BLANK: Record<string, unknown> = Object.fromEntries(FIELD_NAMES.map((name) => [name, null]));

export function recordOf(flow: FlowReport): FlowRecord {
  const record = { ...BLANK };
  for (let i = 0; i < READERS.length; i++) record[FIELD_NAMES[i]] = READERS[i](flow);
  if (flow.note(Note.Opening) !== null) record.opening = flow.note(Note.Opening);
  return record as FlowRecord;
}

/** Makes records of the flows that workers put in a ring. */
export class RecordReader {
  private readonly ring: Ring;
  private readonly report: FlowReport;

  constructor(memory: SharedArrayBuffer, naming: Naming) {
    this.ring = new Ring(memory);
    this.report = new FlowReport(this.ring, naming);
  }

  next(): FlowRecord | undefined {
    const message = this.ring.peek();
    if (message < 0) return undefined;
    const record = recordOf(this.report.open(message));
    this.ring.release(message);
    return record;
  }

  /** Shows `take` the reports that wait, `most` at most. Answers true when more may wait. */
  forEach(most: number, take: (flow: FlowReport) => void): boolean {
    for (let left = most; left > 0; left--) {
      const message = this.ring.peek();
      if (message < 0) return false;
      take(this.report.open(message));
      this.ring.release(message);
    }
    return true;
  }

  recover(deadThread: number): void {
    this.ring.recover(deadThread);
  }
}
