import { isIPv4 } from 'node:net';
import { ADDRESS_WORDS, IPV4_MAPPED } from './address-words.js';

/** A range of addresses, both ends included, as 128-bit numbers. IPv4 is mapped. */
export interface AddressRange {
  first: bigint;
  last: bigint;
}

function ipv4Number(text: string): bigint {
  return text.split('.').reduce((sum, part) => (sum << 8n) | BigInt(part), 0n);
}

function ipv6Groups(text: string): bigint[] {
  if (text === '') return [];
  return text
    .split(':')
    .flatMap((group) =>
      isIPv4(group) ? [ipv4Number(group) >> 16n, ipv4Number(group) & 0xffffn] : BigInt(`0x${group}`),
    );
}

/** The URL parser is native. `net.isIPv6` compiles a regular expression, which adds 5 ms to every start. */
function isIpv6(text: string): boolean {
  return /^[\da-f:.]+$/i.test(text) && URL.canParse(`http://[${text}]`);
}

export function parseAddress(text: string): bigint | undefined {
  if (isIPv4(text)) return (BigInt(IPV4_MAPPED) << 32n) | ipv4Number(text);
  if (!isIpv6(text)) return undefined;
  const [head, tail = []] = text.split('::').map(ipv6Groups);
  const groups = [...head, ...new Array<bigint>(8 - head.length - tail.length).fill(0n), ...tail];
  return groups.reduce((sum, group) => (sum << 16n) | group, 0n);
}

/** Reads `10.0.0.0/8`, `2001:db8::/32` or a single address. Host bits are ignored. */
export function parsePrefix(text: string): AddressRange | undefined {
  const [, host, length] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text.trim()) ?? [];
  const address = host === undefined ? undefined : parseAddress(host);
  if (address === undefined) return undefined;
  const width = isIPv4(host) ? 32 : 128;
  const hostBits = width - Number(length ?? width);
  if (hostBits < 0) return undefined;
  const hostMask = (1n << BigInt(hostBits)) - 1n;
  return { first: address & ~hostMask, last: address | hostMask };
}

export function addressWords(address: bigint): Int32Array {
  return Int32Array.from({ length: ADDRESS_WORDS }, (_, i) =>
    Number(BigInt.asIntN(32, address >> BigInt(96 - 32 * i))),
  );
}

function formatIpv4(word: number): string {
  return `${word >>> 24}.${(word >>> 16) & 255}.${(word >>> 8) & 255}.${word & 255}`;
}

/** The canonical text of RFC 5952, or dotted decimal. */
export function formatAddress(words: Int32Array, at: number, isIpv6: boolean): string {
  if (!isIpv6) return formatIpv4(words[at + 3]);
  const group = (i: number): number => (words[at + (i >> 1)] >>> (i & 1 ? 0 : 16)) & 0xffff;
  let gapStart = -1;
  let gapLength = 1;
  for (let i = 0, run = 0; i < 8; i++) {
    run = group(i) === 0 ? run + 1 : 0;
    if (run > gapLength) {
      gapStart = i + 1 - run;
      gapLength = run;
    }
  }
  let text = '';
  for (let i = 0; i < 8; i++) {
    if (i === gapStart) {
      text += i === 0 ? '::' : ':';
      i += gapLength - 1;
    } else text += i < 7 ? `${group(i).toString(16)}:` : group(i).toString(16);
  }
  return text;
}
