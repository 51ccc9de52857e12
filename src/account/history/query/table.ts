import { formatCount, formatEndpoint, formatQuantity, formatTable } from '../../../base/format/table.js';
import { COLUMN_TYPES, type Column, type HistoryRow } from '../row.js';
import type { Query, ResultRow, Value } from './query.js';

// An answer as a table for people. Times are local, in a form that a question takes back.

type TableColumn = [header: string, cell: (row: ResultRow) => string, isNumber?: boolean];

function localTime(iso: string): string {
  const time = new Date(iso);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace('T', ' ');
}

function duration({ start, end }: HistoryRow): string {
  const seconds = (Date.parse(end) - Date.parse(start)) / 1000;
  if (seconds < 120) return `${seconds.toFixed(1)} s`;
  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function plain(value: Value): string {
  return String(value ?? '-');
}

function flowColumns(rows: ResultRow[]): TableColumn[] {
  const column = (header: string, cell: (flow: HistoryRow) => Value, isNumber = false): TableColumn => [
    header,
    (row) => plain(cell(row as unknown as HistoryRow)),
    isNumber,
  ];
  const hasSeveralSensors = rows.some(({ sensor }) => sensor !== rows[0].sensor);
  return [
    column('START', ({ start }) => localTime(start)),
    column('LASTED', duration, true),
    ...(hasSeveralSensors ? [column('SENSOR', ({ sensor }) => sensor)] : []),
    column('PROTO', ({ transport }) => transport),
    column('CLIENT', (flow) => formatEndpoint(flow.client_ip, flow.client_port)),
    column('SERVER', (flow) => formatEndpoint(flow.server_ip, flow.server_port)),
    column('SENT', (flow) => formatQuantity(flow.client_bytes, 'B'), true),
    column('RECEIVED', (flow) => formatQuantity(flow.server_bytes, 'B'), true),
    column('SERVICE', ({ service }) => service),
    column('HOSTNAME', ({ hostname }) => hostname),
  ];
}

function totalColumn(name: string): TableColumn {
  const header = name.toUpperCase().replaceAll('_', ' ');
  if (name.startsWith('bytes')) return [header, (row) => formatQuantity(Number(row[name]), 'B'), true];
  if (name === 'flows' || name === 'packets') return [header, (row) => formatCount(Number(row[name])), true];
  if (COLUMN_TYPES[name as Column] === 'time') return [header, (row) => localTime(String(row[name]))];
  return [header, (row) => plain(row[name])];
}

/** `rows` is not empty. With no `query`, they answer the user's own SQL, and are shown as they are. */
export function formatRows(rows: ResultRow[], query: Query | null): string {
  const ownColumn = (name: string): TableColumn => [
    name,
    (row) => plain(row[name]),
    rows.some((row) => typeof row[name] === 'number'),
  ];
  const columns = query?.by === null ? flowColumns(rows) : Object.keys(rows[0]).map(query ? totalColumn : ownColumn);
  return formatTable(
    columns.map(([header]) => header),
    rows.map((row) => columns.map(([, cell]) => cell(row))),
    columns.flatMap(([, , isNumber], i) => (isNumber ? [i] : [])),
  );
}
