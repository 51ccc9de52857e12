import { be16, be32, concat, prefixed } from './bytes.js';
import { type Address, address } from './layers.js';

// RFC 1035, section 4. Over TCP, wrap a message in `prefixed(2, message)`.

export interface DnsOptions {
  id?: number;
  /** The question's type: by default A, or AAAA when the first answer is. */
  type?: number;
  ttl?: number;
}

const enum RecordType {
  A = 1,
  Aaaa = 28,
}

const DEFAULT_ID = 0x1234;
const QUERY_FLAGS = 0x0100;
const RESPONSE_FLAGS = 0x8180;
const CLASS_INTERNET = 1;
const POINTER_TO_QUESTION = 0xc00c;

export function dnsName(name: string): Uint8Array {
  const labels = name.split('.').filter((label) => label !== '');
  return concat(...labels.map((label) => prefixed(1, label)), [0]);
}

function message(id: number, flags: number, name: string, type: number, answers: Uint8Array[]): Uint8Array {
  const header = concat(be16(id), be16(flags), be16(1), be16(answers.length), be16(0), be16(0));
  return concat(header, dnsName(name), be16(type), be16(CLASS_INTERNET), ...answers);
}

function typeOf(host: Address | undefined): RecordType {
  return host !== undefined && address(host).length === 16 ? RecordType.Aaaa : RecordType.A;
}

export function dnsQuery(name: string, { id = DEFAULT_ID, type = RecordType.A }: DnsOptions = {}): Uint8Array {
  return message(id, QUERY_FLAGS, name, type, []);
}

export function dnsResponse(name: string, addresses: Address[] = [], options: DnsOptions = {}): Uint8Array {
  const { id = DEFAULT_ID, type = typeOf(addresses[0]), ttl = 300 } = options;
  const answers = addresses.map((host) =>
    concat(be16(POINTER_TO_QUESTION), be16(typeOf(host)), be16(CLASS_INTERNET), be32(ttl), prefixed(2, address(host))),
  );
  return message(id, RESPONSE_FLAGS, name, type, answers);
}
