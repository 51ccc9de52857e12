import { DAY, HOUR, MINUTE, SECOND } from './duration.js';

// Time zones. A wall time is what a zone's clocks show, counted in microseconds as if it were UTC.

/** How far the zone's clocks are ahead of UTC at a time. */
export type Zone = (time: number) => number;

export const UTC: Zone = () => 0;
export const LOCAL: Zone = (time) => 0 - Math.round(new Date(time / 1000).getTimezoneOffset() * MINUTE);

/** Only names with one meaning. CST, IST and BST each have several. */
export const ZONE_HOURS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ...{ z: 0, utc: 0, ut: 0, gmt: 0, wet: 0, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3, sast: 2 },
    ...{ sgt: 8, hkt: 8, jst: 9, kst: 9, awst: 8, acst: 9.5, acdt: 10.5, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
    ...{ est: -5, edt: -4, mst: -7, mdt: -6, pst: -8, pdt: -7, akst: -9, akdt: -8, hst: -10 },
  }),
);

const OFFSET = /^(?:utc|gmt)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?(?::([0-5]\d))?$/i;

function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return sign === undefined ? undefined : sign === '-' ? 0 - size : size;
}

function ianaZone(timeZone: string): Zone | undefined {
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    return (time) => parseOffset(format.format(Math.floor(time / 1000)).replace(/^.* /, '')) ?? 0;
  } catch {
    return undefined;
  }
}

/** Reads `America/Chicago`, `CET`, `+01:00` or `local`. */
export function parseZone(name: string): Zone | undefined {
  if (name.toLowerCase() === 'local') return LOCAL;
  const hours = ZONE_HOURS.get(name.toLowerCase());
  const offset = hours === undefined ? parseOffset(name) : hours * HOUR;
  if (offset !== undefined) return () => offset;
  // `Intl` would pick one of the meanings of a name such as IST.
  return name.includes('/') ? ianaZone(name) : undefined;
}

/**
 * The times at which the clocks show `wall`, earliest first. There are two in the hour that autumn repeats. In the hour
 * that spring skips, it is the time at which they would have shown it.
 */
export function timesAt(wall: number, zone: Zone): number[] {
  const candidates = [...new Set([wall - zone(wall - DAY), wall - zone(wall + DAY)])];
  const times = candidates.filter((time) => time + zone(time) === wall);
  return times.length > 0 ? times : [candidates[0]];
}

/** As in `+01:00`. */
export function formatOffset(offset: number): string {
  return `${offset < 0 ? '-' : '+'}${new Date(Math.abs(offset) / 1000).toISOString().slice(11, 16)}`;
}

/** As in `2026-12-20 14:03:11`. */
export function formatWall(wall: number): string {
  return new Date(Math.floor(wall / 1000)).toISOString().slice(0, 19).replace('T', ' ');
}

/** As in `2026-12-20 14:03:11+01:00`, which a question takes back. */
export function formatInZone(time: number, zone: Zone): string {
  const offset = zone(time);
  return formatWall(time + offset) + formatOffset(offset);
}
