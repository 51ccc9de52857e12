import { UsageError } from '../errors.js';
import { DAY, HOUR, MINUTE, parseDuration, SECOND } from './duration.js';
import { findSpelling, MONTHS, type Parts, type Spelling, spelledOut, unclearZone } from './spellings.js';
import { formatInZone, formatOffset, parseZone, timesAt, type Zone } from './zone.js';

// What a written time means. All times are Unix microseconds.

const FIRST_YEAR = 1970;
/** Later microseconds are no longer exact as numbers. */
const LAST_YEAR = 2200;
/** No zone is further behind UTC. */
const WESTMOST = 12 * HOUR;
const OFFSET_MINUTES = ['00', '30', '45'];
/** A time that is this far ahead of our clock has passed by someone else's. */
const CLOCK_ERROR = MINUTE;

export interface Stretch {
  from: number;
  /** The first moment that is left out. */
  to: number;
}

export interface Moment {
  /** `age` is `1h`, `ago` is `1h ago` or `now`, and `last` is `last 1h`. An `instant` has seconds. */
  kind: 'age' | 'ago' | 'last' | 'instant' | 'minute' | 'day' | 'range';
  /** What its digits cover, so that `14:00` is a minute. There are two in the hour that autumn repeats. */
  readings: Stretch[];
  /** The offset that the text gives, or that it gives none, or that it has no need of one. */
  zone: { offset: string } | 'unsaid' | 'needless';
  /** What the user must be told of how it was read. */
  notes: string[];
}

export interface TimeContext {
  now: number;
  /** For a time that names none. */
  zone: Zone;
  /** A time without a day or a year is the first after this. Without it, it is the latest that has passed. */
  after?: number;
  /** A range would be of no use, so `2026-09-21 03:00-05:00` has an offset. */
  isPoint?: boolean;
}

function fractionOf(digits = ''): number {
  return Number(digits.padEnd(6, '0').slice(0, 6));
}

function withoutCalendar(parts: Parts, now: number): Moment | undefined {
  const moment = (kind: Moment['kind'], from: number, to: number = from): Moment => {
    return { kind, readings: [{ from, to }], zone: 'needless', notes: [] };
  };
  const before = (duration: string): number => Math.max(0, now - SECOND * Math.round(parseDuration(duration) ?? 0));
  const { unix, subsecond, fraction = subsecond, lastUnit, last = lastUnit && `1 ${lastUnit}`, ago, age } = parts;
  if (unix) {
    const time = Number(unix) * SECOND + fractionOf(fraction);
    return moment('instant', time, fraction ? time : time + SECOND);
  }
  if (last) return moment('last', before(last), now);
  if (age) return moment('age', before(age));
  return ago || parts.now ? moment('ago', ago ? before(ago) : now) : undefined;
}

/** Since midnight, or NaN. */
function clockOf(parts: Parts, prefix: '' | 'end_', half: string | undefined = parts[`${prefix}half`]): number {
  const [hour, minute, second] = ['hour', 'minute', 'second'].map((name) => Number(parts[prefix + name] ?? 0));
  const isAfternoon = half?.toLowerCase() === 'p';
  const hours = half === undefined ? hour : (hour % 12) + (isAfternoon ? 12 : 0);
  const clock = hours * HOUR + minute * MINUTE + second * SECOND + fractionOf(parts[`${prefix}fraction`]);
  const lastHour = half !== undefined && !isAfternoon ? 12 : 23;
  return (hour <= lastHour && minute < 60 && second < 60) || (prefix === 'end_' && clock === DAY) ? clock : Number.NaN;
}

/** Decides whether the `-10:00` of `09:00-10:00` ends a range or is an offset. The note tells of the other reading. */
function settleDash({ parts, written }: Spelling, isPoint: boolean): [parts: Parts, note?: string] {
  const { dash, end_hour, end_minute, ...others } = parts;
  const isBare = !(parts.end_second ?? parts.end_half ?? parts.name ?? parts.offset);
  const end = clockOf(parts, 'end_');
  const couldBeOffset = end <= WESTMOST && OFFSET_MINUTES.includes(end_minute ?? '');
  if (!(isBare && /^ ?-$/.test(dash ?? '') && couldBeOffset)) {
    const isWrapped = /[-–]/.test(dash ?? '') && clocksOf(parts)[1] > DAY;
    return isWrapped ? [parts, `“${written}” is read as a range that ends on the next day`] : [parts];
  }
  const offset = `-${end_hour}:${end_minute}`;
  const isLater = end > clockOf(parts, '');
  const isStandard = parts.joint?.toLowerCase() === 't' || dash === ' -';
  if (parts.second !== undefined || (isStandard && !isLater)) return [{ ...others, offset }];
  if (isLater && !isStandard && !(isPoint && parts.year))
    return [parts, `“${written}” is read as a range; for an offset, write UTC${offset}`];
  return [{ ...others, offset }, `“${written}” is read as a time in UTC${offset}; for a range, write “to” between`];
}

function writtenZone({ name, offset }: Parts): Zone | undefined {
  const text = offset ?? name;
  if (text === undefined) return undefined;
  const zone = parseZone(text);
  if (zone === undefined || zone(0) < -WESTMOST) throw unclearZone(text);
  return zone;
}

/** The wall times of the midnights that the parts may mean, earliest first, around the wall time `near`. */
function midnightsOf({ lateYear, year = lateYear, month, day, word }: Parts, today: number, near: number): number[] {
  const midnight = (wall: number, days: number): number => DAY * (Math.floor(wall / DAY) + days);
  if (word !== undefined) return [midnight(today, word.toLowerCase() === 'today' ? 0 : -1)];
  if (month === undefined) return [-1, 0, 1].map((days) => midnight(near, days));
  const index = /^\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
  const thisYear = new Date(near / 1000).getUTCFullYear();
  return (
    (year === undefined ? [thisYear - 1, thisYear, thisYear + 1] : [Number(year)])
      .filter((each) => each >= FIRST_YEAR && each <= LAST_YEAR)
      .map((each) => 1000 * Date.UTC(each, index, Number(day)))
      // `Date` would take 30 February for a day in March.
      .filter((wall) => new Date(wall / 1000).getUTCMonth() === index)
  );
}

/** The start and the end of a range, since the midnight before its start. In `1:00-2:00 pm` and `1:00 pm-2:00`, both are after noon. */
function clocksOf(parts: Parts): number[] {
  if (parts.dash === undefined) return [clockOf(parts, '')];
  const end = clockOf(parts, 'end_');
  if (parts.half && !parts.end_half && Number(parts.end_hour) <= 12) {
    const start = clockOf(parts, '');
    const ends = [0, 1, 2].map((halves) => (end % (DAY / 2)) + halves * (DAY / 2));
    return [start, ends.find((each) => each > start) ?? Number.NaN];
  }
  const shared = clockOf(parts, '', parts.half ?? parts.end_half);
  const start = shared < end ? shared : clockOf(parts, '');
  return [start, end > start ? end : end + DAY];
}

function clockChangeNotes(wall: number, zone: Zone, written: string): string[] {
  const times = timesAt(wall, zone);
  const shown = times.map((time) => formatInZone(time, zone)).join(' and ');
  if (times.length > 1) return [`the clocks went back, so “${written}” means both ${shown}; add an offset to choose`];
  return times[0] + zone(times[0]) === wall ? [] : [`the clocks skipped “${written}”, so it is read as ${shown}`];
}

function stretchesOf(parts: Parts, [wall, end]: number[], zone: Zone): Pick<Moment, 'kind' | 'readings'> {
  const starts = timesAt(wall, zone);
  if (parts.hour === undefined)
    return { kind: 'day', readings: [{ from: starts[0], to: timesAt(wall + DAY, zone)[0] }] };
  if (end !== undefined) {
    const ends = timesAt(end, zone);
    if (starts.length === ends.length)
      return { kind: 'range', readings: starts.map((from, i) => ({ from, to: ends[i] })) };
    return { kind: 'range', readings: [{ from: starts[0], to: Math.max(...ends) }] };
  }
  const length = parts.second === undefined ? MINUTE : parts.fraction === undefined ? SECOND : 0;
  const kind = parts.second === undefined ? 'minute' : 'instant';
  return { kind, readings: starts.map((from) => ({ from, to: from + length })) };
}

function onCalendar(spelling: Spelling, { now, zone: usual, after, isPoint = false }: TimeContext): Moment {
  const { written } = spelling;
  const [parts, dashNote] = settleDash(spelling, isPoint);
  const own = writtenZone(parts);
  const zone = own ?? usual;
  const clocks = clocksOf(parts);
  const noSuchTime = new UsageError(`there is no such time as “${written}”`);
  if (clocks.some(Number.isNaN) || (parts.offset && !parts.hour && !parts.name)) throw noSuchTime;

  const near = after ?? now;
  const midnights = midnightsOf(parts, now + zone(now), near + zone(near));
  const timesOn = (midnight: number): number[] => timesAt(midnight + clocks[0], zone);
  const midnight =
    (after === undefined
      ? midnights.filter((each) => timesOn(each)[0] <= now + CLOCK_ERROR).at(-1)
      : midnights.find((each) => Math.max(...timesOn(each)) > after)) ?? midnights.at(0);
  if (midnight === undefined) throw noSuchTime;

  const walls = clocks.map((clock) => midnight + clock);
  const { kind, readings } = stretchesOf(parts, walls, zone);
  if (readings.some(({ from, to }) => to < from)) throw noSuchTime;
  const changes = kind === 'day' ? [] : walls.flatMap((wall) => clockChangeNotes(wall, zone, written));
  return {
    kind,
    readings: readings.map(({ from, to }) => ({ from: Math.max(0, from), to: Math.max(0, to) })),
    zone: own ? { offset: formatOffset(own(readings[0].from)) } : 'unsaid',
    notes: [...(dashNote ? [dashNote] : []), ...changes],
  };
}

/** Finds a time among other words, which are the `rest`. A `UsageError` says why one is unclear or impossible. */
export function findMoment(text: string, context: TimeContext): (Moment & { rest: string }) | undefined {
  const spelling = findSpelling(text);
  if (spelling === undefined) return undefined;
  return { ...(withoutCalendar(spelling.parts, context.now) ?? onCalendar(spelling, context)), rest: spelling.rest };
}

/** Reads a text that is a time and nothing else, but for the brackets or quotes of a log. */
export function parseMoment(text: string, context: TimeContext): Moment | undefined {
  const found = findMoment(spelledOut(text.trim()), context);
  if (found === undefined || !/^[ ,[\]()"]*(?:(?:at|on)[ ,]*)?$/i.test(found.rest)) return undefined;
  const [, offset] = / \d\d?:\d\d (\d\d:\d\d)$/.exec(text) ?? [];
  if (offset) found.notes.push(`“${text}” is read as a time in UTC+${offset}; for a range, write “to” between`);
  return found;
}
