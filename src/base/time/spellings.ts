import { UsageError } from '../errors.js';
import { DURATION } from './duration.js';
import { ZONE_HOURS } from './zone.js';

// How people, mail, web servers and syslog write a time. `moment.ts` says what the parts mean.

/** The patterns' named groups that matched. */
export type Parts = Record<string, string | undefined>;

export interface Spelling {
  parts: Parts;
  written: string;
  /** The text without it. */
  rest: string;
}

export const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** Neither end may lie inside an address or a name. */
function token(source: string): RegExp {
  return new RegExp(String.raw`(?<![\w.-]|\d:)(?:${source})(?![\w-]|[.:]\w)`, 'i');
}

function clock(prefix: string): string {
  const [hour, minute, second, fraction, half] = ['hour', 'minute', 'second', 'fraction', 'half'].map(
    (name) => `?<${prefix}${name}>`,
  );
  const seconds = String.raw`(?::(${second}\d\d)(?:[.,](${fraction}\d+))?)?`;
  return String.raw`(${hour}\d\d?)(?::(${minute}\d\d)${seconds}|(?= ?[ap]\.?m\b))(?: ?(${half}[ap])(?:m|\.m\.?))?`;
}

const MONTH = `(?<month>${MONTHS.join('|')})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const WEEKDAY = '(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?,? )?';
const REGIONS = 'africa|america|antarctica|arctic|asia|atlantic|australia|canada|etc|europe|indian|pacific|us';
const ZONE_NAME = String.raw`(?:${REGIONS})/[\w/+-]+|${[...ZONE_HOURS.keys()].join('|')}`;
/** Mail and some languages repeat an offset as a name, which adds nothing. */
const REMARK = String.raw`(?: \([a-z ]+\)|\[[\w/+-]+\]| (?:${ZONE_NAME}|[bci][sd]t))?`;
const ZONE = String.raw`(?: ?\(?(?<name>${ZONE_NAME})\)?)?(?: ?(?<offset>[+-]\d\d?(?::?\d\d)?)${REMARK})?`;
/** A second clock after a dash may also be an offset. */
const CLOCKS = `${clock('')}(?:(?<dash> ?[-–] ?| to )${clock('end_')})?`;
const ZONE_AND_YEAR = String.raw`${ZONE}(?: (?<lateYear>20\d\d))?`;
const DATES = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})`,
  String.raw`(?<day>1[3-9]|[23]\d)[/-](?<month>\d\d?)[/-](?<year>\d{4})`,
  String.raw`(?<month>\d\d?)[/-](?<day>1[3-9]|[23]\d|\k<month>)[/-](?<year>\d{4})`,
  String.raw`${WEEKDAY}${DAY}[ /-]${MONTH}(?:,?[ /-](?<year>\d{4}))?`,
  String.raw`${WEEKDAY}${MONTH} ${DAY}(?:,? (?<year>\d{4}))?`,
  '(?<word>today|yesterday)',
].map((date) => token(`${date}(?:(?<joint>t|:|-(?=\\d\\d:\\d\\d:)|,? (?:at )?)${CLOCKS})?${ZONE_AND_YEAR}`));
const CLOCK_ALONE = token(CLOCKS + ZONE_AND_YEAR);
const WITHOUT_CALENDAR = [
  token(`(?<ago>${DURATION}) ago`),
  token(String.raw`@?(?<unix>1\d{9})(?:(?<subsecond>(?:\d{3}){1,3})|\.(?<fraction>\d+))?`),
  token(`(?:last|past) (?:(?<last>${DURATION})|(?<lastUnit>minute|hour|day|week))|(?<age>${DURATION})`),
  /^(?<now>now)$/i,
];

/** What looks like a zone, just after a time that had none that is known. */
const UNCLEAR_ZONE =
  /^ \(?((?:[A-Z]{2,4}|[ECMP])T(?![\w=:])|[A-Z][a-z]+\/[A-Z]\w+|(?:[A-Z][a-z]+ ){1,3}Time\b(?![=:]))/;
/** A zone that stands apart from the time. */
const STRAY_ZONE = /(?<![\w.:/-])(?:[+-][01]\d:?[034][05]|UTC|GMT)(?![\w.:/])/;
const SHORT_YEAR = token(String.raw`\d\d? ${MONTH} \d\d(?= \d\d?:)`);
/** C's `ctime` puts the year between the clock and any zone. */
const YEAR_AFTER_CLOCK = /(?<=[a-z] \d\d? )(\d\d?:\d\d:[\d.]+) ((?:19|20)\d\d)\b/i;
const UNCLEAR_DATE = token(String.raw`\d\d?[/-]\d\d?[/-]\d{2,4}`);
/** ISO 8601's basic format. */
const BASIC = /(?<![\w.-])(\d{4})-?(\d\d)-?(\d\d)t(\d\d)(\d\d)(\d\d)?(?!\d)/i;

function extended(year: string, month: string, day: string, hour: string, minute: string, second?: string): string {
  return `${year}-${month}-${day}T${hour}:${minute}${second ? `:${second}` : ''}`;
}

function spelling(text: string, matches: RegExpExecArray[]): Spelling {
  const groups = matches.flatMap(({ groups }) => Object.entries(groups ?? {}));
  return {
    parts: Object.fromEntries(groups.filter(([, part]) => part !== undefined)),
    written: matches.map(([found]) => found).join(' '),
    rest: matches.reduce((rest, [found]) => rest.replace(found, ' '), text),
  };
}

function firstMatch(patterns: RegExp[], text: string): RegExpExecArray | undefined {
  return patterns.map((pattern) => pattern.exec(text)).find((match) => match !== null);
}

/** Finds a time among other words. It throws where a guess could point at the wrong person. */
export function findSpelling(typed: string): Spelling | undefined {
  const text = typed
    .replace(/\s+/g, ' ')
    .replace(/−|(?<= )–(?=\d)/g, '-')
    .replace(YEAR_AFTER_CLOCK, '$2 $1')
    .replace(BASIC, (_, year, month, day, hour, minute, second) => extended(year, month, day, hour, minute, second));
  const short = SHORT_YEAR.exec(text);
  if (short) throw new UsageError(`“${short[0]}” could have its year first or last; write the year in full`);
  const date = firstMatch(DATES, text);
  const unclear = UNCLEAR_DATE.exec(date ? text.replace(date[0], ' ') : text);
  if (unclear) throw new UsageError(`“${unclear[0]}” could be day or month first; write it as year-month-day`);
  const time = date?.groups?.hour === undefined ? CLOCK_ALONE.exec(text) : null;
  const matches = [date, time].filter((match) => !!match);
  if (matches.length === 0) {
    const match = firstMatch(WITHOUT_CALENDAR, text);
    return match && spelling(text, [match]);
  }
  const found = spelling(text, matches);
  const { index, 0: last } = matches[matches.length - 1];
  if (found.parts.name || found.parts.offset) return found;
  const name = UNCLEAR_ZONE.exec(text.slice(index + last.length))?.[1];
  if (name) throw unclearZone(name);
  const stray = STRAY_ZONE.exec(found.rest)?.[0];
  if (stray)
    throw new UsageError(`the zone “${stray}” stands apart from “${found.written}”; put it just after the time`);
  return found;
}

export function unclearZone(name: string): UsageError {
  return new UsageError(
    `the zone “${name}” is unknown or has several meanings; write its offset, such as +01:00, or a name such as America/Chicago`,
  );
}

/**
 * Spells out what is a time only when nothing else is in the text: digits without separators, and an offset whose plus
 * sign a URL has turned into a space.
 */
export function spelledOut(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/^(20\d{6})(\d{6})$/, '$1 $2')
    .replace(/^(\d{4})-?(\d\d)-?(\d\d)(?=$|[t ])/i, '$1-$2-$3')
    .replace(/^(\S+ \d{4}-\d\d)(\d\d)$/, '$1:$2')
    .replace(
      /^([\d-]{10}|today|yesterday)([t ])([01]?\d|2[0-3]):?([0-5]\d)(?::?([0-5]\d))?(?![\d:])/i,
      (_, day, joint, hour, minute, second) => `${day}${joint}${hour}:${minute}${second ? `:${second}` : ''}`,
    )
    .replace(/^((?:[\d-]{10}|today|yesterday)[t ]\d\d?:[\d:.,]+ ?(?:z|utc|gmt)?) (\d\d(?::?\d\d)?)$/i, '$1+$2');
}
