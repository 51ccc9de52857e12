import type { AddressRange } from '../../../base/net/address.js';
import type { FieldType } from '../../records/fields.js';
import { COLUMN_TYPES, type Column } from '../row.js';
import { FREE_TEXT } from './field-values.js';
import { type Query, stretchesOf, type TimeRange, type Value } from './query.js';

// The parts of statements over history rows, in the words that both stores share. No text is ever pasted in.

/** What differs between the stores. One instance serves one statement, and keeps what was bound. */
export interface Dialect {
  /** The placeholder for a value. A time is given in Unix microseconds. */
  bind(value: Exclude<Value, null>, type: FieldType): string;
  /** A time as a 64-bit count of Unix microseconds. */
  micros(time: string): string;
  lower(text: string): string;
  /** The aggregate that gives the value, null or not, of the row where `order` is greatest. */
  latest(value: string, order: string): string;
  isWithin(end: 'client_ip' | 'server_ip', range: AddressRange): string;
  /** What follows SELECT, for a row of these values. */
  row(expressions: string[]): string;
  /** Where the table is rolled up, the column that says how many rows each one stands for. */
  readonly weight?: string;
}

/** One row of a statement's answer. Its times are Unix microseconds. */
export type Cells = readonly unknown[];
/** Runs the `statementFor` a question. */
export type Run = (query: Query) => AsyncIterable<Cells[]>;

export const BYTES = 'sum(client_bytes + server_bytes)';

/** Whether a row's client is the lesser of its two ends. A flow's roles may change from row to row. */
export const IS_ASCENDING =
  '(client_ip < server_ip OR (client_ip = server_ip AND coalesce(client_port <= server_port, true)))';

export function either(test: string, then: string, otherwise: string): string {
  return `CASE WHEN ${test} THEN ${then} ELSE ${otherwise} END`;
}

/** The columns that tell a flow from all others, with the ends of each row put in order by `isAscending`. */
export function flowKey(isAscending: string): Record<string, string> {
  return {
    ...Object.fromEntries(['sensor', 'start', 'transport', 'vlan'].map((name) => [name, `"${name}"`])),
    low_ip: either(isAscending, 'client_ip', 'server_ip'),
    low_port: either(isAscending, 'client_port', 'server_port'),
    high_ip: either(isAscending, 'server_ip', 'client_ip'),
    high_port: either(isAscending, 'server_port', 'client_port'),
  };
}

/** ClickHouse holds an empty text where there is no host. */
export function valueIn(column: Column): string {
  return column === 'host' ? "nullif(host, '')" : `"${column}"`;
}

/** For the long lists of numbers that flowsift works out itself, which would be too many parameters for a server. */
export function digits(integer: number): string {
  return `(${BigInt(integer)})`;
}

export function allOf(tests: string[]): string {
  return `(${tests.join(' AND ') || 'true'})`;
}

export function anyOf(tests: string[]): string {
  return `(${tests.join(' OR ') || 'false'})`;
}

/** A plain comparison lets a store skip the parts that cannot hold the value, so only free text is folded. */
export function isOneOf(column: Column, values: Value[], dialect: Dialect, joined?: string): string {
  const [type, stored] = [COLUMN_TYPES[column], joined ?? `"${column}"`];
  const test = (value: Value): string => {
    if (value === null) return `${joined ?? valueIn(column)} IS NULL`;
    if (FREE_TEXT.includes(column)) return `${dialect.lower(stored)} = ${dialect.lower(dialect.bind(value, type))}`;
    return `${stored} = ${dialect.bind(type === 'text' ? String(value).toLowerCase() : value, type)}`;
  };
  return anyOf(values.map(test));
}

export function whereTests(where: Query['where'], dialect: Dialect): string[] {
  return where.map(([dimension, values]) => isOneOf(dimension, values, dialect));
}

export function endTests({ address, port, isOneEnd }: Query, dialect: Dialect): string[] {
  const [client, server] = (['client', 'server'] as const).map((end) => [
    ...(address === null ? [] : [dialect.isWithin(`${end}_ip`, address)]),
    ...(port === null ? [] : [isOneOf(`${end}_port`, [port], dialect)]),
  ]);
  return isOneEnd ? [anyOf([allOf(client), allOf(server)])] : client.map((test, i) => anyOf([test, server[i]]));
}

export function timeTests([from, to]: TimeRange, dialect: Dialect): string[] {
  return [
    ...(from === null ? [] : [`"time" >= ${dialect.bind(from, 'time')}`]),
    ...(to === null ? [] : [`"time" < ${dialect.bind(to, 'time')}`]),
  ];
}

/** Whether anything from the time `first` to the time `last` is within the question's range. */
export function meetsRange(first: string, last: string, query: Query, dialect: Dialect): string {
  const bound = (test: string, time: number): string[] =>
    Number.isFinite(time) ? [`${test} ${dialect.bind(time, 'time')}`] : [];
  return anyOf(
    stretchesOf(query).map(({ from, to }) => allOf([...bound(`${last} >=`, from), ...bound(`${first} <`, to)])),
  );
}

/** A column of the answer, in which a time is Unix microseconds. */
export function answered(column: Column, expression: string, dialect: Dialect): string {
  return COLUMN_TYPES[column] === 'time' ? dialect.micros(expression) : expression;
}

export function limitOf({ limit }: Query, dialect: Dialect): string {
  return limit === null ? '' : `LIMIT ${dialect.bind(limit, 'count')}`;
}
