import { formatOffset, formatWall } from '../../../base/time/zone.js';
import { type Range, type Span, ZONES, type Zone } from '../view/view.js';
import { formatDuration } from './quantities.js';

const LENGTH_NAMES: Record<number, string> = { 60: 'minute', 3600: 'hour', 86400: '24 h' };

/** As in `2026-12-20 14:03:11`. */
export function formatTime(time: number, zone: Zone): string {
  return formatWall(1000 * time + ZONES[zone](1000 * time));
}

/** As in `UTC+01:00`. It depends on the time, because of summer time. */
export function formatZone(time: number, zone: Zone): string {
  const offset = ZONES[zone](1000 * time);
  return offset === 0 ? 'UTC' : `UTC${formatOffset(offset)}`;
}

export function formatZonedTime(time: number, zone: Zone): string {
  return `${formatTime(time, zone)} ${formatZone(time, zone)}`;
}

export function formatSpan({ since, until }: Span, zone: Zone): string {
  const [from, to] = [formatTime(since, zone), formatZonedTime(until, zone)];
  if (formatZone(since, zone) !== formatZone(until, zone)) return `${formatZonedTime(since, zone)} to ${to}`;
  return `${from} to ${to.startsWith(from.slice(0, 10)) ? to.slice(11) : to}`;
}

export function describeRange(range: Range, zone: Zone): string {
  if (range.kind === 'now') return 'the last 5 min';
  if (range.kind === 'last') return `the last ${LENGTH_NAMES[range.seconds] ?? formatDuration(range.seconds)}`;
  if (range.kind === 'span') return formatSpan(range, zone);
  return `${formatZonedTime(range.at, zone)} ± ${formatDuration(range.withinSeconds)}`;
}
