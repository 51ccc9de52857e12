import type { AddressRange } from '../../../base/net/address.js';
import type { Column } from '../row.js';

export type Value = string | number | boolean | null;
export type ResultRow = Record<string, Value>;

/** What a question may filter and group by. */
export type Dimension = Exclude<Column, 'time' | 'previous_end'>;

/** A question to a history. Times are Unix microseconds, and null leaves that side open. */
export interface Query {
  since: number | null;
  /** The first moment that is left out. */
  until: number | null;
  /** These two may fit either end. */
  address: AddressRange | null;
  port: number | null;
  /** Both must fit the same end. */
  isOneEnd: boolean;
  /** Each dimension must have one of its values. */
  where: [dimension: Dimension, values: Value[]][];
  /** Null asks for flows, and a list, even an empty one, for totals. */
  by: Dimension[] | null;
  /** Totals are given for each period of this many seconds, as `time`. */
  step: number | null;
  /** Totals also have `bytes_in` and `bytes_out`: what the flows' hosts received and sent. */
  hasDirections: boolean;
  /** Of flows. Totals come by `time`, and then largest first. */
  order: 'start' | 'bytes';
  limit: number | null;
}

export const ALL_FLOWS: Query = {
  since: null,
  until: null,
  address: null,
  port: null,
  isOneEnd: false,
  where: [],
  by: null,
  step: null,
  hasDirections: false,
  order: 'start',
  limit: null,
};
