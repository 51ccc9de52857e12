import { ADDRESS_WORDS, IPV4_MAPPED } from '../../base/net/address-words.js';
import { Char, decimal, find, isDigit, skipDigits, toLower } from './text.js';

// Addresses as FTP and SDP write them, read into four words as in `Packet.addresses`.

export const MAX_PORT = 0xffff;
const GROUPS = 8;
const GROUP_DIGITS = 4;

const groups = new Uint16Array(GROUPS);

/** Reads four numbers with `separator` between them. Answers where they end, or -1. */
export function readIpv4(data: Uint8Array, at: number, end: number, separator: number, address: Int32Array): number {
  let word = 0;
  for (let i = 0; i < 4; i++) {
    if (i > 0 && (at >= end || data[at++] !== separator)) return -1;
    const byte = decimal(data, at, end, 255);
    if (byte < 0) return -1;
    word = (word << 8) | byte;
    at = skipDigits(data, at, end);
  }
  address[0] = address[1] = 0;
  address[2] = IPV4_MAPPED;
  address[3] = word;
  return at;
}

function hexGroup(data: Uint8Array, start: number, end: number): number {
  if (end === start || end - start > GROUP_DIGITS) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const char = toLower(data[at]);
    if (isDigit(char)) value = (value << 4) | (char - Char.Zero);
    else if (char >= Char.LowerA && char <= Char.LowerF) value = (value << 4) | (char - Char.LowerA + 10);
    else return -1;
  }
  return value;
}

function readIpv6(data: Uint8Array, at: number, end: number, address: Int32Array): boolean {
  let count = 0;
  /** How many groups come before the `::`. */
  let gap = -1;
  if (at + 1 < end && data[at] === Char.Colon && data[at + 1] === Char.Colon) {
    gap = 0;
    at += 2;
  }
  while (at < end) {
    const groupEnd = find(data, at, end, Char.Colon);
    const value = hexGroup(data, at, groupEnd);
    if (value < 0 || count === GROUPS || groupEnd === end - 1) return false;
    groups[count++] = value;
    at = groupEnd + 1;
    if (gap < 0 && at < end && data[at] === Char.Colon) {
      gap = count;
      at++;
    }
  }
  if (gap < 0 ? count < GROUPS : count === GROUPS) return false;
  for (let i = 0; i < ADDRESS_WORDS; i++) address[i] = 0;
  for (let i = 0; i < count; i++) {
    const place = i < gap ? i : i + GROUPS - count;
    address[place >> 1] |= groups[i] << (place & 1 ? 0 : 16);
  }
  return true;
}

/** Reads the whole of `data[start, end)` as an address of either family. */
export function readAddress(data: Uint8Array, start: number, end: number, address: Int32Array): boolean {
  return readIpv4(data, start, end, Char.Dot, address) === end || readIpv6(data, start, end, address);
}

/** `0.0.0.0` or `::`. */
export function isUnspecified(address: Int32Array): boolean {
  return (address[0] | address[1] | address[3]) === 0 && (address[2] === 0 || address[2] === IPV4_MAPPED);
}
