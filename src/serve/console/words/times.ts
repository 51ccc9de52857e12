import type { Range, Span, Zone } from '../view/view.js';
import { formatDuration } from './quantities.js';

const LENGTH_NAMES: Record<number, string> = { 60: 'minute', 3600: 'hour', 86400: '24 h' };

function offsetMinutes(time: number, zone: Zone): number {
  return zone === 'utc' ? 0 : -new Date(time).getTimezoneOffset();
}

/** As in `2026-12-20 14:03:11`. */
export function formatTime(time: number, zone: Zone): string {
  return new Date(time + 60_000 * offsetMinutes(time, zone)).toISOString().slice(0, 19).replace('T', ' ');
}

/** As in `UTC+01:00`. It depends on the time, because of summer time. */
export function formatZone(time: number, zone: Zone): string {
  const minutes = offsetMinutes(time, zone);
  if (minutes === 0) return 'UTC';
  return `UTC${minutes < 0 ? '-' : '+'}${new Date(60_000 * Math.abs(minutes)).toISOString().slice(11, 16)}`;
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
