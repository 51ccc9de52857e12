import { FIELD_NAMES } from '../../records/fields.js';
import type { Column } from '../row.js';
import type { Query } from './query.js';

export const FLOW_COLUMNS: Column[] = [...FIELD_NAMES, 'sensor', 'host'];

/** The fields of an answer's rows, in order. */
export function columnsOf({ by, step, hasDirections }: Query): string[] {
  if (by === null) return FLOW_COLUMNS;
  const directions = hasDirections ? ['bytes_in', 'bytes_out'] : [];
  return [...(step === null ? [] : ['time']), ...by, 'flows', 'packets', 'bytes', ...directions];
}
