import { Reader } from 'mmdb-lib';
import { messageOf, UsageError } from '../../base/errors.js';
import { type AddressRange, formatAddress } from '../../base/net/address.js';
import { IPV4, LAST_ADDRESS, SIX_TO_FOUR, TEREDO } from './address-map.js';
import { parseAsn } from './asn.js';
import type { OwnedRange } from './draft.js';
import { OWNER_LIMITS } from './limits.js';

// MaxMind DB File Format Specification 2.0.

const METADATA_MARKER = Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1');
const MAX_METADATA_BYTES = 128 * 1024;
/** With those that have no record. A damaged tree may have no end. */
const MAX_PREFIXES = 4 * OWNER_LIMITS.ranges;

/** A database keeps IPv4 in ::/96, and repeats it in the three gaps between these. */
const IPV6_SPANS: AddressRange[] = [
  { first: 1n << 32n, last: IPV4.first - 1n },
  { first: IPV4.last + 1n, last: TEREDO.first - 1n },
  { first: TEREDO.last + 1n, last: SIX_TO_FOUR.first - 1n },
  { first: SIX_TO_FOUR.last + 1n, last: LAST_ADDRESS },
];

type Fields = Record<string, unknown>;

export function isMmdb(bytes: Buffer): boolean {
  return bytes.subarray(-MAX_METADATA_BYTES).includes(METADATA_MARKER);
}

/** By the field names of MaxMind and DB-IP, or those of IPinfo. */
function ownerIn(record: Fields): Pick<OwnedRange, 'asn' | 'name'> {
  const fields = (record.traits ?? record) as Fields;
  const asn = parseAsn(String(fields.autonomous_system_number ?? fields.asn)) ?? 0;
  const name = fields.autonomous_system_organization ?? fields.as_name ?? fields.name;
  return { asn, name: typeof name === 'string' ? name : '' };
}

function* walk(reader: Reader<never>): Generator<OwnedRange> {
  const words = new Int32Array(4);
  let prefixes = 0;
  for (const span of reader.metadata.ipVersion === 4 ? [IPV4] : [IPV4, ...IPV6_SPANS]) {
    const isIpv6 = span !== IPV4;
    for (let first = span.first; first <= span.last; ) {
      if (++prefixes > MAX_PREFIXES) throw new Error(`it has more than ${MAX_PREFIXES} prefixes`);
      for (let i = isIpv6 ? 0 : 3; i < 4; i++) words[i] = Number(BigInt.asIntN(32, first >> BigInt(96 - 32 * i)));
      const [record, length] = reader.getWithPrefixLength(formatAddress(words, 0, isIpv6));
      const end = first | ((1n << BigInt((isIpv6 ? 128 : 32) - length)) - 1n);
      const last = end < span.last ? end : span.last;
      const { asn, name } = ownerIn(record ?? {});
      if (asn !== 0) yield { first, last, asn, name };
      first = last + 1n;
    }
  }
}

export function* mmdbRanges(bytes: Buffer, path: string): Generator<OwnedRange> {
  let isEmpty = true;
  try {
    for (const range of walk(new Reader(bytes, { cache: new Map() }))) {
      isEmpty = false;
      yield range;
    }
  } catch (error) {
    throw new UsageError(`${path}: cannot read this MaxMind database (${messageOf(error)}); download it again`);
  }
  if (isEmpty)
    throw new UsageError(`${path}: this database has no AS numbers; use an ASN edition, such as GeoLite2-ASN`);
}
