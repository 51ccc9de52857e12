/** Shows control and direction-changing characters as escapes, so that text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (char) => `\\u{${char.charCodeAt(0).toString(16)}}`);
}

/** Aligned columns under their headers, without a final line feed. */
export function formatTable(headers: string[], rows: string[][], rightAligned: number[] = []): string {
  const lines = [headers, ...rows].map((row) => row.map(printable));
  const widths = headers.map((_, column) => lines.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return lines.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** With a decimal prefix, as network engineers count: `1.33 GB`. */
export function formatQuantity(value: number, unit: string): string {
  const prefixes = ['', 'k', 'M', 'G', 'T', 'P'];
  let power = 0;
  while (value >= 999.5 * 1000 ** power && power < prefixes.length - 1) power++;
  const digits = power === 0 ? String(Math.round(value)) : (value / 1000 ** power).toPrecision(3);
  return `${digits} ${prefixes[power]}${unit}`;
}

/** With thousands separators. `Intl` would add 15 ms to every start. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatShare(part: number, whole: number): string {
  return `${(whole === 0 ? 0 : (100 * part) / whole).toFixed(1)}%`;
}

export function formatEndpoint(address: string, port: number | null): string {
  if (port === null) return address;
  return address.includes(':') ? `[${address}]:${port}` : `${address}:${port}`;
}
