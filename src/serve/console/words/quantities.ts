import { formatQuantity } from '../../../base/format/table.js';

export function formatBytes(bytes: number): string {
  return formatQuantity(bytes, 'B');
}

export function formatRate(bytesPerSecond: number): string {
  return formatQuantity(8 * bytesPerSecond, 'bit/s');
}

const UNITS: [name: string, seconds: number][] = [
  ['d', 86400],
  ['h', 3600],
  ['min', 60],
  ['s', 1],
];

/** In its two largest units, as in `2 h 5 min`. */
export function formatDuration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.round(1000 * seconds)} ms`;
  const whole = Math.round(seconds);
  const largest = UNITS.findIndex(([, length]) => whole >= length);
  return UNITS.slice(largest, largest + 2)
    .map(([name, length], i) => [Math.floor((i === 0 ? whole : whole % UNITS[largest][1]) / length), name])
    .filter(([count]) => count !== 0)
    .map((part) => part.join(' '))
    .join(' ');
}
