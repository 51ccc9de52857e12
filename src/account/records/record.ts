import { Note } from '../../packets/flow/notes.js';
import { Span } from '../../packets/report/layout.js';
import type { FlowReport } from '../reports/flow-report.js';
import { FIELD_NAMES, type FlowRecord, RECORD_FIELDS } from './fields.js';

const READERS = FIELD_NAMES.map((name) => RECORD_FIELDS[name].read);
/** Copying an object that has every key keeps V8 from turning each record into a slow dictionary. */
const BLANK: Record<string, unknown> = Object.fromEntries(FIELD_NAMES.map((name) => [name, null]));

/** A record's fields, with the counts and times of one span of the report. */
export function recordOf(flow: FlowReport, span: Span = Span.Record): FlowRecord {
  const record = { ...BLANK };
  for (let i = 0; i < READERS.length; i++) record[FIELD_NAMES[i]] = READERS[i](flow, span);
  if (flow.note(Note.Opening) !== '') record.opening = flow.note(Note.Opening);
  return record as FlowRecord;
}
