import { type AddressRange, addressWords, formatAddress, parsePrefix } from '../../../base/net/address.js';
import type { FieldType } from '../../records/fields.js';
import type { Value } from '../query/query.js';
import type { Dialect } from '../query/sql.js';
import { SQL_TYPES } from './engine.js';

const IPV4 = parsePrefix('0.0.0.0/0') as AddressRange;

const isIpv4 = (address: bigint): boolean => address >= IPV4.first && address <= IPV4.last;
export const textOf = (address: bigint): string => formatAddress(addressWords(address), 0, !isIpv4(address));
const hexOf = (address: bigint): string => address.toString(16).padStart(32, '0');

export class DuckDbDialect implements Dialect {
  /** Numbers are bound as digits and cast, since the client would guess at their types. */
  private readonly values: string[] = [];

  constructor(readonly weight?: string) {}

  bind(value: Exclude<Value, null>, type: FieldType): string {
    const placeholder = `$v${this.values.push(String(value))}`;
    return type === 'time' ? `make_timestamptz(${placeholder}::BIGINT)` : `${placeholder}::${SQL_TYPES[type]}`;
  }

  /** Those that the statement has come to use. */
  valuesIn(statement: string): Record<string, string> {
    return Object.fromEntries(
      [...statement.matchAll(/\$(v(\d+))/g)].map(([, name, number]) => [name, this.values[Number(number) - 1]]),
    );
  }

  micros(time: string): string {
    return `epoch_us(${time})`;
  }

  lower(text: string): string {
    return `lower(${text})`;
  }

  latest(value: string, order: string): string {
    return `arg_max_null(${value}, ${order})`;
  }

  /** One JSON text, because the client decodes the cells of a row several times more slowly. */
  row(expressions: string[]): string {
    return `json_array(${expressions.join(', ')})`;
  }

  isWithin(end: string, { first, last }: AddressRange): string {
    if (first === last) return `${end} = ${this.bind(textOf(first), 'address')}`;
    if (isIpv4(first) && isIpv4(last)) return this.isWithinIpv4(end, first, last);
    const zeros = `repeat('0:', 9 - len(string_split(${end}, ':')))`;
    const groups = `string_split(replace(${end}, '::', ':' || ${zeros}), ':')`;
    const hex = `array_to_string([lpad(digits, 4, '0') FOR digits IN ${groups}], '')`;
    const isWithin = `${hex} BETWEEN ${this.bind(hexOf(first), 'text')} AND ${this.bind(hexOf(last), 'text')}`;
    return `CASE WHEN contains(${end}, ':') THEN ${isWithin} ELSE ${first <= IPV4.first && last >= IPV4.last} END`;
  }

  /** A prefix fixes some whole octets, which the files' statistics can rule out, and bounds the next. */
  private isWithinIpv4(end: string, first: bigint, last: bigint): string {
    const [low, high] = [first, last].map((address) => textOf(address).split('.'));
    const fixed = low.findIndex((octet, i) => octet !== high[i]);
    const start = low.slice(0, fixed).map((octet) => `${octet}.`);
    const octet = `try_cast(split_part(${end}, '.', ${fixed + 1}) AS INTEGER)`;
    const bounds = `${this.bind(low[fixed], 'integer')} AND ${this.bind(high[fixed], 'integer')}`;
    return `(starts_with(${end}, ${this.bind(start.join(''), 'text')}) AND coalesce(${octet}, -1) BETWEEN ${bounds})`;
  }
}
