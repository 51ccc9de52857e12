import { DAY, SECOND } from './duration.js';
import type { Zone } from './zone.js';

// The periods of a time series, cut by a zone's clocks and counted from 1970. A day runs from midnight to midnight,
// however long that is, and the hour that autumn repeats is two hours.

/** No zone changes its clocks and changes them back within this. */
const PROBE = 6 * DAY;

/**
 * Holds for the times before `until` that no earlier rule takes. Either they are all in the period that begins at
 * `start`, or their periods are regular, on clocks that are `offset` ahead of UTC.
 */
export type PeriodRule = { until: number; start: number } | { until: number; offset: number };

/** The first whole second after `from` at which the clocks change, or infinity if they do not before `to`. */
function nextChange(zone: Zone, from: number, to: number): number {
  const offset = zone(from);
  let [low, high] = [from, from];
  while (zone(high) === offset) {
    if (high >= to) return Number.POSITIVE_INFINITY;
    [low, high] = [high, high + PROBE];
  }
  while (high - low > SECOND) {
    const middle = low + SECOND * Math.floor((high - low) / SECOND / 2);
    if (zone(middle) === offset) low = middle;
    else high = middle;
  }
  return high;
}

/** The start of the period that holds `time`. */
export function periodOf(time: number, length: number, rules: PeriodRule[]): number {
  const rule = rules.find(({ until }) => time < until) as PeriodRule;
  return 'start' in rule ? rule.start : length * Math.floor((time + rule.offset) / length) - rule.offset;
}

/** The rules for periods of `length`, which are exact from `from` to `to`. The last has no end. */
export function periodRules(zone: Zone, length: number, from: number, to: number): PeriodRule[] {
  const first = SECOND * Math.floor((from - length - DAY) / SECOND);
  let change = nextChange(zone, first, to);
  const rules: PeriodRule[] = [{ until: change, offset: zone(first) }];
  while (Number.isFinite(change)) {
    const [before, offset] = [change - SECOND, zone(change)];
    const index = Math.floor((change + offset) / length);
    const isCutAgain = length < DAY && (change + offset) % length === 0;
    const goesOn = index === Math.floor((before + zone(before)) / length) && !isCutAgain;
    const start = goesOn ? periodOf(before, length, rules) : change;
    change = nextChange(zone, change, to);
    rules.push({ until: Math.min(change, (index + 1) * length - offset), start }, { until: change, offset });
  }
  return rules;
}
