// Releases only ever add columns at the end, so a row of today, cut short, fits the header of an earlier release.

/** The first release had this many. */
const FEWEST_COLUMNS = 25;
const ROW_END = '\r\n';
const [QUOTE, COMMA, RETURN, NEWLINE] = Buffer.from('",\r\n');

/** How many columns a file that begins with `start` has, if it has fewer than `header`. It throws if they are others. */
export function earlierColumns(start: string, header: string): number | undefined {
  if (start === header) return undefined;
  const [found, ...rest] = start.split(ROW_END);
  const columns = found.split(',').length;
  if (rest.length > 0 && columns >= FEWEST_COLUMNS && header.startsWith(`${found},`)) return columns;
  throw new Error('it holds another format or other columns; move it away, or name another file');
}

/** Cuts each row after `columns` cells. No cell may hold a line break. */
export function firstColumns(rows: Buffer, columns: number): Buffer {
  const kept = Buffer.alloc(rows.length);
  let length = 0;
  let column = 0;
  let isQuoted = false;
  for (const byte of rows) {
    if (byte === QUOTE) isQuoted = !isQuoted;
    else if (byte === COMMA && !isQuoted) column++;
    else if (byte === RETURN || byte === NEWLINE) column = 0;
    if (column < columns) kept[length++] = byte;
  }
  return kept.subarray(0, length);
}
