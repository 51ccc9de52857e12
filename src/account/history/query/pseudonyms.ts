import { type AddressRange, addressWords, formatAddress, parseAddress } from '../../../base/net/address.js';
import { IPV4_MAPPED } from '../../../base/net/address-words.js';
import type { Privacy } from '../../reports/privacy.js';
import { COLUMN_TYPES } from '../row.js';
import type { Query, Value } from './query.js';

/** A question by real addresses, as it must be put to a history of pseudonyms. */
export interface Translation {
  query: Query;
  replaced: [real: string, pseudonym: string][];
}

function formatRange({ first, last }: AddressRange): string {
  const isIpv6 = first >> 32n !== BigInt(IPV4_MAPPED);
  const address = formatAddress(addressWords(first), 0, isIpv6);
  return first === last ? address : `${address}/${(isIpv6 ? 128 : 32) - (last - first).toString(2).length}`;
}

/** Pseudonyms preserve prefixes, so that of any one address gives that of its whole prefix. */
function pseudonymOf({ first, last }: AddressRange, privacy: Privacy): AddressRange {
  const hostMask = last - first;
  const pseudonym = parseAddress(privacy.address(addressWords(first), 0, true)) as bigint;
  return { first: pseudonym & ~hostMask, last: pseudonym | hostMask };
}

export function withPseudonyms(query: Query, privacy: Privacy): Translation {
  const replaced: Translation['replaced'] = [];
  const translate = (real: AddressRange): AddressRange => {
    const pseudonym = pseudonymOf(real, privacy);
    if (pseudonym.first !== real.first) replaced.push([formatRange(real), formatRange(pseudonym)]);
    return pseudonym;
  };
  const translateValue = (value: Value): Value => {
    const address = typeof value === 'string' ? parseAddress(value) : undefined;
    if (address === undefined || !privacy.hides(addressWords(address), 0)) return value;
    return formatRange(translate({ first: address, last: address }));
  };
  const address = query.address && translate(query.address);
  const where = query.where.map(([dimension, values]): Query['where'][number] => [
    dimension,
    COLUMN_TYPES[dimension] === 'address' ? values.map(translateValue) : values,
  ]);
  return { query: { ...query, address, where }, replaced };
}
