import { FIELD_NAMES } from '../../records/fields.js';
import type { Query } from './query.js';

/** The fields of an answer's rows, in order. CSV needs them even when there is no row. */
export function columnsOf({ by, step, hasDirections }: Query): string[] {
  if (by === null) return [...FIELD_NAMES, 'sensor', 'host'];
  const directions = hasDirections ? ['bytes_in', 'bytes_out'] : [];
  return [...(step === null ? [] : ['time']), ...by, 'flows', 'packets', 'bytes', ...directions];
}
