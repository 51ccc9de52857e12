import { DIRECTION_NAMES } from '../reports/direction.js';

/** The counters of one row of traffic. */
export interface Tally {
  flows: number;
  elephants: number;
  /** In the order of DIRECTION_NAMES. */
  packets: number[];
  bytes: number[];
}

export function emptyTally(): Tally {
  return { flows: 0, elephants: 0, packets: [0, 0, 0, 0], bytes: [0, 0, 0, 0] };
}

export function addTally<Sum extends Tally>(sum: Sum, part: Tally): Sum {
  sum.flows += part.flows;
  sum.elephants += part.elephants;
  for (let direction = 0; direction < DIRECTION_NAMES.length; direction++) {
    sum.packets[direction] += part.packets[direction];
    sum.bytes[direction] += part.bytes[direction];
  }
  return sum;
}

export function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function isUsed({ packets }: Tally): boolean {
  return sumOf(packets) > 0;
}
