import { type AddressRange, addressWords, formatAddress } from '../../../base/net/address.js';
import { IPV4_MAPPED } from '../../../base/net/address-words.js';
import { HOUR } from '../../../base/time/duration.js';
import type { FieldType } from '../../records/fields.js';
import type { Value } from '../query/query.js';
import type { Dialect } from '../query/sql.js';
import { LAST_TIME, TYPES } from './table.js';

/** Wider than the columns, so that a value which no row can hold matches none. */
const PARAMETER_TYPES: Record<FieldType, string> = { ...TYPES, integer: 'Int64', decimal: 'Decimal(38, 9)' };

export function addressText(address: bigint): string {
  return formatAddress(addressWords(address), 0, address >> 32n !== BigInt(IPV4_MAPPED));
}

export class ClickHouseDialect implements Dialect {
  readonly parameters: Record<string, Value> = {};
  weight?: string;

  bind(value: Exclude<Value, null>, type: FieldType): string {
    if (type !== 'time') return this.parameter(value, PARAMETER_TYPES[type]);
    // No row lies beyond these, and the server's functions of time would overflow.
    const time = Math.min(Math.max(Math.ceil(Number(value)), 0), LAST_TIME + HOUR);
    return `fromUnixTimestamp64Micro(${this.parameter(time, 'Int64')}, 'UTC')`;
  }

  micros(time: string): string {
    return `toUnixTimestamp64Micro(${time})`;
  }

  lower(text: string): string {
    return `lowerUTF8(${text})`;
  }

  /** argMax passes over a null, but not over a tuple that holds one. */
  latest(value: string, order: string): string {
    return `argMax(tuple(${value}), ${order}).1`;
  }

  row(expressions: string[]): string {
    return expressions.map((expression, i) => `${expression} AS c${i}`).join(', ');
  }

  isWithin(end: 'client_ip' | 'server_ip', { first, last }: AddressRange): string {
    const bound = (address: bigint): string => this.bind(addressText(address), 'address');
    if (first === last) return `${end} = ${bound(first)}`;
    return `(toIPv6OrDefault(${end}) BETWEEN toIPv6(${bound(first)}) AND toIPv6(${bound(last)}))`;
  }

  private parameter(value: Value, type: string): string {
    const name = `p${Object.keys(this.parameters).length}`;
    this.parameters[name] = value;
    return `{${name}:${type}}`;
  }
}
