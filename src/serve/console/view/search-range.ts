import { SECOND } from '../../../base/time/duration.js';
import type { Moment } from '../../../base/time/moment.js';
import { MAX_SECONDS, NOW, type Range } from './view.js';

// How much the page shows around a time that was typed.

/** Two machines' clocks, and a notice's rounding, may be this far apart. */
const SLACK_SECONDS = 60;
/** "At 14:00" means about then. */
const ABOUT_SECONDS = 900;

const wholeSeconds = (time: number): number => 1000 * Math.floor(time / SECOND);

/** `isExact` says that one connection is sought, so that a time to the minute means that minute. */
export function rangeAround({ kind, readings }: Moment, now: number, isExact: boolean): Range {
  const [first, last] = [readings[0], readings[readings.length - 1]];
  const at = wholeSeconds(first.from);
  const age = Math.min(MAX_SECONDS, Math.round((1000 * now - first.from) / SECOND));
  if (kind === 'age' || kind === 'last') return { kind: 'last', seconds: Math.max(1, age) };
  if (kind === 'ago')
    return age === 0 ? NOW : { kind: 'moment', at, withinSeconds: Math.max(SLACK_SECONDS, Math.round(age / 4)) };
  if (kind === 'day' || kind === 'range')
    return { kind: 'span', since: at, until: Math.max(at + 1000, wholeSeconds(last.to)) };
  const withinSeconds = kind === 'instant' ? SLACK_SECONDS : isExact ? 2 * SLACK_SECONDS : ABOUT_SECONDS;
  if (first === last) return { kind: 'moment', at, withinSeconds };
  // A page has one range, so it takes in both readings of a repeated time.
  return { kind: 'span', since: at - 1000 * withinSeconds, until: wholeSeconds(last.from) + 1000 * withinSeconds };
}
