import { SECOND } from '../../../base/time/duration.js';
import { formatInZone } from '../../../base/time/zone.js';
import { isPersonal, rollUpFor, stretchFor } from '../roll-ups.js';
import { type Query, shownZone } from './query.js';

export function expiryOf(query: Query, flowsSince: number): string {
  return `flows before ${formatInZone(flowsSince, shownZone(query))} have expired`;
}

/** What an answer lacks because flows have expired and only their totals are kept. Nothing, if it is whole. */
export function lackOfExpired(query: Query, flowsSince: number | null): string | undefined {
  const [since, until] = [query.since ?? Number.NEGATIVE_INFINITY, query.until ?? Number.POSITIVE_INFINITY];
  if (flowsSince === null || since >= flowsSince) return undefined;
  const shown = (time: number): string => formatInZone(time, shownZone(query));
  const expired = expiryOf(query, flowsSince);
  const rollUp = rollUpFor(query);
  if (rollUp === undefined || isPersonal(rollUp))
    return `${expired}, and the totals that are kept have no single flows, no addresses and only some fields, so the answer has nothing before then`;
  const [period] = rollUp.periods;
  const coarse = `${expired}, and their totals are kept for each ${period / SECOND / 60} minutes`;
  const { from, to } = stretchFor(query, period);
  if (from >= Math.min(to, flowsSince))
    return `${coarse}, which this range or step does not fit, so the answer has nothing before then`;
  const gaps = [
    ...(since < from ? [`before ${shown(from)}`] : []),
    ...(to < Math.min(until, flowsSince) ? [`from ${shown(to)} to ${shown(Math.min(until, flowsSince))}`] : []),
  ];
  return gaps.length > 0 ? `${coarse}, so the answer has nothing ${gaps.join(' or ')}` : undefined;
}
