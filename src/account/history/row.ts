import { FIELD_NAMES, type FieldType, type FlowRecord, RECORD_FIELDS } from '../records/fields.js';

/** It rises when stored rows change their meaning. A new column at the end does not change it, and is null in older rows. */
export const HISTORY_FORMAT = 1;

/**
 * What a flow carried in one minute under one label. The counts and `end` are the row's, and `start` is the
 * flow's. Only a flow's last row has an `end_reason`, and it has no packets if the flow was silent since the row before.
 */
export interface HistoryRow extends FlowRecord {
  sensor: string;
  /** `FlowReport.host`. */
  host: string | null;
  /** The row's first packet, or `end` if it has none. */
  time: string;
  /** The `end` of the flow's row before this one, or null in its first. */
  previous_end: string | null;
  /** `Privacy.mark`. It is null in the rows of release fb912c7, which may or may not hold pseudonyms. */
  pseudonyms: string | null;
}

export type Column = Exclude<keyof HistoryRow, 'opening'>;

export const COLUMN_TYPES: Record<Column, FieldType> = {
  sensor: 'text',
  host: 'address',
  time: 'time',
  previous_end: 'time',
  ...(Object.fromEntries(FIELD_NAMES.map((name) => [name, RECORD_FIELDS[name].type])) as Record<
    keyof typeof RECORD_FIELDS,
    FieldType
  >),
  pseudonyms: 'text',
};

export const COLUMNS = Object.keys(COLUMN_TYPES) as Column[];
