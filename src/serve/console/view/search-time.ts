import { parseMoment, SECOND } from '../../../base/time/moment.js';
import { MAX_SECONDS, type Range, type Zone } from './view.js';

// Finds a time in text, as people type it and as mail, web servers and syslog write it.

export interface FoundTime {
  range: Range;
  /** The text without it. */
  rest: string;
  /** What the text says of its zone: an offset such as `+01:00`, nothing, or that it has no need of one. */
  zone: { offset: string } | 'unsaid' | 'needless';
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86400, w: 604800 };
/** Only names with one meaning. CST, IST and BST each have several. */
const ZONE_HOURS = new Map(
  Object.entries({
    ...{ z: 0, utc: 0, gmt: 0, wet: 0, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3 },
    ...{ jst: 9, kst: 9, aest: 10, aedt: 11, est: -5, edt: -4, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  }),
);
/** Two machines' clocks, and a notice's rounding, may be this far apart. */
const SLACK_SECONDS = 60;
/** "At 14:00" and "an hour ago" mean about then. */
const ABOUT_SECONDS = 900;
const DAY_MS = 86400_000;

/** Neither end may lie inside an address or a name. */
function token(source: string): RegExp {
  return new RegExp(String.raw`(?<![\w.-]|\d:)(?:${source})(?![\w-]|[.:]\w)`, 'i');
}

const AMOUNT = String.raw`(?<amount>\d+(?:\.\d+)?|an? ) ?(?<unit>s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?|w(?:eeks?)?)`;
const AGO = token(`${AMOUNT} ago`);
const LAST = token(`(?:(?:last|past) )?${AMOUNT}|(?:last|past) (?<whole>minute|hour|day|week)`);
const EPOCH = token(String.raw`(?<seconds>1\d{9})(?:\d{3}|\.\d+)?`);
const MONTH = `(?<month>${MONTHS.join('|')})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?`;
const WEEKDAY = '(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?,? )?';
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?(?: ?(?<half>[ap]m))?`;
const ZONE_NAME = [...ZONE_HOURS.keys()].join('|');
const ZONE = String.raw`(?: ?\(?(?<name>${ZONE_NAME})\)?)?(?: ?(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>\d\d))?)?`;
const TIME_OF_DAY = String.raw`${CLOCK}${ZONE}(?: (?<lateYear>20\d\d))?`;
const DATES = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})`,
  String.raw`${WEEKDAY}(?<day>\d\d?)[ /-]${MONTH}(?:[ /-](?<year>\d{4}))?`,
  String.raw`${WEEKDAY}${MONTH} (?<day>\d\d?)(?:,? (?<year>\d{4}))?`,
  '(?<word>today|yesterday)',
].map((date) => token(`${date}(?:(?:t|:|,? (?:at )?)${TIME_OF_DAY})?`));
const CLOCK_ALONE = token(TIME_OF_DAY);
/** What looks like a zone, just after a time that had none that is known. */
const UNCLEAR_ZONE = /^ \(?([A-Z]{2,4}T(?![\w=:])|[A-Z][a-z]+\/[A-Z]\w+)/;
const UNCLEAR_DATE = token(String.raw`\d\d?[/-]\d\d?[/-]\d{2,4}`);

type Parts = Record<string, string | undefined>;

const twoDigits = (value: string | number): string => String(value).padStart(2, '0');

function secondsOf({ amount = '', unit, whole }: Parts): number {
  const count = /^\d/.test(amount) ? Number(amount) : 1;
  return Math.min(MAX_SECONDS, Math.max(1, Math.round(count * UNIT_SECONDS[(unit ?? whole ?? 's')[0].toLowerCase()])));
}

function offsetOf({ name, sign, hours = '0', minutes = '00' }: Parts): string | undefined {
  if (sign !== undefined) return `${sign}${twoDigits(hours)}:${minutes}`;
  const known = ZONE_HOURS.get(name?.toLowerCase() ?? '');
  if (known === undefined) return undefined;
  return `${known < 0 ? '-' : '+'}${twoDigits(Math.abs(known))}:00`;
}

function clockOf({ hour = '0', minute = '00', second = '00', half }: Parts): string {
  const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0);
  return `${twoDigits(hours)}:${minute}:${second}`;
}

/** The dates that the parts may mean, latest first. */
function datesOf({ year, lateYear, month, day, word }: Parts, offset: string, now: number): string[] {
  const shift = offset === '' ? -60_000 * new Date(now).getTimezoneOffset() : -Date.parse(`1970-01-01T00:00${offset}`);
  const daysAgo = (days: number): string => new Date(now + shift - days * DAY_MS).toISOString().slice(0, 10);
  if (Number.isNaN(shift)) return [];
  if (word !== undefined) return [daysAgo(word.toLowerCase() === 'today' ? 0 : 1)];
  if (month === undefined || day === undefined) return [daysAgo(0), daysAgo(1)];
  const thisYear = Number(daysAgo(0).slice(0, 4));
  const years = (year ?? lateYear) ? [year ?? lateYear] : [thisYear, thisYear - 1];
  return years.map(
    (each) => `${each}-${twoDigits(MONTHS.indexOf(month.toLowerCase()) + 1 || month)}-${twoDigits(day)}`,
  );
}

function calendarRange(text: string, parts: Parts, offset: string, now: number, isExact: boolean): Range {
  const times = datesOf(parts, offset, now).flatMap((date) => {
    const moment = parseMoment(`${date} ${clockOf(parts)}${offset}`, 1000 * now);
    return moment === undefined ? [] : 1000 * Math.floor(moment.time / SECOND);
  });
  const at = times.find((time) => time <= now + 1000 * SLACK_SECONDS) ?? times.at(0);
  if (at === undefined) throw new Error(`There is no such time as “${text}”.`);
  if (parts.hour === undefined) {
    const until = offset === '' ? new Date(at).setHours(24) : at + DAY_MS;
    return { kind: 'span', since: at, until };
  }
  if (parts.second !== undefined) return { kind: 'moment', at, withinSeconds: SLACK_SECONDS };
  return { kind: 'moment', at, withinSeconds: isExact ? 2 * SLACK_SECONDS : ABOUT_SECONDS };
}

function relativeRange(pattern: RegExp, parts: Parts, now: number): Range {
  if (pattern === EPOCH) return { kind: 'moment', at: 1000 * Number(parts.seconds), withinSeconds: SLACK_SECONDS };
  const seconds = secondsOf(parts);
  if (pattern === LAST) return { kind: 'last', seconds };
  const withinSeconds = Math.max(SLACK_SECONDS, Math.round(seconds / 4));
  return { kind: 'moment', at: 1000 * (Math.floor(now / 1000) - seconds), withinSeconds };
}

/**
 * `isExact` says that one connection is sought, so that a time to the minute means that minute. It throws where a guess
 * could point at the wrong person.
 */
export function findTime(text: string, zone: Zone, now: number, isExact: boolean): FoundTime | undefined {
  const unclear = UNCLEAR_DATE.exec(text);
  if (unclear) throw new Error(`“${unclear[0]}” could be day or month first. Write it as year-month-day.`);
  const date = DATES.map((pattern) => pattern.exec(text)).find((match) => match !== null);
  const clock = date?.groups?.hour === undefined ? CLOCK_ALONE.exec(text) : null;
  const matches = [date, clock].filter((match) => !!match);
  if (matches.length > 0) {
    const parts: Parts = { ...date?.groups, ...clock?.groups };
    const offset = offsetOf(parts);
    const { index, 0: last } = matches[matches.length - 1];
    const name = offset === undefined && UNCLEAR_ZONE.exec(text.slice(index + last.length))?.[1];
    if (name) throw new Error(`The zone “${name}” is not clear. Write its offset, such as +01:00.`);
    const written = matches.map(([found]) => found);
    return {
      range: calendarRange(written.join(' '), parts, offset ?? (zone === 'utc' ? '+00:00' : ''), now, isExact),
      rest: written.reduce((rest, found) => rest.replace(found, ' '), text),
      zone: offset === undefined ? 'unsaid' : { offset },
    };
  }
  const pattern = [AGO, EPOCH, LAST].find((each) => each.test(text));
  const parts = pattern?.exec(text)?.groups;
  if (pattern === undefined || parts === undefined) return undefined;
  return { range: relativeRange(pattern, parts, now), rest: text.replace(pattern, ' '), zone: 'needless' };
}
