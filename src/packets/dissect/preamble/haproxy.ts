import { u16 } from '../../../base/memory/bytes.js';
import { type Findings, NameSource } from '../findings.js';
import { setName } from '../names.js';
import { Char, find, mayStartWith } from '../text.js';
import { type Cursor, Stage } from './cursor.js';

const TEXT_PREFIX = 'proxy ';
const MAX_LINE_BYTES = 107;
const BINARY_PREFIX = '\r\n\r\n\0\r\nquit\n';

/** The header of version 2. The addresses follow it, and then TLVs. */
const enum Header {
  Family = 13,
  Length = 14,
  Bytes = 16,
}

const enum Tlv {
  Length = 1,
  Value = 3,
}

/** By family: none, IPv4, IPv6 and Unix. */
const ADDRESS_BYTES = [0, 12, 36, 216];
/** The TLV with the host name that the client asked the proxy for. */
const AUTHORITY = 2;

function readTlvs(data: Uint8Array, at: number, end: number, findings: Findings): void {
  while (at + Tlv.Value <= end) {
    const next = at + Tlv.Value + u16(data, at + Tlv.Length);
    if (data[at] === AUTHORITY && next <= end) setName(findings, NameSource.Preamble, data, at + Tlv.Value, next);
    at = next;
  }
}

/** The PROXY protocol, versions 1 and 2. */
export function readProxyHeader(cursor: Cursor, data: Uint8Array, end: number, findings: Findings): boolean {
  const { at } = cursor;
  if (mayStartWith(data, at, end, TEXT_PREFIX)) {
    const lineEnd = find(data, at, end, Char.LineFeed);
    if (lineEnd < end) return cursor.move(lineEnd + 1, Stage.Inside);
    return end - at > MAX_LINE_BYTES && cursor.move(end, Stage.Inside);
  }
  if (!mayStartWith(data, at, end, BINARY_PREFIX)) return cursor.move(at, Stage.Inside);
  if (at + Header.Bytes > end) return false;
  const headerEnd = at + Header.Bytes + u16(data, at + Header.Length);
  if (headerEnd > end) return false;
  const family = data[at + Header.Family] >> 4;
  if (family < ADDRESS_BYTES.length) readTlvs(data, at + Header.Bytes + ADDRESS_BYTES[family], headerEnd, findings);
  return cursor.move(headerEnd, Stage.Inside);
}
