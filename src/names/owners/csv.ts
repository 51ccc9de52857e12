import { parse } from 'csv-parse/sync';
import { UsageError } from '../../base/errors.js';
import { type AddressRange, parseAddress, parsePrefix } from '../../base/net/address.js';
import { IPV4, LAST_ADDRESS } from './address-map.js';
import { parseAsn } from './asn.js';
import type { OwnedRange } from './draft.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** A title and notes may stand above the header. */
const HEADER_SEARCH_LINES = 20;
const LAST_IPV4_NUMBER = IPV4.last - IPV4.first;
const ROW_ADVICE = 'write rows as in 192.0.2.0/24,64500,Name or 192.0.2.0,192.0.2.255,64500,Name';
const NO_ROWS = `the file has no rows; ${ROW_ADVICE}`;
/** What databases write in place of a number or a name. */
const NOTHING = /^(?:|-|not routed)$/i;

/** Each column's headings, in lower case without punctuation, best first. */
const HEADINGS = {
  network: ['network', 'prefix', 'cidr', 'subnet', 'route'],
  first: ['first', 'start', 'startip', 'firstip', 'ipfrom', 'rangestart', 'iprangestart', 'from'],
  last: ['last', 'end', 'endip', 'lastip', 'ipto', 'rangeend', 'iprangeend', 'to'],
  asn: ['asn', 'autonomoussystemnumber', 'asnumber'],
  name: [
    'asname',
    'autonomoussystemorganization',
    'asdescription',
    'owner',
    'name',
    'organization',
    'organisation',
    'org',
    'description',
  ],
};

/** Where each column is, or -1. */
type Columns = Record<keyof typeof HEADINGS, number>;

interface Layout {
  splitter: Splitter;
  columns: Columns;
  /** The index of the first line that may hold a row. */
  start: number;
}

/** Splits lines into cells. Most cells need no CSV parser, which would take ten times as long over them. */
class Splitter {
  private readonly parsed = new Map<string, string[] | undefined>();

  constructor(readonly delimiter: string) {}

  /** Nothing if a quote is not closed. */
  cellsOf(line: string): string[] | undefined {
    const pieces = line.split(this.delimiter);
    const cells: string[] = [];
    for (const [i, piece] of pieces.entries()) {
      const cell = piece.trim();
      if (!cell.startsWith('"')) cells.push(cell);
      else if (/^"[^"]*"$/.test(cell)) cells.push(cell.slice(1, -1).trim());
      else {
        // Tab-separated databases do not quote, so a name in them may begin with a quote of its own.
        const rest = this.parse(pieces.slice(i).join(this.delimiter));
        if (rest !== undefined) return [...cells, ...rest];
        if (this.delimiter !== '\t') return undefined;
        cells.push(cell);
      }
    }
    return cells;
  }

  private parse(text: string): string[] | undefined {
    if (!this.parsed.has(text)) {
      try {
        this.parsed.set(text, parse(text, { delimiter: this.delimiter, relax_quotes: true, trim: true })[0]);
      } catch {
        return undefined;
      }
    }
    return this.parsed.get(text);
  }
}

function rangeBetween(firstText: string, lastText: string): AddressRange | undefined {
  if (/^\d{1,39}$/.test(firstText) && /^\d{1,39}$/.test(lastText)) {
    const last = BigInt(lastText);
    const base = last <= LAST_IPV4_NUMBER ? IPV4.first : 0n;
    return last <= LAST_ADDRESS ? { first: base + BigInt(firstText), last: base + last } : undefined;
  }
  const first = parseAddress(firstText);
  const last = parseAddress(lastText);
  if (first === undefined || last === undefined) return undefined;
  return firstText.includes(':') === lastText.includes(':') ? { first, last } : undefined;
}

function columnsOfHeader(cells: readonly string[]): Columns | undefined {
  const keys = cells.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
  const [network, first, last, asn, name] = Object.values(HEADINGS).map(
    (headings) => headings.map((heading) => keys.indexOf(heading)).find((at) => at >= 0) ?? -1,
  );
  return network >= 0 || (first >= 0 && last >= 0) ? { network, first, last, asn, name } : undefined;
}

function columnsOfRow(cells: readonly string[]): Columns | undefined {
  if (cells.length >= 3 && rangeBetween(cells[0], cells[1]) !== undefined) {
    // IP2Location puts a prefix before the number, and iptoasn a country after it.
    const asn = cells[2].includes('/') ? 3 : 2;
    const hasCountry = cells.length > 4 && /^(?:[A-Z]{2}|None|Unknown)$/.test(cells[3]);
    return { network: -1, first: 0, last: 1, asn, name: hasCountry ? 4 : asn + 1 };
  }
  const isPrefix = cells.length >= 2 && parsePrefix(cells[0]) !== undefined;
  return isPrefix ? { network: 0, first: -1, last: -1, asn: 1, name: 2 } : undefined;
}

function isBlank(line: string): boolean {
  return /^[\s,;|"]*(?:#|$)/.test(line);
}

function layoutOf(lines: readonly string[], path: string): Layout {
  const splitters = DELIMITERS.map((delimiter) => new Splitter(delimiter));
  const top = lines.findIndex((line) => !isBlank(line));
  if (top < 0) throw new UsageError(`${path}: ${NO_ROWS}`);
  /** The first line that starts as a row does. It is not taken for a title, however wrong it is. */
  const firstRow = lines.findIndex((line) => /^[\s"]*(?:\d+[.,;|\t"]|[\da-f]*:[\da-f]*:)/i.test(line));
  for (let at = top; at < Math.min(lines.length, top + HEADER_SEARCH_LINES); at++) {
    for (const splitter of splitters) {
      const cells = splitter.cellsOf(lines[at]) ?? [];
      const columns = at === firstRow ? columnsOfRow(cells) : columnsOfHeader(cells);
      if (columns === undefined || cells.length < 2 || isBlank(lines[at])) continue;
      if (columns.asn < 0 && columns.name < 0) {
        throw new UsageError(
          `${path}:${at + 1}: the header has no "asn" or "name" column; use a database of AS numbers`,
        );
      }
      return { splitter, columns, start: at === firstRow ? at : at + 1 };
    }
    if (at === firstRow) break;
  }
  throw new UsageError(
    `${path}:${Math.max(top, firstRow) + 1}: not a table of networks and their owners; ${ROW_ADVICE}`,
  );
}

function quoted(text: string): string {
  return JSON.stringify(text.slice(0, 80)).replace(/\p{C}/gu, '?');
}

/** A row, or what is wrong with it. */
function rowOf(cells: readonly string[], columns: Columns): OwnedRange | string {
  const cell = (at: number): string => (at < 0 ? '' : (cells[at] ?? ''));
  const hasEnds = columns.first >= 0 && columns.last >= 0;
  const range = hasEnds ? rangeBetween(cell(columns.first), cell(columns.last)) : parsePrefix(cell(columns.network));
  if (range === undefined && !hasEnds) return `${quoted(cell(columns.network))} is not a prefix`;
  if (range === undefined || range.first > range.last) {
    return `${quoted(cell(columns.first))} to ${quoted(cell(columns.last))} is not a rising range of addresses`;
  }
  if (cells.length <= (columns.asn < 0 ? columns.name : columns.asn)) return 'the row ends before its owner';
  // A data frame writes whole numbers as 64500.0 once their column has a gap.
  const asn = NOTHING.test(cell(columns.asn)) ? 0 : parseAsn(cell(columns.asn).replace(/^(\d+)\.0$/, '$1'));
  if (asn === undefined) return `${quoted(cell(columns.asn))} is not an AS number`;
  const name = cell(columns.name);
  return { first: range.first, last: range.last, asn, name: NOTHING.test(name) ? '' : name };
}

/** The rows of a table in any of the forms that docs/reference/owners.md lists. */
export function* csvRanges(text: string, path: string): Generator<OwnedRange> {
  const lines = text.split('\n');
  const { splitter, columns, start } = layoutOf(lines, path);
  if (lines.findLastIndex((line) => !isBlank(line)) < start) throw new UsageError(`${path}: ${NO_ROWS}`);
  for (let at = start; at < lines.length; at++) {
    if (isBlank(lines[at])) continue;
    const cells = splitter.cellsOf(lines[at]);
    if (cells === undefined) {
      throw new UsageError(`${path}:${at + 1}: a quote is not closed on its line; write a quote in a cell as ""`);
    }
    const row = rowOf(cells, columns);
    if (typeof row !== 'string') yield row;
    // Files that were joined end to end repeat their header.
    else if (lines[at] !== lines[start - 1]) throw new UsageError(`${path}:${at + 1}: ${row}; ${ROW_ADVICE}`);
  }
}
