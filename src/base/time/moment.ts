// Times as people type them. All results are Unix microseconds.

export const SECOND = 1e6;
const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, min: 60, h: 3600, d: 86400, w: 604800 };
const DAYS_BACK: Record<string, number> = { today: 0, yesterday: 1 };
const FIRST_YEAR = 1970;
/** Later microseconds are no longer exact as numbers. */
const LAST_YEAR = 2200;

const DAY = /(?:(?<year>\d{4})-?(?<month>\d\d)-?(?<day>\d\d)|(?<word>today|yesterday))/;
const CLOCK = /(?<hour>[01]?\d|2[0-3]):?(?<minute>[0-5]\d)(?::?(?<second>[0-5]\d)(?:[.,](?<fraction>\d+))?)?/;
/** A space may stand for the plus sign, which is what a URL makes of it. */
const ZONE = / ?(?<utc>z|utc|gmt)?(?:(?<sign>[ +-])(?<zoneHour>[01]\d|2[0-3])(?::?(?<zoneMinute>[0-5]\d))?)?/;
const TIME = new RegExp(`^${DAY.source}(?:(?:t| +)${CLOCK.source}${ZONE.source})?$`);

/** A time, with the stretch that it may mean, since "14:00" is less exact than "14:00:07". */
export interface Moment {
  time: number;
  from: number;
  /** The first moment that it does not mean. */
  to: number;
}

/** The seconds in `90s`, `5m`, `1.5h`, `7d` or `2w`. */
export function parseDuration(text: string): number | undefined {
  const [, digits, unit] = /^(\d+(?:\.\d+)?) ?(s|m|min|h|d|w)$/.exec(text.toLowerCase()) ?? [];
  return digits === undefined ? undefined : Math.round(Number(digits) * UNIT_SECONDS[unit]);
}

/** Two clocks seldom agree to the second, so there is one of slack on either side. */
function withSlack(time: number, length: number): Moment {
  return { time, from: Math.max(0, time - SECOND), to: time + length + SECOND };
}

function calendarMoment(text: string, now: number): Moment | undefined {
  const parts = TIME.exec(text)?.groups;
  if (parts === undefined) return undefined;
  const part = (name: string): number => Number(parts[name] ?? 0);
  const today = new Date(now / 1000);
  const [year, month, day] =
    parts.word === undefined
      ? [part('year'), part('month') - 1, part('day')]
      : [today.getFullYear(), today.getMonth(), today.getDate() - DAYS_BACK[parts.word]];
  // `Date` would take 30 February for a day in March.
  if (parts.word === undefined && new Date(Date.UTC(year, month, day)).getUTCMonth() !== month) return undefined;
  if (year < FIRST_YEAR || year > LAST_YEAR) return undefined;

  const clock = [part('hour'), part('minute'), part('second')] as const;
  const offsetMs = (parts.sign === '-' ? -1 : 1) * (60 * part('zoneHour') + part('zoneMinute')) * 60_000;
  const isLocal = parts.utc === undefined && parts.sign === undefined;
  const ms = isLocal ? new Date(year, month, day, ...clock).getTime() : Date.UTC(year, month, day, ...clock) - offsetMs;
  const time = Math.max(0, ms * 1000 + Number((parts.fraction ?? '').padEnd(6, '0').slice(0, 6)));
  if (parts.second !== undefined) return withSlack(time, parts.fraction === undefined ? SECOND : 0);
  const to = parts.hour === undefined ? new Date(year, month, day + 1).getTime() * 1000 : time + 60 * SECOND;
  return { time, from: time, to };
}

/** Reads ISO 8601, which is local time unless it names a zone, `yesterday 14:00`, an age such as `1h`, or `now`. */
export function parseMoment(text: string, now: number): Moment | undefined {
  const lower = text.toLowerCase();
  const age = lower === 'now' ? 0 : parseDuration(lower);
  return age === undefined ? calendarMoment(lower, now) : withSlack(Math.max(0, now - age * SECOND), 0);
}
