import type { Stretch } from '../../../base/time/moment.js';
import type { TimeRange } from '../query/query.js';
import { anyOf, type Dialect } from '../query/sql.js';

// Sets of times, as lists of stretches that do not overlap.

export function stretchOf([from, to]: TimeRange): Stretch {
  return { from: from ?? Number.NEGATIVE_INFINITY, to: to ?? Number.POSITIVE_INFINITY };
}

const isSome = ({ from, to }: Stretch): boolean => from < to;

export function common(some: Stretch[], others: Stretch[]): Stretch[] {
  return some
    .flatMap((one) => others.map(({ from, to }) => ({ from: Math.max(one.from, from), to: Math.min(one.to, to) })))
    .filter(isSome);
}

export function without(some: Stretch[], holes: Stretch[]): Stretch[] {
  const around = ({ from, to }: Stretch): Stretch[] => [stretchOf([null, from]), stretchOf([to, null])];
  return holes.filter(isSome).reduce((left, hole) => common(left, around(hole)), some);
}

/** From the start of the period in which it begins. */
export function widened({ from, to }: Stretch, period: number): Stretch {
  return { from: period * Math.floor(from / period), to };
}

/** The periods of this length that begin at these times, with neighbours joined. */
export function runsOf(starts: number[], length: number): Stretch[] {
  const runs: Stretch[] = [];
  for (const from of [...starts].sort((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.to === from) last.to += length;
    else runs.push({ from, to: from + length });
  }
  return runs;
}

export function isDuring(time: string, stretches: Stretch[], dialect: Dialect): string {
  return anyOf(
    stretches.map(
      ({ from, to }) => `${time} >= ${dialect.bind(from, 'time')} AND ${time} < ${dialect.bind(to, 'time')}`,
    ),
  );
}
